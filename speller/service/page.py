"""The page, as one reply that needs no other file and no network.

Its script puts users' text only into text nodes. As a second guard, its policy lets nothing run
but its own script and style.
"""

import base64
import hashlib
from html import escape
from importlib.resources import files
from string import Template

from fastapi import APIRouter, Response
from fastapi.responses import HTMLResponse

from speller.service.spellers import Spellers


def routes(spellers: Spellers) -> APIRouter:
    template, style, script = (
        (files("speller.service") / f"page.{suffix}").read_text(encoding="utf-8")
        for suffix in ("html", "css", "js")
    )
    languages = "".join(
        f'<option value="{escape(tag)}" lang="{escape(tag)}">{escape(name)}</option>'
        for tag, name in spellers.languages.items()
    )
    defaults = {"slang": True, "capitalise": False}
    ticks = {
        name: "checked" * bool(spellers.options.get(name, on)) for name, on in defaults.items()
    }
    page = Template(template).substitute(ticks, style=style, script=script, languages=languages)
    headers = {
        "Content-Security-Policy": f"default-src 'none'; style-src '{_hash(style)}'; "
        f"script-src '{_hash(script)}'; connect-src 'self'; img-src data:; base-uri 'none'; "
        "form-action 'none'; frame-ancestors 'self'",
        "X-Content-Type-Options": "nosniff",
    }
    router = APIRouter()

    @router.get("/", include_in_schema=False)
    async def show() -> Response:
        return HTMLResponse(page, headers=headers)

    return router


def _hash(source: str) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()
