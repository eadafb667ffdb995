"""Read another system's output, and line it up with a corpus's tokens.

`read_predictions` takes JSON Lines, whose tokens are in line already, or plain text, which
`align` matches to the tokens by edit distance.
"""

import re
from collections.abc import Sequence

from speller.errors import InputError
from speller.evaluation.alignment import align
from speller.evaluation.json_rows import json_rows, string_list
from speller.files.source import Source, StrPath
from speller.methods.protocol import Labelled

_JSON = re.compile(r'\s*[\[{]\s*"')


def read_predictions(
    path: StrPath, corpus: Sequence[Labelled], *, encoding: str | None = None
) -> list[list[str]]:
    """A system's tokens for each sentence of `corpus`, from a file with a line for each."""
    source = Source(path, encoding=encoding)
    lines = [(number, line) for number, line in enumerate(source.lines(), 1) if line.strip()]
    if len(lines) != len(corpus):
        raise InputError(
            f"{source.name} has {len(lines)} lines of predictions for {len(corpus)} sentences; "
            "write one line for each sentence, in the corpus's order"
        )
    if not lines or not _JSON.match(lines[0][1]):
        return [align(s.tokens, line) for s, (_, line) in zip(corpus, lines, strict=True)]
    predictions = []
    for sentence, (number, row) in zip(corpus, json_rows(source, lines), strict=True):
        record = {"prediction": row} if isinstance(row, list) else row
        tokens = string_list(source, number, record, "prediction")
        if len(tokens) != len(sentence.tokens):
            raise source.error(
                number,
                f"{len(tokens)} tokens for a sentence of {len(sentence.tokens)}; "
                'a split holds a space, and a merge leaves "" behind it',
            )
        predictions.append(tokens)
    return predictions
