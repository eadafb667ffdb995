"""Our methods beside other spellers, on the same tokens: `python -m eval.accuracy.compare`.

Prints one table for each corpus of a language's `Plan`, with a row for each system. A corpus that
our selector was trained on is scored by five folds, and the others with the pack as it is.
"""

import argparse
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from eval.accuracy import peers
from lm.sources import sources
from speller import METHODS, Speller
from speller.errors import InputError, SpellerError
from speller.evaluation import (
    Report,
    Sentence,
    corpus_digest,
    cross_validate,
    evaluate,
    read_corpus,
    render_page,
)
from speller.evaluation.readers import clean_sentences
from speller.evaluation.tables import format_table, percent, with_interval
from speller.files import atomic_output
from speller.pack.pack import Pack

FOLDS = 5
NILC = "nilc-ugc*.xml"
HELD_OUT = "held-out"
"""Stands for the edited running text that no model was trained or tuned on."""


class Plan(NamedTuple):
    """A language's corpora, and its peers besides symspellpy."""

    corpora: tuple[str, ...]
    peers: tuple[Callable[[], peers.Peer], ...]
    folded: tuple[str, ...] = ()
    """The corpora on which all our methods are cross-validated."""


PLANS = {
    "pt-BR": Plan(
        (NILC, "dantestocks.jsonl", "git-revisions.jsonl", "clean.txt"),
        (partial(peers.hunspell, "pt_BR"), partial(peers.aspell, "pt_BR"), peers.enelvo),
        folded=(NILC,),
    ),
    "es-MX": Plan(
        ("cowsl2h-learners.jsonl", "tweetnorm-dev.jsonl", HELD_OUT),
        (partial(peers.hunspell, "es_MX"),),
    ),
    "gl": Plan(
        ("wikipedia.pairs.tsv", HELD_OUT),
        (partial(peers.hunspell, "gl_ES"), partial(peers.hunspell_without_table, "gl_ES")),
    ),
}


def load_corpus(name: str, speller: Speller, shared: Path) -> list[Sentence]:
    """One of the corpora that `PLANS` names."""
    language = speller.language
    if name != HELD_OUT:
        folders = (shared / "data" / kind / language for kind in ("errors", "measure-only"))
        paths = sorted((path for folder in folders for path in folder.glob(name)), reverse=True)
        if not paths:
            raise InputError(
                f"{shared} holds no {name} for {language}; name the data with --shared"
            )
        return read_corpus(paths, language=language, lexicon=speller)
    edited = (source for source in sources(language, shared) if not source.noisy)
    return clean_sentences(line for source in edited for line in source.lines("test"))


def available_peers(plan: Plan, pack: Pack) -> Iterator[peers.Peer]:
    """The language's peers. One that is not installed is named, with the reason, and left out."""
    yield peers.symspellpy(pack.lexicon)
    for make in plan.peers:
        try:
            yield make()
        except peers.Unavailable as reason:
            print(f"Left out: {reason}\n")


def comparison(reports: Mapping[str, Report]) -> str:
    """A row for each system, and a column for each rate that the corpus has."""
    first = next(iter(reports.values()))
    columns: dict[str, Callable[[Report], str]] = {}
    if first.correction.total:
        columns["Detection"] = lambda report: percent(report.detection.value)
        columns["Correction"] = lambda report: with_interval(report.correction)
        if first.false_positives.total:
            columns["False positives"] = lambda report: with_interval(report.false_positives, 2)
    else:
        columns["Words changed"] = lambda report: f"{report.words_changed.count:,}"
        share = f"Share of {first.words_changed.total:,}"
        columns[share] = lambda report: with_interval(report.words_changed, 2)
    for row in first.classes:
        columns[row] = partial(_class_rate, row)
    if first.unseen_pairs.total:
        columns["unseen pairs"] = lambda report: percent(report.unseen_pairs.value)
    rows = ([name, *(cell(r) for cell in columns.values())] for name, r in reports.items())
    return format_table([["System", *columns], *rows])


def _class_rate(row: str, report: Report) -> str:
    return percent(report.classes[row].value)


def run_methods(
    language: str, methods: Sequence[str], corpus: list[Sentence], *, folded: bool
) -> dict[str, Report]:
    """Our methods' reports on `corpus`."""
    reports = {}
    for method in methods:
        print(f"Running {method}", file=sys.stderr)
        speller = Speller(language, method=method)
        reports[method] = (
            cross_validate(speller.trained_on, corpus, FOLDS)
            if folded
            else evaluate(speller, corpus)
        )
    return reports


def run_peer(peer: peers.Peer, corpus: list[Sentence], *, folded: bool) -> Report:
    """A peer's report. It learns nothing, so folds only give it the same unseen pairs as ours."""
    system = peer.corrector(corpus)
    return cross_validate(lambda _: system, corpus, FOLDS) if folded else evaluate(system, corpus)


def compare(options: argparse.Namespace) -> None:
    speller = Speller(options.language)
    if speller.language not in PLANS:
        raise SpellerError(f"only {', '.join(PLANS)} have corpora to compare on")
    plan = PLANS[speller.language]
    rivals = list(available_peers(plan, Pack.open(options.language)))
    for name in options.corpus or plan.corpora:
        corpus = load_corpus(name, speller, options.shared)
        folded = name in plan.folded or corpus_digest(corpus) in speller.trained_with
        methods = options.method or (METHODS if name in plan.folded else [speller.method])
        reports = run_methods(options.language, methods, corpus, folded=folded)
        reports |= {peer.name: run_peer(peer, corpus, folded=folded) for peer in rivals}
        errors = next(iter(reports.values())).correction.total
        how = f"by {FOLDS} folds" if folded else "with the pack as it is"
        title = f"{speller.language}, {name}: {errors:,} errors; our methods {how}"
        print(title, comparison(reports), "", sep="\n\n", end="", flush=True)
        if options.html:
            options.html.mkdir(parents=True, exist_ok=True)
            with atomic_output(options.html / f"{speller.language}-{name}.html") as file:
                file.write(render_page(reports, title=title))


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m eval.accuracy.compare", description=__doc__)
    parser.add_argument("--language", default="pt-BR", help="a tag or a pack's path")
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="the data folder")
    parser.add_argument("--corpus", action="append", help=f"a file's name or {HELD_OUT} (all)")
    parser.add_argument("--method", action="append", choices=METHODS, help="only these of ours")
    parser.add_argument("--html", type=Path, metavar="FOLDER", help="also write a page a corpus")
    try:
        compare(parser.parse_args(arguments))
    except SpellerError as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
