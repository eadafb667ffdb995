"""`speller evaluate`: score methods, or another system's output, on a labelled corpus."""

import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from speller.cli.corpora import CorpusColumns, CorpusFormat, read_corpora
from speller.cli.options import Encoding, Language, MinConfidence, SpellerOptions
from speller.errors import OptionError
from speller.files import atomic_output

if TYPE_CHECKING:
    from speller.evaluation import Report, Sentence


def evaluate(
    corpora: Annotated[
        list[Path],
        Argument(metavar="CORPUS", help="Labelled or clean text. Several files are one corpus."),
    ],
    format: CorpusFormat = None,
    column: CorpusColumns = None,
    language: Language = SpellerOptions.language,
    folds: Annotated[
        int | None,
        Option(metavar="N", help="Cross-validate: learn from the other folds, and score each."),
    ] = None,
    method: Annotated[
        list[str] | None,
        Option(metavar="NAME", help="boosted, gpm-ml, gpm, soundex or frequency. Repeatable."),
    ] = None,
    min_confidence: MinConfidence = None,
    predictions: Annotated[
        list[Path] | None,
        Option(metavar="FILE", help="Another system's output, a line a sentence. Repeatable."),
    ] = None,
    curve: Annotated[
        bool, Option("--curve", help="Also print the rates by confidence, and the calibration.")
    ] = False,
    as_json: Annotated[bool, Option("--json", help="Print all the figures as JSON.")] = False,
    html: Annotated[
        Path | None, Option(metavar="FILE", help="Also write a page with charts and the mistakes.")
    ] = None,
    encoding: Encoding = None,
) -> None:
    """Measure detection, correction and false positives on a labelled corpus.

    Without --folds, the pack is scored as it is. With --predictions and no --method, only the
    predictions are scored.

    Example:
        speller evaluate reviews.jsonl --folds 5 --method boosted --method gpm-ml --html report.html
    """
    from speller import Speller, evaluation, methods
    from speller.pack.pack import Pack

    if html:
        _check_target(html, [*corpora, *(predictions or ())])
    default = [] if predictions and folds is None else [SpellerOptions.method]
    spellers = {
        name: Speller(language, method=name, min_confidence=min_confidence)
        for name in method or default
    }
    pack = Pack.open(language)
    files, guesses = read_corpora(corpora, format, column, encoding, pack)
    sentences = [sentence for file in files for sentence in file.sentences]
    # Scored first, so that a bad file is refused before any training.
    others = {
        str(path): evaluation.score(
            evaluation.read_predictions(path, sentences, encoding=encoding), sentences
        )
        for path in predictions or ()
    }
    digests = map(evaluation.corpus_digest, [sentences, *(file.sentences for file in files)])
    seen = folds is None and any(digest in pack.manifest.trained_with for digest in digests)
    trained = [name for name in spellers if seen and methods.learns(name)]
    reports: dict[str, Report] = {}
    for name, speller in spellers.items():
        if folds is None:
            reports[name] = evaluation.evaluate(speller, sentences)
        else:
            if sys.stderr.isatty():
                print(f"Cross-validating {name}...", file=sys.stderr)
            reports[name] = evaluation.cross_validate(speller.trained_on, sentences, folds)
    reports |= {f"./{name}" if name in spellers else name: others[name] for name in others}

    notes = [_summary(corpora, sentences, folds), *guesses]
    if trained:
        notes.append(
            f"Warning: this pack's selector was trained on this corpus, so the figures of "
            f"{' and '.join(trained)} are too good. Use --folds 5 for fair ones."
        )
    if as_json:
        figures = {name: report.as_dict() for name, report in reports.items()}
        about: dict[str, object] = {
            "corpus": ", ".join(map(str, corpora)),
            "formats": {str(path): file.format for path, file in zip(corpora, files, strict=True)},
            "language": pack.manifest.language,
            "folds": folds,
        }
        about |= {"trained_on_corpus": trained, "reports": figures}
        print(json.dumps(about, indent=2, ensure_ascii=False))
        for note in notes[1:]:
            print(note, file=sys.stderr)
    else:
        print(*notes, "", evaluation.format_tables(reports, curves=curve), sep="\n")
    if html:
        with atomic_output(html) as file:
            file.write(evaluation.render_page(reports, notes=notes))


def _check_target(page: Path, inputs: list[Path]) -> None:
    """Refuse at once what would otherwise fail, or do harm, after minutes of work."""
    if page.is_dir() or not page.parent.is_dir():
        raise OptionError(f"--html needs a file's name in a folder that exists, not {page}")
    if page.exists() and any(path.exists() and page.samefile(path) for path in inputs):
        raise OptionError(f"--html would overwrite the input {page}; choose another name")


def _summary(corpora: list[Path], sentences: "list[Sentence]", folds: int | None) -> str:
    errors = [e for s in sentences for at, e in enumerate(s.labels) if e and at not in s.unscored]
    counted = sum(error.counted for error in errors)
    if all(sentence.isolated for sentence in sentences):
        size = f"{len(sentences):,} pairs, each scored by the first suggestion"
    else:
        tokens = sum(len(sentence.tokens) for sentence in sentences)
        size = f"{len(sentences):,} sentences, {tokens:,} tokens, {counted:,} errors"
    if counted < len(errors):
        size += f" (and {len(errors) - counted:,} int_slang and other, outside the totals)"
    name = " + ".join(path.name for path in corpora)
    return f"{name}: {size}{f'; {folds} folds' if folds else ''}."
