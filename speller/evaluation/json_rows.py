"""Read lists of tokens from JSON: a corpus's sentences, or a system's predictions."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from speller.evaluation.sentence import Unlabelled
from speller.files.json_values import json_pieces
from speller.files.source import Source


def json_rows(source: Source, lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, Any]]:
    """The number and the value of each of the numbered `lines` that is not blank."""
    for number, line in lines:
        if text := line.lstrip("\ufeff").strip():
            try:
                yield number, json.loads(text)
            except (ValueError, RecursionError) as error:
                reason = getattr(error, "msg", "too deep or too long")
                raise source.error(
                    number, f"this is not JSON ({reason}); put one whole record on each line"
                ) from None


def string_list(source: Source, number: int, row: Any, field: str) -> list[str]:
    """The list of strings under `field`, in any letter case, of the record on line `number`."""
    fields = {name.strip().lower(): row[name] for name in row} if isinstance(row, dict) else {}
    if field not in fields:
        raise source.error(number, f'expected an object with the field "{field}"')
    value = fields[field]
    if not isinstance(value, list) or not all(isinstance(item, str) for item in value):
        raise source.error(number, f'"{field}" must be a list of strings')
    return [item.strip() for item in value]


def json_sentences(source: Source) -> Iterator[tuple[Unlabelled, frozenset[int]]]:
    """The records of JSON Lines or of an array, each with its unscored positions."""
    pieces = (piece for piece in json_pieces(source) if piece.start is not None)
    for number, row in ((piece.line, piece.value) for piece in pieces):
        tokens, gold = (string_list(source, number, row, field) for field in ("tokens", "gold"))
        if len(tokens) != len(gold):
            raise source.error(
                number,
                f'"tokens" has {len(tokens)} items and "gold" has {len(gold)}; they must be '
                'equally long: a split holds a space, and a merge leaves "" behind it',
            )
        if "" in tokens:
            raise source.error(number, '"tokens" holds an empty string; only "gold" may')
        if tokens:
            yield Unlabelled(tokens, gold), _unscored(source, number, row, len(tokens))


def _unscored(source: Source, number: int, row: Any, length: int) -> frozenset[int]:
    """The positions that "unsure" lists, and those to which "grammar" gives a form."""
    marks = [row.get("unsure"), row.get("grammar")]
    positions = [str(at) for mark in marks if isinstance(mark, (list, dict)) for at in mark]
    if not set(positions) <= set(map(str, range(length if positions else 0))):
        raise source.error(number, '"unsure" and "grammar" must hold positions of tokens, from 0')
    return frozenset(map(int, positions))
