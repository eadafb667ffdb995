"""LanguageTool's HTTP API, so that its editor plug-ins and clients can use the speller.

Its offsets count UTF-16 units, as Java's do. Each error class is a rule, such as SPELLER_DIAC.
"""

import json
import re
from bisect import bisect_left, bisect_right
from collections.abc import Mapping
from typing import Any
from urllib.parse import parse_qsl

from fastapi import APIRouter, Request, Response
from fastapi.responses import PlainTextResponse

from speller import Correction, OptionError, __version__
from speller.service.replies import Json
from speller.service.spellers import Spellers

_MESSAGES = {
    "diac": "Missing or wrong accent",
    "phono": "Spelt as it sounds",
    "typo": "Typing error",
    "int_slang": "Abbreviation or chat spelling",
}
_CATEGORY = {"id": "TYPOS", "name": "Spelling"}
_CONTEXT, _LONGEST_SENTENCE, _MOST_FIELDS = 40, 200, 100
_ASTRAL = re.compile("[\U00010000-\U0010ffff]")
_SENTENCE_END = re.compile(r"[.!?]\s|\n")
_FIELDS = ("text", "data", "language", "enabledOnly")
_FILTERS = ("enabledRules", "disabledRules", "enabledCategories", "disabledCategories")
_FORM = {"type": "object", "properties": {name: {"type": "string"} for name in _FIELDS + _FILTERS}}


def routes(spellers: Spellers) -> APIRouter:
    router = APIRouter(prefix="/v2", tags=["LanguageTool"])

    @router.get("/languages")
    async def languages() -> Response:
        """The languages, in LanguageTool's form."""
        return Json(
            [
                {"name": name, "code": tag.partition("-")[0], "longCode": _long_code(tag)}
                for tag, name in spellers.languages.items()
            ]
        )

    body = {"requestBody": {"content": {"application/x-www-form-urlencoded": {"schema": _FORM}}}}

    @router.get("/check", include_in_schema=False)
    @router.post("/check", openapi_extra=body, responses={400: {"description": "A bad field"}})
    async def check(request: Request) -> Response:
        """Check `text`, or the annotated text in `data`, as LanguageTool does."""
        try:
            form = _form(request.scope["query_string"] + b"&" + await request.body())
            document = _Document(form)
            tag = _language(form, spellers)
        except OptionError as error:
            return PlainTextResponse(f"Error: {error}".encode(errors="replace"), 400)
        [found] = await spellers.check([document.plain], tag, {})
        language = {"name": spellers.languages[tag], "code": _long_code(tag)}
        matches = (document.match(each) for each in found if _is_wanted(_rule_id(each), form))
        return Json(
            {
                "software": {
                    "name": "speller",
                    "version": __version__,
                    "buildDate": "",
                    "apiVersion": 1,
                    "premium": False,
                    "status": "",
                },
                "warnings": {"incompleteResults": False},
                "language": language | {"detectedLanguage": language | {"confidence": 1.0}},
                "matches": list(filter(None, matches)),
            }
        )

    return router


class _Document:
    """The text to check, `plain`, and the text as the client has it, with any markup."""

    def __init__(self, form: Mapping[str, str]) -> None:
        if ("text" in form) == ("data" in form):
            raise OptionError("give either 'text' or 'data'")
        parts = [(form["text"], None)] if "text" in form else _annotation(form["data"])
        # For each run of text: its start in `plain`, then its end there and its shift in the whole.
        self._starts: list[int] = []
        self._runs: list[tuple[int, int]] = []
        plain, whole = 0, 0
        for written, read_as in parts:
            if read_as is None and written:
                if self._runs and self._runs[-1] == (plain, whole - plain):
                    self._runs.pop()
                else:
                    self._starts.append(plain)
                self._runs.append((plain + len(written), whole - plain))
            plain += len(written if read_as is None else read_as)
            whole += len(written)
        self.plain = "".join(written if read_as is None else read_as for written, read_as in parts)
        self._whole = "".join(written for written, _ in parts)
        self._astral = [found.start() for found in _ASTRAL.finditer(self._whole)]

    def match(self, found: Correction) -> dict[str, Any] | None:
        """The correction in LanguageTool's form, unless it would overwrite some markup."""
        run = bisect_right(self._starts, found.start) - 1
        if run < 0 or found.end > self._runs[run][0]:
            return None
        start, end = (position + self._runs[run][1] for position in (found.start, found.end))
        left = max(0, start - _CONTEXT)
        offset, length = self._units(start), self._units(end) - self._units(start)
        message = _MESSAGES.get(found.error_class, "Spelling mistake")
        words = [found.replacement, *(other.word for other in found.alternatives)]
        return {
            "message": f"{message}: “{found.replacement}”?",
            "shortMessage": message,
            "offset": offset,
            "length": length,
            "replacements": [{"value": word} for word in dict.fromkeys(words)],
            "context": {
                "text": re.sub(r"[\r\n\t]", " ", self._whole[left : end + _CONTEXT]),
                "offset": offset - self._units(left),
                "length": length,
            },
            "sentence": self._sentence(found),
            "type": {"typeName": "UnknownWord"},
            "rule": {
                "id": _rule_id(found),
                "description": message,
                "issueType": "misspelling",
                "category": _CATEGORY,
            },
            "ignoreForIncompleteSentence": False,
            "contextForSureMatch": 0,
        }

    def _units(self, position: int) -> int:
        return position + bisect_left(self._astral, position)

    def _sentence(self, found: Correction) -> str:
        before = self.plain[max(0, found.start - _LONGEST_SENTENCE) : found.start]
        after = self.plain[found.end : found.end + _LONGEST_SENTENCE]
        ending = _SENTENCE_END.search(after)
        rest = after[: ending.end()] if ending else after
        return f"{_SENTENCE_END.split(before)[-1]}{found.original}{rest}".strip()


def _form(encoded: bytes) -> dict[str, str]:
    try:
        fields = parse_qsl(
            encoded.decode(), True, errors="surrogatepass", max_num_fields=_MOST_FIELDS
        )
    except ValueError:
        raise OptionError("the request must be a form in UTF-8") from None
    return dict(fields)


def _annotation(data: str) -> list[tuple[str, str | None]]:
    """Each part as it is written and, if it is markup, what it is read as."""
    try:
        value = json.loads(data)
        parts = [
            (part["text"], None)
            if "text" in part
            else (part["markup"], part.get("interpretAs") or "")
            for part in ([value] if "text" in value else value["annotation"])
        ]
        if all(isinstance(a, str) and isinstance(b, str | None) for a, b in parts):
            return parts
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        pass
    raise OptionError(
        """'data' must be JSON such as {"annotation": [{"text": "..."}, {"markup": "<b>"}]}"""
    )


def _language(form: Mapping[str, str], spellers: Spellers) -> str:
    """Nothing is detected: `auto` is the default language."""
    if not (tag := form.get("language")):
        raise OptionError("'language' is missing")
    return spellers.resolve(None if tag == "auto" else tag)


def _long_code(tag: str) -> str:
    return "gl-ES" if tag == "gl" else tag


def _rule_id(found: Correction) -> str:
    return f"SPELLER_{found.error_class.upper()}"


def _is_wanted(rule: str, form: Mapping[str, str]) -> bool:
    rules_on, rules_off, categories_on, categories_off = (
        [item.strip() for item in form.get(name, "").split(",")] for name in _FILTERS
    )
    if rule in rules_on:
        return True
    if rule in rules_off or _CATEGORY["id"] in categories_off:
        return False
    return form.get("enabledOnly") not in ("true", "yes") or _CATEGORY["id"] in categories_on
