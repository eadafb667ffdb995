"""Check what a caller passes as text, and cut it into passages."""

from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

from speller.text.passages import is_one_passage, passages

Text = TypeVar("Text")

_GROUP_SIZE, _LINE_OVERHEAD = 160_000, 20  # in characters


def passages_of(texts: Iterable[Any]) -> Iterator[tuple[int, int, str]]:
    """Each passage, after the index of its text and its offset there. A missing value has none."""
    for owner, text in enumerate(several(texts)):
        if isinstance(text, str):
            if text and is_one_passage(text):
                yield owner, 0, text
                continue
            shift = 0
            for passage in passages(text):
                yield owner, shift, passage
                shift += len(passage)
        elif not _is_missing(text):
            raise TypeError(
                f"expected a string or a missing value, not {type(text).__name__}; "
                "decode bytes first, and give a collection of texts to correct_many"
            )


def in_groups(pieces: Iterable[tuple[int, int, str]]) -> Iterator[list[tuple[int, int, str]]]:
    """The results of `passages_of`, in groups large enough to be quick and small enough to hold."""
    group, size = [], 0
    for piece in pieces:
        group.append(piece)
        size += len(piece[2]) + _LINE_OVERHEAD
        if size >= _GROUP_SIZE:
            yield group
            group, size = [], 0
    if group:
        yield group


def several(texts: Iterable[Text]) -> Iterable[Text]:
    """`texts`, unless it is one text, which would be read letter by letter."""
    if isinstance(texts, (str, bytes)):
        raise TypeError("expected a collection of texts, not a single one")
    return texts


def token_list(tokens: Iterable[str]) -> list[str]:
    listed = list(tokens)
    if isinstance(tokens, str) or not all(isinstance(token, str) for token in listed):
        raise TypeError("expected a list of strings; for a whole text, use correct or check")
    return listed


def _is_missing(value: object) -> bool:
    """None, NaN, or one of pandas's missing values, told without importing pandas."""
    if isinstance(value, float):
        return value != value
    return value is None or type(value).__name__ in ("NAType", "NaTType")
