"""What the speller does to text that it should leave alone: `python -m eval.accuracy.harm`.

For each pack named, by tag or path, it prints the reported inputs that come out wrong, the share of
foreign lines changed, the share of right words changed, and what the guards cost in corrections.
"""

import argparse
import json
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from lm.sources import sources
from speller import Correction, Speller
from speller.evaluation import Report, cross_validate, evaluate, read_corpus
from speller.guards.facts import base_language
from speller.pack.pack import shipped_languages
from speller.text.tokens import as_word, split

RIGHT_TEXT = {"pt-BR": ("errors/pt-BR/clean.txt", "measure-only/pt-BR/technical.txt")}
CORPORA = {
    "pt-BR": (
        "errors/pt-BR/nilc-ugc-rest.xml",
        "errors/pt-BR/dantestocks.jsonl",
        "measure-only/pt-BR/b2w-reviews.jsonl",
    ),
    "es-MX": ("errors/es-MX/cowsl2h-learners.jsonl",),
}
FOLDED = {"pt-BR": "errors/pt-BR/nilc-ugc.xml"}

_HELD_OUT_PROSE = "held-out"

_EDITED = ("prose", "speech")
_REAL_ERRORS = Path(__file__).with_name("real-errors.tsv")


class Harm(NamedTuple):
    """The changes to a text of so many `words`, apart from those that mend a real error in it."""

    words: int
    harmful: list[Correction]
    mended: list[Correction]

    @property
    def share(self) -> float:
        return len(self.harmful) / self.words


def reported_misses(speller: Speller, shared: Path) -> Iterator[tuple[str, str]]:
    """The kind and the output of each reported input that does not come out as expected."""
    for case in map(json.loads, _lines(shared / "reported.jsonl")):
        if case["language"] == speller.language:
            output = speller.correct(case["typed"])
            if output != case["expected"]:
                yield case["kind"], output


def foreign_lines_changed(speller: Speller, shared: Path) -> dict[str, float]:
    """By language other than the speller's, the share of lines with any change."""
    shares = {}
    for path in sorted((shared / "data/measure-only/foreign").glob("*.txt")):
        if path.stem != base_language(speller.language):
            lines = _lines(path)
            shares[path.stem] = sum(map(bool, speller.check_many(lines))) / len(lines)
    return shares


def harm_to(speller: Speller, path: Path) -> Harm:
    return _harm(speller, path.name, _lines(path))


def harm_to_held_out(speller: Speller, shared: Path) -> Harm:
    """In the edited Portuguese that no model learnt from."""
    edited = (s for s in sources(speller.language, shared) if s.register in _EDITED)
    return _harm(
        speller, _HELD_OUT_PROSE, [line for source in edited for line in source.lines("test")]
    )


def _harm(speller: Speller, text: str, lines: list[str]) -> Harm:
    rows = (row.split("\t") for row in _lines(_REAL_ERRORS) if row[0] != "#")
    real = {(int(line), mended) for name, line, mended in rows if name == text}
    harm = Harm(sum(bool(as_word(token)) for line in lines for token in split(line)), [], [])
    for number, corrections in enumerate(speller.check_many(lines), 1):
        for correction in corrections:
            mends = (number, correction.replacement.lower()) in real
            (harm.mended if mends else harm.harmful).append(correction)
    return harm


def rates_on(speller: Speller, path: Path, *, folded: bool = False) -> Report:
    corpus = read_corpus(path, language=speller.language, lexicon=speller)
    if folded:
        return cross_validate(lambda train: speller.trained_on(train).correct_tokens, corpus)
    return evaluate(speller.correct_tokens, corpus)


def describe(speller: Speller, shared: Path, *, folds: bool) -> Iterator[str]:
    misses = list(reported_misses(speller, shared))
    yield f"Reported inputs that come out wrong: {len(misses)}"
    yield from (f"  {kind}: {output!r}" for kind, output in misses)
    shares = foreign_lines_changed(speller, shared)
    yield "Foreign lines changed: " + ", ".join(f"{tag} {s:.1%}" for tag, s in shares.items())
    paths = [shared / "data" / name for name in RIGHT_TEXT.get(speller.language, ())]
    harms = {path.name: harm_to(speller, path) for path in paths}
    if paths:
        harms[_HELD_OUT_PROSE] = harm_to_held_out(speller, shared)
    for name, harm in harms.items():
        yield (
            f"{name}: {len(harm.harmful)} of {harm.words:,} words changed "
            f"({harm.share:.3%}), and {len(harm.mended)} real errors mended "
            f"({(len(harm.harmful) + len(harm.mended)) / harm.words:.3%} with them)"
        )
        yield "  " + ", ".join(f"{c.original} → {c.replacement}" for c in harm.harmful)
    folded = [FOLDED[speller.language]] if folds and speller.language in FOLDED else []
    for name in [*folded, *CORPORA.get(speller.language, ())]:
        report = rates_on(speller, shared / "data" / name, folded=name in folded)
        yield (
            f"{Path(name).name}: correction {report.correction.value:.2%}, "
            f"false positives {report.false_positives.value:.3%}"
        )


def _lines(path: Path) -> list[str]:
    return path.read_text("utf-8").rstrip("\n").split("\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("packs", nargs="*", default=shipped_languages(), metavar="PACK")
    parser.add_argument("--shared", type=Path, default=Path("../shared"))
    parser.add_argument("--folds", action="store_true", help="also cross-validate on NILC (slow)")
    arguments = parser.parse_args()
    if not (arguments.shared / "data").is_dir():
        parser.error(f"{arguments.shared} does not hold the corpora; name their folder in --shared")
    for pack in arguments.packs:
        print(f"{pack}:")
        for line in describe(Speller(pack), arguments.shared, folds=arguments.folds):
            print(f"  {line}", flush=True)


if __name__ == "__main__":
    main()
