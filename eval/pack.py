"""Build a shipped pack from its sources: `python -m eval.pack LANGUAGE FOLDER`.

The steps run in order, and each needs those before it. `--from STEP` starts part of the way, in a
folder that already holds the earlier steps' files.
"""

import argparse
import random
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from itertools import chain
from multiprocessing import get_context
from pathlib import Path

import lexicon.build
import lm.build
from lm.cleaning import sentences
from lm.sources import Source, sources
from speller.evaluation import corpus_digest, read_corpus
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
from speller.training.reader import SHAPES, Text
from speller.training.writing import seal, write_record

_LISTS = Path(lexicon.build.__file__).parent


@dataclass(frozen=True)
class Plan:
    """A pack's sizes. `held_out` gives the lines that each register lends to the generated
    examples, with new errors if it has fewer; `untouched`, the lines that it lends without errors;
    `emphasis`, what its words weigh for the networks."""

    shape: Shape
    sounds: int
    precomputed: int
    rows: int
    held_out: dict[str, int]
    untouched: dict[str, int]
    emphasis: dict[str, float]
    corpora: tuple[str, ...] = ()
    corpus_source: dict[str, str] = field(default_factory=dict)


PLANS = {
    "pt-BR": Plan(
        Shape(passes=0.7),
        sounds=200_000,
        precomputed=330_000,
        rows=120_000,
        held_out={
            "posts": 70_000,
            "everyday": 14_000,
            "prose": 9000,
            "speech": 4000,
            "software": 3000,
            "encyclopedia": 12_000,
        },
        untouched={"everyday": 10_000, "prose": 16_000, "speech": 8000, "encyclopedia": 20_000},
        emphasis={
            "posts": 6,
            "chat": 3,
            "everyday": 2,
            "prose": 1.2,
            "speech": 0.8,
            "fiction": 0.5,
            "encyclopedia": 0.3,
        },
        corpora=("nilc-ugc.xml", "nilc-ugc-rest.xml"),
        corpus_source={
            "name": "NILC UGC spelling corpus",
            "licence": "CC0",
            "credit": "Erick Fonseca, Graça Volpe-Nunes, Gustavo Mendonça, Lucas Avanço, "
            "Magali Duran, Sandra Aluísio",
        },
    ),
    "es-MX": Plan(
        Shape(vocabulary=20_000, passes=0.6),
        sounds=90_000,
        precomputed=50_000,
        rows=70_000,
        held_out={"posts": 40_000, "everyday": 50_000, "prose": 4000, "speech": 14_000},
        untouched={"prose": 1000, "speech": 6000},
        emphasis={"posts": 8, "everyday": 3, "prose": 3, "speech": 0.35},
    ),
    "gl": Plan(
        Shape(vocabulary=8000, width=32, hidden=(96, 64), passes=3.0),
        sounds=60_000,
        precomputed=20_000,
        rows=28_000,
        held_out={
            "posts": 8000,
            "everyday": 16_000,
            "news": 2000,
            "prose": 10_000,
            "software": 2000,
        },
        untouched={"news": 2000, "prose": 8000},
        emphasis={"posts": 4, "everyday": 1.5, "news": 1.5, "software": 0.5, "translated": 0.8},
    ),
}
_GENERATED_FOR_CART = 3000


class Recipe:
    def __init__(self, language: str, folder: Path, shared: Path) -> None:
        self.language, self.folder, self.shared = language, folder, shared
        self.plan, self.sources = PLANS[language], sources(language, shared)
        errors = shared / "data" / "errors" / language
        self.corpora = [read_corpus(errors / name) for name in self.plan.corpora]
        self.corpus = [sentence for corpus in self.corpora for sentence in corpus]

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
            trained_with=[*map(corpus_digest, filter(None, [*self.corpora, self.corpus]))],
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
        texts = ((self._text(source), self._weight(source)) for source in self.sources)
        parts.write_context(self.pack(), texts, self.plan.shape)

    def reader(self) -> None:
        texts = [Text(self._text(s), self._weight(s), edited=not s.noisy) for s in self.sources]
        parts.write_reader(self.pack(), texts, SHAPES[self.language])

    def precomputed(self) -> None:
        for name in precomputed.FILES:
            (self.folder / name).unlink(missing_ok=True)
        write_precomputed(self.pack(), self.plan.precomputed)

    def examples(self) -> None:
        lines, untouched = map(self._held_out, (self.plan.held_out, self.plan.untouched))
        parts.write_examples(self.pack(), lines, untouched=untouched, most_rows=self.plan.rows)

    def selectors(self) -> None:
        pack = self.pack()
        mended = [parts.with_hyphens(sentence, pack) for sentence in self.corpus]
        parts.write_selector(pack, "boosted", mended, self.folder)
        generated = add_errors(
            self._held_out(self.plan.held_out)[:_GENERATED_FOR_CART], self.folder
        )
        parts.write_selector(pack, "gpm-ml", self.corpus or list(generated), self.folder)

    def _text(self, source: Source) -> Iterator[list[str]]:
        return sentences(source, self.pack().lexicon)

    def _weight(self, source: Source) -> float:
        return self.plan.emphasis.get(source.register, 1.0)

    def _held_out(self, counts: dict[str, int]) -> list[str]:
        chance = random.Random(0)
        chosen = []
        for register, count in counts.items():
            own = (s for s in self.sources if s.register == register and not s.noisy)
            lines = [line for source in own for line in source.lines("selector")]
            chance.shuffle(lines)
            chosen += (lines * (1 + count // len(lines)))[:count]
        chance.shuffle(chosen)
        return chosen


STEPS: dict[str, Callable[[Recipe], None]] = {
    name: getattr(Recipe, name)
    for name in (
        "lexicon",
        "ngrams",
        "indexes",
        "network",
        "reader",
        "precomputed",
        "examples",
        "selectors",
    )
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
            # A process of its own gives the step's gigabytes back.
            with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                pool.submit(STEPS[name], recipe).result()
            print(f"{name}: {time.perf_counter() - start:.0f} s", flush=True)
    size = sum(path.stat().st_size for path in recipe.pack().folder.iterdir())
    print(f"{options.folder}: {size / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
