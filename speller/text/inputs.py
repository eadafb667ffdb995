"""Check what a caller passes as text, and cut it into passages."""

from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

from speller.text.passages import passages
from speller.text.tokens import exact

Text = TypeVar("Text")


def passages_of(texts: Iterable[Any]) -> Iterator[tuple[int, int, str]]:
    """Each passage, after the index of its text and its offset there. A missing value has none."""
    for owner, text in enumerate(several(texts)):
        if isinstance(text, str):
            shift = 0
            for passage in passages(text):
                yield owner, shift, exact(passage)
                shift += len(passage)
        elif not _is_missing(text):
            raise TypeError(
                f"expected a string or a missing value, not {type(text).__name__}; "
                "decode bytes first, and give a collection of texts to correct_many"
            )


def several(texts: Iterable[Text]) -> Iterable[Text]:
    """`texts`, unless it is one text, which would be read letter by letter."""
    if isinstance(texts, (str, bytes)):
        raise TypeError("expected a collection of texts, not a single one")
    return texts


def token_list(tokens: Iterable[str]) -> list[str]:
    listed = list(tokens)
    if isinstance(tokens, str) or not all(isinstance(token, str) for token in listed):
        raise TypeError("expected a list of strings; for a whole text, use correct or check")
    return list(map(exact, listed))


def _is_missing(value: object) -> bool:
    """None, NaN, or one of pandas's missing values, told without importing pandas."""
    if isinstance(value, float):
        return value != value
    return value is None or type(value).__name__ in ("NAType", "NaTType")
