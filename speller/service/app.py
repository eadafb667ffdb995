"""Put the service together: its routes, its guards, and the form of its errors."""

import os
from collections.abc import Iterable
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.middleware.cors import CORSMiddleware

from speller import OptionError, __version__
from speller.service import api, languagetool, page
from speller.service.guards import MAX_BYTES, Guard
from speller.service.replies import Json
from speller.service.spellers import Spellers

_MOST_FAULTS = 5


def create_app(
    language: str | os.PathLike[str] = "pt-BR",
    *,
    max_bytes: int = MAX_BYTES,
    allow_origins: Iterable[str] = (),
    **options: Any,
) -> FastAPI:
    """The service, whose default speller is `Speller(language, **options)`.

    A body over `max_bytes` is refused. Pages from `allow_origins` ("*" is any) may call it.
    """
    if max_bytes < 1:
        raise OptionError(f"max_bytes must be 1 or more, not {max_bytes!r}")
    spellers = Spellers(language, options)
    # FastAPI's own pages for the schema are left out, since they load scripts from the network.
    app = FastAPI(
        title="speller",
        version=__version__,
        summary="Spelling correction for user-generated text",
        docs_url=None,
        redoc_url=None,
        exception_handlers={RequestValidationError: _invalid, OptionError: _refused},
    )
    for routes in api.routes, languagetool.routes, page.routes:
        app.include_router(routes(spellers))
    app.add_middleware(Guard, max_bytes=max_bytes)
    if origins := [allow_origins] if isinstance(allow_origins, str) else list(allow_origins):
        app.add_middleware(
            CORSMiddleware,
            allow_origins=origins,
            allow_methods=["GET", "POST"],
            allow_headers=["*"],
        )
    return app


async def _invalid(_: Request, error: RequestValidationError) -> Response:
    """Name the faults. FastAPI's own answer would send the whole input back."""
    faults = (
        f"{'.'.join(map(str, fault['loc'][1:]))[:60] or 'the body'}: {fault['msg']}"
        if fault["type"] != "json_invalid"
        else "the body is not valid JSON"
        for fault in error.errors()[:_MOST_FAULTS]
    )
    return Json({"detail": "; ".join(faults)}, 422)


async def _refused(_: Request, error: OptionError) -> Response:
    return Json({"detail": str(error)}, 422)
