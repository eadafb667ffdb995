"""What the default method makes of the golden lines: `python tests/golden/record.py` records it.

The lines are generated: model-written sentences with random words and errors put in. Record them
again only after a change that is meant to alter results, such as new packs, and read the diff.
"""

from pathlib import Path

from speller import methods
from speller.methods.boosted import memory
from speller.methods.boosted.features import Habits, Row, add_ngrams, add_reader, describe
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
    boosted = method(language)
    return [
        [line, c.position, c.best.span, c.best.word, round(c.best.score, 3)]
        for line, tokens in enumerate(lines(language))
        for c in boosted.choose(tokens, 0.2)
    ]


def features():
    """A row of names, then a row for each candidate that is weighed, with every feature."""
    boosted = method("pt-BR")
    rows = []
    for number, tokens in enumerate(lines("pt-BR")[:FEATURED_LINES]):
        line = boosted._context.line(tokens)
        for site in boosted._context.sites(line):
            boosted._context.score_ngrams(site, line)
            boosted._context.score_reader(site, line)
            for contender in site.contenders:
                row = Row(names := [])
                describe(row, line, Habits(line), site, contender)
                boosted._memory.describe(row, memory.keys_of(line, site, contender))
                add_ngrams(row, site, contender)
                add_reader(row, site, contender)
                values = [
                    round(value, 3) for _, value in sorted(zip(names, row.array, strict=False))
                ]
                rows.append(
                    [number, site.start, site.end - site.start, contender.rival.word.text, *values]
                )
    return [["line", "position", "span", "candidate", *sorted(names)], *sorted(rows)]


def write(name, rows):
    cells = ([f"{cell:g}" if isinstance(cell, float) else str(cell) for cell in r] for r in rows)
    (HERE / name).write_text("".join("\t".join(row) + "\n" for row in cells), "utf-8")


if __name__ == "__main__":
    write("features.tsv", features())
    for language in LANGUAGES:
        write(f"{language}.tsv", choices(language))
