"""What `adapt` gains: `python -m eval.accuracy.adaptation`.

The stock-market tweets are cut in two by sentence. The pack is adapted on one half's text, labels
unseen, and its misses and false corrections are counted on the other; then the halves swap.
"""

import argparse
import tempfile
from pathlib import Path

from eval.speed.inputs import as_text
from speller import Speller, adapt
from speller.evaluation import Sentence, assign_folds, evaluate, read_corpus


def mistakes(text: list[Sentence], scored: list[Sentence], language: str) -> tuple[int, int]:
    """The mistakes on `scored`, before and after adapting on `text`."""
    with tempfile.TemporaryDirectory() as scratch:
        layer = adapt(map(as_text, text), Path(scratch, "layer"), language=language)
        before, after = (
            len(evaluate(Speller(pack).correct_tokens, scored).mistakes)
            for pack in (language, str(layer))
        )
    return before, after


def halves(shared: Path) -> list[list[Sentence]]:
    corpus = read_corpus(shared / "data" / "errors" / "pt-BR" / "dantestocks.jsonl")
    folds = assign_folds(corpus, 2)
    return [[s for s, fold in zip(corpus, folds, strict=True) if fold == half] for half in (0, 1)]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m eval.accuracy.adaptation", description=__doc__)
    parser.add_argument("--language", default="pt-BR", help="a tag or a pack's path")
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="the data folder")
    options = parser.parse_args()
    first, second = halves(options.shared)
    for name, text, scored in ("first", second, first), ("second", first, second):
        before, after = mistakes(text, scored, options.language)
        print(f"{name} half: {before} mistakes, {after} adapted ({1 - after / before:.1%} fewer)")


if __name__ == "__main__":
    main()
