"""The JSON API. Its models are the OpenAPI schema, so their docstrings are written for callers."""

from collections.abc import Sequence
from typing import Annotated, Any

from fastapi import APIRouter, Response
from pydantic import BaseModel, ConfigDict, Field

from speller import Correction, __version__
from speller.results import ERROR_CLASSES
from speller.service.replies import Json
from speller.service.spellers import Spellers
from speller.text.edits import apply

MAX_TEXTS = 10_000
_CLASSES = ", ".join(ERROR_CLASSES)


class Options(BaseModel):
    """Each goes to `Speller` under its name. One that is left out is as the service was started."""

    model_config = ConfigDict(extra="forbid", strict=True)

    language: Annotated[str | None, Field(description="One of those that /health lists.")] = None
    min_confidence: Annotated[
        float | None, Field(ge=0, le=1, description="Higher changes less.")
    ] = None
    slang: Annotated[bool | None, Field(description="Expand abbreviations.")] = None
    grammar: Annotated[bool | None, Field(description="Correct à, têm and pôr too.")] = None
    skip_foreign: Annotated[bool | None, Field(description="Leave other languages.")] = None
    error_classes: Annotated[
        list[str] | None, Field(max_length=10, description=f"Correct only these, of {_CLASSES}.")
    ] = None
    capitalise: Annotated[bool | None, Field(description="Add missing capitals.")] = None


class OneText(Options):
    """A text, and any options that are to differ from the service's own."""

    text: Annotated[str, Field(examples=["Um exelente prodto"])]


class ManyTexts(Options):
    """Texts, and any options that are to differ from the service's own."""

    texts: Annotated[list[str], Field(max_length=MAX_TEXTS, examples=[["nao sei", "vc viu"]])]


class Alternative(BaseModel):
    word: str
    score: float


class Change(BaseModel):
    """`start` and `end` count the code points of the text that was sent."""

    start: int
    end: int
    original: str
    replacement: str
    error_class: Annotated[str, Field(description=f"One of {_CLASSES}.")]
    confidence: Annotated[float, Field(description="The chance that the replacement is right.")]
    alternatives: list[Alternative]


class Result(BaseModel):
    corrected: str
    corrections: list[Change]


class Results(BaseModel):
    """A result for each text, in order."""

    results: list[Result]


class Health(BaseModel):
    """The first language is the default."""

    status: str
    version: str
    languages: list[str]


class Refusal(BaseModel):
    detail: str


_REFUSALS: dict[int | str, dict[str, Any]] = {
    400: {"model": Refusal, "description": "The body is not Unicode text"},
    413: {"model": Refusal, "description": "The body is too large"},
    422: {"model": Refusal, "description": "A field is missing, unknown or wrong"},
}


def routes(spellers: Spellers) -> APIRouter:
    router = APIRouter()

    async def results(texts: Sequence[str], asked: Options) -> list[dict[str, Any]]:
        options = asked.model_dump(exclude_none=True, exclude={"language", "text", "texts"})
        found = await spellers.check(texts, spellers.resolve(asked.language), options)
        return list(map(_result, texts, found))

    @router.post("/v1/correct", response_model=Result, responses=_REFUSALS)
    async def correct(asked: OneText) -> Response:
        """Correct a text, and list each change."""
        return Json((await results([asked.text], asked))[0])

    @router.post("/v1/correct-many", response_model=Results, responses=_REFUSALS)
    async def correct_many(asked: ManyTexts) -> Response:
        """Correct many texts, which is much quicker than a request for each."""
        return Json({"results": await results(asked.texts, asked)})

    @router.get("/health", response_model=Health)
    async def health() -> Response:
        """Answers once the default language is loaded."""
        return Json({"status": "ok", "version": __version__, "languages": list(spellers.languages)})

    return router


def _result(text: str, corrections: list[Correction]) -> dict[str, Any]:
    """A `Result`, built without the cost of validating what we wrote ourselves."""
    changes = [
        {
            "start": found.start,
            "end": found.end,
            "original": found.original,
            "replacement": found.replacement,
            "error_class": found.error_class,
            "confidence": round(found.confidence, 4),
            "alternatives": [
                {"word": other.word, "score": round(other.score, 4)} for other in found.alternatives
            ],
        }
        for found in corrections
    ]
    return {"corrected": apply(text, corrections), "corrections": changes}
