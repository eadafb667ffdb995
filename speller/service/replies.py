"""A JSON reply that can hold any string that a JSON request can."""

import json
from typing import Any

from fastapi.responses import JSONResponse


class Json(JSONResponse):
    def render(self, content: Any) -> bytes:
        # Half of an emoji, as a browser's cut leaves it, has no UTF-8 form but has a JSON escape.
        text = json.dumps(content, ensure_ascii=False, separators=(",", ":"))
        return text.encode("utf-8", "backslashreplace")
