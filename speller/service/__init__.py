"""The speller over HTTP: a JSON API, LanguageTool's API, and a page to type in.

`create_app` makes the ASGI application, which `speller serve` runs. It needs the `serve` extra.
"""

from speller.extras import require

require("serve", "fastapi")

from speller.service.app import create_app  # noqa: E402

__all__ = ["create_app"]
