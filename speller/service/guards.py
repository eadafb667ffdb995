"""What stands before every route: a limit on the body, and a log that never holds users' text."""

import logging
import traceback

from starlette.datastructures import Headers
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from speller.service.replies import Json

MAX_BYTES = 1_000_000

_LOG = logging.getLogger("speller.service")


class Guard:
    def __init__(self, app: ASGIApp, max_bytes: int) -> None:
        self._app, self._max_bytes = app, max_bytes

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        declared = Headers(scope=scope).get("content-length", "0")
        size = int(declared[:20]) if declared.isdecimal() else 0
        parts: list[bytes] = []
        received, more = 0, True
        while more and max(size, received) <= self._max_bytes:
            message = await receive()
            if message["type"] == "http.disconnect":
                return None
            parts.append(message.get("body", b""))
            received, more = received + len(parts[-1]), message.get("more_body", False)
        if max(size, received) > self._max_bytes:
            detail = f"the body is over the limit of {self._max_bytes:,} bytes; send it in parts"
            return await Json({"detail": detail}, 413)(scope, receive, send)
        return await self._answer(scope, b"".join(parts), receive, send)

    async def _answer(self, scope: Scope, body: bytes, receive: Receive, send: Send) -> None:
        waiting: list[Message] = [{"type": "http.request", "body": body}]

        async def replay() -> Message:
            return waiting.pop() if waiting else await receive()

        # A body is JSON or a form by its route, whatever a client such as curl calls it.
        headers = [header for header in scope["headers"] if header[0] != b"content-type"]
        scope = {**scope, "headers": [*headers, (b"content-type", b"application/json")]}
        try:
            await self._app(scope, replay, send)
        except Exception as error:  # Its message may quote the text, so only its place is logged.
            place = "".join(traceback.format_tb(error.__traceback__))
            _LOG.error("%s while answering a request\n%s", type(error).__name__, place)
            await Json({"detail": "the service failed; see its log"}, 500)(scope, replay, send)
