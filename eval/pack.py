"""Build a shipped pack from its sources: `python -m eval.pack LANGUAGE FOLDER`.

The steps run in order, and each needs those before it. `--from STEP` starts part of the way, in a
folder that already holds the earlier steps' files.
"""

import argparse
import random
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path

import lexicon.build
import lm.build
from lm.cleaning import sentences
from lm.sources import Source, sources
from speller.evaluation import Sentence, corpus_digest, read_corpus
from speller.files import read_lines
from speller.methods.boosted import precomputed
from speller.pack import tables
from speller.pack.manifest import Manifest
from speller.pack.pack import Pack
from speller.training import parts
from speller.training.lists import read_lists
from speller.training.network import Shape
from speller.training.noise import add_errors
from speller.training.precomputed import write_precomputed
from speller.training.writing import seal, write_record

_LISTS = Path(lexicon.build.__file__).parent


@dataclass(frozen=True)
class Plan:
    """A pack's sizes. `rehearsed` gives the held-out lines that each register lends, repeated with
    new errors if it has fewer; `emphasis`, what its words weigh for the network."""

    shape: Shape
    sounds: int
    prepared: int
    rows: int
    rehearsed: dict[str, int]
    emphasis: dict[str, float]
    corpus: str | None = None
    corpus_source: dict[str, str] = field(default_factory=dict)


PLANS = {
    "pt-BR": Plan(
        Shape(passes=1.2),
        sounds=200_000,
        prepared=100_000,
        rows=80_000,
        rehearsed={"everyday": 16_000, "prose": 14_000, "speech": 6000, "encyclopedia": 20_000},
        emphasis={"chat": 3, "everyday": 2, "prose": 1.4, "encyclopedia": 0.7},
        corpus="nilc-ugc.xml",
        corpus_source={
            "name": "NILC UGC spelling corpus",
            "licence": "CC0",
            "credit": "Erick Fonseca, Graça Volpe-Nunes, Gustavo Mendonça, Lucas Avanço, "
            "Magali Duran, Sandra Aluísio",
        },
    ),
    "es-MX": Plan(
        Shape(vocabulary=20_000, passes=1.0),
        sounds=90_000,
        prepared=5000,
        rows=45_000,
        rehearsed={"everyday": 22_000, "prose": 2500, "speech": 12_000},
        emphasis={"everyday": 3, "prose": 3, "speech": 0.6},
    ),
    "gl": Plan(
        Shape(vocabulary=8000, width=32, hidden=(96, 64), passes=4.0),
        sounds=60_000,
        prepared=2000,
        rows=25_000,
        rehearsed={"everyday": 8000, "news": 1000, "prose": 6000, "software": 1500},
        emphasis={"everyday": 1.5, "news": 1.5, "software": 0.5},
    ),
}
_GENERATED_FOR_CART = 3000


class Recipe:
    def __init__(self, language: str, folder: Path, shared: Path) -> None:
        self.language, self.folder, self.shared = language, folder, shared
        self.plan, self.sources = PLANS[language], sources(language, shared)
        self.corpus: list[Sentence] = []
        if self.plan.corpus:
            self.corpus = read_corpus(shared / "data" / "errors" / language / self.plan.corpus)

    def pack(self) -> Pack:
        """The folder as it now stands, sealed."""
        table = read_lines(_LISTS / self.language / "sources.tsv")
        rows = [line.split("\t") for line in table if not line.startswith("#")]
        rows += [[source.name, source.licence, source.credit] for source in self.sources]
        credits = [dict(zip(("name", "licence", "credit"), row, strict=True)) for row in rows]
        about = Manifest(
            self.language,
            phonetics=self.language,
            sources=credits + [self.plan.corpus_source] * bool(self.corpus),
            trained_with=[corpus_digest(self.corpus)] * bool(self.corpus),
        )
        return seal(self.folder, about)

    def lexicon(self) -> None:
        lexicon.build.build(self.language, self.folder, self.shared)

    def ngrams(self) -> None:
        lm.build.build(self.language, self.folder, self.shared)

    def indexes(self) -> None:
        write_record(self.folder / tables.FILE, read_lists(_LISTS / self.language))
        # The encyclopedia's phrases are not the ones that people run together.
        texts = (self._text(s) for s in self.sources if s.register != "encyclopedia")
        parts.write_indexes(self.pack(), chain.from_iterable(texts), most_sounds=self.plan.sounds)

    def network(self) -> None:
        texts = ((self._text(s), self.plan.emphasis.get(s.register, 1.0)) for s in self.sources)
        parts.write_context(self.pack(), texts, self.plan.shape)

    def prepared(self) -> None:
        for name in (precomputed.KEYS, precomputed.OFFSETS, precomputed.RECORDS):
            (self.folder / name).unlink(missing_ok=True)
        write_precomputed(self.pack(), self.plan.prepared)

    def rehearsal(self) -> None:
        parts.write_examples(self.pack(), self._held_out(), most_rows=self.plan.rows)

    def selectors(self) -> None:
        pack = self.pack()
        parts.write_selector(pack, "boosted", self.corpus, self.folder)
        generated = add_errors(self._held_out()[:_GENERATED_FOR_CART], self.folder)
        parts.write_selector(pack, "gpm-ml", self.corpus or list(generated), self.folder)

    def _text(self, source: Source) -> Iterator[list[str]]:
        return sentences(source, self.pack().lexicon)

    def _held_out(self) -> list[str]:
        chance = random.Random(0)
        chosen = []
        for register, count in self.plan.rehearsed.items():
            own = (s for s in self.sources if s.register == register and not s.noisy)
            lines = [line for source in own for line in source.lines("selector")]
            chance.shuffle(lines)
            chosen += (lines * (1 + count // len(lines)))[:count]
        chance.shuffle(chosen)
        return chosen


STEPS: dict[str, Callable[[Recipe], None]] = {
    name: getattr(Recipe, name)
    for name in ("lexicon", "ngrams", "indexes", "network", "prepared", "rehearsal", "selectors")
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m eval.pack", description=__doc__)
    parser.add_argument("language", choices=PLANS)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="the data folder")
    parser.add_argument("--from", dest="first", choices=STEPS, default="lexicon")
    parser.add_argument("--skip", choices=STEPS, action="append", default=[])
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    recipe = Recipe(options.language, options.folder, options.shared)
    names = list(STEPS)
    for name in names[names.index(options.first) :]:
        if name not in options.skip:
            start = time.perf_counter()
            STEPS[name](recipe)
            print(f"{name}: {time.perf_counter() - start:.0f} s", flush=True)
    size = sum(path.stat().st_size for path in recipe.pack().folder.iterdir())
    print(f"{options.folder}: {size / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
