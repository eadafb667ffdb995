"""Build a shipped language model: `python -m lm.build LANGUAGE PACK_FOLDER`.

The folder already holds the language's lexicon, which tells words from misspellings. Each register
of `lm/<language>.tsv` is one weighted text for the estimator.
"""

import argparse
import tempfile
from itertools import chain
from pathlib import Path

from lm.binary import compact
from lm.cleaning import known_sentences
from lm.sources import by_register, sources
from speller.errors import SpellerError
from speller.pack.lexicon import Lexicon
from speller.pack.ngrams import ARPA, BINARY, END, START, NgramModel
from speller.training.ngrams.estimator import WeightedText, write_arpa
from speller.training.ngrams.smoothing import SMOOTHINGS

# Bigrams and trigrams that fit a pack's size. A language without a row keeps all of them.
_MAX_NGRAMS = {"pt-BR": 3_750_000, "es-MX": 1_120_000, "gl": 420_000}


def build(language: str, folder: Path, shared: Path, *, smoothing: str = "kneser-ney") -> Path:
    """Write the model into `folder` from the text under `shared`, and return its path."""
    lexicon = Lexicon(folder)
    texts = [
        WeightedText(
            chain.from_iterable([known_sentences(source, lexicon) for source in register]),
            sum(source.weight for source in register),
        )
        for register in by_register(sources(language, shared))
    ]
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        arpa, binary = Path(scratch, ARPA), Path(scratch, BINARY)
        write_arpa(arpa, texts, smoothing=smoothing, max_ngrams=_MAX_NGRAMS.get(language))
        compact(arpa, binary)
        NgramModel(binary)  # fails here, not in users' hands, if the wheel cannot open it
        return binary.replace(Path(folder, BINARY))


def perplexity(language: str, folder: Path, shared: Path) -> float:
    """Of the model in `folder`, on the test lines of the target sources together."""
    lexicon, model = Lexicon(folder), NgramModel(folder)
    targets = [source for source in sources(language, shared) if source.target]
    lines = [line for source in targets for line in known_sentences(source, lexicon, "test")]
    total = sum(model.score(" ".join([START, *line, END])) for line in lines)
    return float(10 ** (-total / sum(len(line) + 1 for line in lines)))


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m lm.build", description=__doc__)
    parser.add_argument("language")
    parser.add_argument("folder", type=Path, help="holds the lexicon, and receives the model")
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="the data folder")
    parser.add_argument("--smoothing", choices=SMOOTHINGS, default="kneser-ney")
    arguments = parser.parse_args()
    try:
        model = build(**vars(arguments))
    except SpellerError as error:
        parser.exit(2, f"{error}\n")
    measured = perplexity(arguments.language, arguments.folder, arguments.shared)
    print(f"{model}: {model.stat().st_size / 1e6:.1f} MB, test perplexity {measured:.0f}")


if __name__ == "__main__":
    main()
