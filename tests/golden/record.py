"""What the default method makes of the golden lines: `python tests/golden/record.py` records it.

The lines are generated: model-written sentences with random words and errors put in. Record them
again only after a change that is meant to alter results, such as new packs, and read the diff.
"""

from pathlib import Path

from speller import methods
from speller.methods.boosted.batch import Batch
from speller.methods.boosted.features import extract
from speller.pack.pack import Pack

HERE = Path(__file__).parent
LANGUAGES = ("pt-BR", "es-MX", "gl")
FEATURED_LINES = 48


def lines(language):
    return [line.split() for line in (HERE / f"{language}.txt").read_text("utf-8").splitlines()]


def method(language):
    return methods.make("boosted", Pack.open(language), slang=True, learnt=None)


def choices(language):
    """A row for each choice from a confidence of 0.2: line, position, span, word and confidence."""
    return [
        [line, position, best.span, best.word, round(best.score, 3)]
        for line, position, (best, *_) in method(language).choose(lines(language), 0.2)
    ]


def features():
    """A row of names, then a row for each candidate that is weighed, with every feature."""
    boosted = method("pt-BR")
    batch = Batch(lines("pt-BR")[:FEATURED_LINES], boosted._types)
    columns, keys = extract(batch)
    columns = dict(sorted((columns | boosted._memory.features(keys)).items()))
    line = batch.sentences()[batch.site]
    start, end = (edge[batch.site] - batch.firsts[line] for edge in (batch.starts, batch.ends))
    rows = [
        [int(line[i]), int(start[i]), int(end[i] - start[i]), word]
        + [round(float(column[i]), 3) for column in columns.values()]
        for i, word in enumerate(batch.candidates())
    ]
    return [["line", "position", "span", "candidate", *columns], *sorted(rows)]


def write(name, rows):
    cells = ([f"{cell:g}" if isinstance(cell, float) else str(cell) for cell in r] for r in rows)
    (HERE / name).write_text("".join("\t".join(row) + "\n" for row in cells), "utf-8")


if __name__ == "__main__":
    write("features.tsv", features())
    for language in LANGUAGES:
        write(f"{language}.tsv", choices(language))
