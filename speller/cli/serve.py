"""`speller serve`: the speller over HTTP."""

import socket
import sys
from typing import Annotated

from typer import Option

from speller.cli.options import SpellerOptions, with_groups
from speller.errors import OptionError
from speller.extras import require

_BACKLOG = 1024
_GRACE_SECONDS = 5


@with_groups
def serve(
    *,
    host: Annotated[
        str, Option(metavar="ADDRESS", help="Where to listen. The default is this machine alone.")
    ] = "127.0.0.1",
    port: Annotated[
        int, Option(metavar="N", min=0, max=65535, help="The port; 0 is any that is free.")
    ] = 8081,
    max_bytes: Annotated[
        int, Option(metavar="N", min=1, help="The largest body that is taken.")
    ] = 1_000_000,
    allow_origin: Annotated[
        list[str] | None,
        Option(metavar="ORIGIN", help="Let this site's pages call the service; * is any."),
    ] = None,
    options: SpellerOptions,
) -> None:
    """Serve a JSON API, LanguageTool's API and a page to type in.

    It needs the serve extra, and logs no text. The options below are the requests' defaults.

    Example:
        speller serve --port 8081 --keep brands.txt
    """
    require("serve", "fastapi", "uvicorn")
    import uvicorn

    from speller.service import create_app

    app = create_app(max_bytes=max_bytes, allow_origins=allow_origin or (), **options.arguments())
    # The access log is off because LanguageTool's clients may put the text in the address.
    config = uvicorn.Config(
        app,
        access_log=False,
        log_level="warning",
        ws="none",
        timeout_graceful_shutdown=_GRACE_SECONDS,
    )
    with _listen(host, port) as listener:
        address, port = listener.getsockname()[:2]
        shown = f"[{address}]" if ":" in address else address
        print(f"Serving on http://{shown}:{port}/ (Ctrl-C stops it)", file=sys.stderr, flush=True)
        uvicorn.Server(config).run([listener])


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family, backlog=_BACKLOG)
    except OSError as error:
        raise OptionError(
            f"cannot listen on {host}, port {port}: {error.strerror}; see --host and --port"
        ) from None
    # Connections inherit this. Without it, a reply's body waits 40 ms behind its headers.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
