"""Speed and memory beside symspellpy, in one run: `python -m eval.speed [PART ...]`.

Each part of `Benchmark` gives rows of one table, and every timing is of a new process. symspellpy
has our lexicon and frequencies, and is handed the words ready cut, so it pays for look-ups alone.
The exit code is 1 if a target is missed.
"""

import argparse
import os
import platform
import random
import string
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from pathlib import Path
from statistics import median, quantiles
from typing import Any, NamedTuple

from eval.accuracy.peers import symspell_index
from eval.speed import inputs, trials
from eval.speed.trials import Figures, run_trial
from speller import adapt, kernel
from speller.errors import SpellerError
from speller.evaluation import Sentence
from speller.evaluation.tables import format_table
from speller.pack.pack import Pack
from speller.text.tokens import as_word, split

PARTS = ("throughput", "jobs", "start", "latency", "scale", "line", "nonwords", "long", "identical")
BATCH_RATIO, LOOP_RATIO = 6, 4
"""How many times as fast as symspellpy. Added words and adapted packs may take a fifth off."""
SHORT_SENTENCE = 12
LONG_TOKEN = 100_000
FLAT = 1.25
"""How much time per token and peak memory may grow when the input grows tenfold."""


class Row(NamedTuple):
    measure: str
    ours: str
    peer: str = ""
    ratio: str = ""
    target: str = ""
    met: bool | None = None

    def cells(self) -> list[str]:
        return [*self[:5], {True: "yes", False: "NO", None: ""}[self.met]]


@dataclass
class Benchmark:
    language: str
    shared: Path
    scratch: Path
    tokens: int = 10_000_000
    repeats: int = 3
    peer: bool = True

    @cached_property
    def pack(self) -> Pack:
        return Pack.open(self.language)

    @cached_property
    def sentences(self) -> list[Sentence]:
        return inputs.labelled_sentences(self.pack.manifest.language, self.shared)

    @cached_property
    def texts(self) -> list[str]:
        return list(map(inputs.as_text, self.sentences))

    @cached_property
    def short_texts(self) -> list[str]:
        return [text for text in self.texts if 3 <= len(split(text)) <= SHORT_SENTENCE]

    @cached_property
    def running_text(self) -> list[str]:
        return inputs.running_text(self.pack.manifest.language, self.shared)

    @cached_property
    def index(self) -> Path:
        return symspell_index(self.pack.lexicon)

    def _ours(self, trial: Callable[..., Figures], **options: Any) -> Figures:
        return run_trial(trial, language=self.language, **options)

    def throughput(self) -> Iterator[Row]:
        """Real reviews and tweets, from empty caches, on one core. Contenders take turns."""
        tokens = sum(len(split(text)) for text in self.texts)
        words = list(map(_words, self.texts))
        layer = adapt(self.texts[::2], self.scratch / "adapted", language=self.language)
        setups: dict[str, dict[str, Any]] = {
            "": {"language": self.language, "add": []},
            ", with add": {"language": self.language, "add": inputs.added_words(self.pack.lexicon)},
            ", adapted": {"language": layer, "add": []},
        }
        ours: dict[tuple[str, bool], list[Figures]] = defaultdict(list)
        theirs = []
        for _ in range(self.repeats):
            for setup, loop in product(setups, (False, True)):
                run = run_trial(trials.our_throughput, texts=self.texts, loop=loop, **setups[setup])
                ours[setup, loop].append(run)
            if self.peer:
                theirs.append(run_trial(trials.peer_throughput, index=self.index, sentences=words))
        for (setup, loop), runs in ours.items():
            call = "a loop over correct" if loop else "correct_many"
            rate = tokens / _median(runs, "cpu")
            row = Row(f"Tokens a second of {tokens:,}: {call}{setup}", f"{rate:,.0f}")
            if self.peer:
                rival = tokens / _median(theirs, "cpu")
                target = (LOOP_RATIO if loop else BATCH_RATIO) * (0.8 if setup else 1)
                cells = f"{rival:,.0f}", f"{rate / rival:.2f}", f">= {target:g}"
                row = Row(*row[:2], *cells, rate >= target * rival)
            yield row

    def jobs(self) -> Iterator[Row]:
        """A long input with one process and with two. Starting the workers counts."""
        path = self.scratch / "jobs.txt"
        tokens = inputs.write_tokens(path, self.running_text, self.tokens // 2)
        one, two = (
            tokens / self._ours(trials.our_jobs, one_core=False, path=path, jobs=jobs)["wall"]
            for jobs in (1, 2)
        )
        yield Row(f"Tokens per second, 1 process ({tokens:,} tokens)", f"{one:,.0f}")
        ratio = two / one
        yield Row("With 2 processes", f"{two:,.0f}", "", f"{ratio:.2f}", ">= 1.7", ratio >= 1.7)

    def start(self) -> Iterator[Row]:
        """From the start of Python to a corrected sentence, against loading the index alone."""
        text = next(inputs.as_text(s) for s in self.sentences if inputs.misspelt_words([s]))
        ours = [self._ours(trials.our_start, text=text) for _ in range(self.repeats)]
        seconds = median(run["finished"] - run["started"] for run in ours)
        peak = _median(ours, "megabytes")
        time = Row("Start to first sentence (peer: index load)", f"{seconds:.2f} s")
        memory = Row("Peak memory at that point", f"{peak:.0f} MB", "", "", "<= 100", peak <= 100)
        if self.peer:
            theirs = [run_trial(trials.peer_start, index=self.index) for _ in range(self.repeats)]
            load = _median(theirs, "wall")
            ratio = seconds / load
            time = Row(*time[:2], f"{load:.2f} s", f"{ratio:.2f}", "<= 0.25", ratio <= 0.25)
            memory = memory._replace(peer=f"{_median(theirs, 'megabytes'):.0f} MB")
        yield from (time, memory)

    def latency(self) -> Iterator[Row]:
        """One call at a time, never twice with the same text."""
        texts, words = self.short_texts, inputs.misspelt_words(self.sentences)
        theirs: Figures = {}
        if self.peer:
            cut = list(map(_words, texts))
            theirs = run_trial(trials.peer_latency, index=self.index, sentences=cut, words=words)
        for call, items, what in (("correct", texts, "short sentence"), ("suggest", words, "word")):
            ours = self._ours(trials.our_latency, call=call, items=items)["times"]
            for name, rank in (("median", 50), ("99th percentile", 99)):
                own, *rival = (
                    1000 * quantiles(times, n=100, method="inclusive")[rank - 1]
                    for times in filter(None, (ours, theirs.get(call)))
                )
                row = Row(f"{call}, one {what}, {name}", f"{own:.3f} ms")
                yield Row(*row[:2], f"{rival[0]:.3f} ms", f"{own / rival[0]:.2f}") if rival else row

    def scale(self) -> Iterator[Row]:
        return self._growth("Running text", self.running_text, "\n")

    def line(self) -> Iterator[Row]:
        return self._growth("A single line", self.running_text, " ")

    def nonwords(self) -> Iterator[Row]:
        return self._growth("Distinct non-words", inputs.non_words(self.pack.lexicon), "\n")

    def _growth(self, shape: str, lines: Iterable[str], end: str) -> Iterator[Row]:
        """`speller correct` on a file and on one ten times as long."""
        path, sizes = self.scratch / "growth.txt", (self.tokens // 10, self.tokens)
        runs = []
        for size in sizes:
            tokens = inputs.write_tokens(path, lines, size, end)
            run = self._ours(trials.our_command, path=path)
            runs.append((1e6 * run["cpu"] / tokens, run["megabytes"]))
        for unit, small, large in zip(("µs a token", "MB at peak"), *runs, strict=True):
            measure = f"{shape}, {sizes[0]:,} then {sizes[1]:,} tokens: {unit}"
            growth = large / small
            cells = f"{small:.1f}, {large:.1f}", "", f"{growth:.2f}"
            yield Row(measure, *cells, f"<= {FLAT}", growth <= FLAT)

    def long(self) -> Iterator[Row]:
        """Tokens and ruled lines far past the length limit."""
        letters = "".join(random.Random(0).choices(string.ascii_lowercase, k=LONG_TOKEN))
        texts = [letters, *((unit * LONG_TOKEN)[:LONG_TOKEN] for unit in ("a", "-", "a-", "=*"))]
        run = self._ours(trials.our_long_tokens, texts=texts)
        slowest, unchanged = 1000 * max(run["times"]), run["unchanged"]
        measure = f"A token of {LONG_TOKEN:,} characters, slowest of {len(texts)}"
        yield Row(measure, f"{slowest:.1f} ms", "", "", "<= 50", slowest <= 50)
        yield Row("Unchanged", str(unchanged), "", "", str(len(texts)), unchanged == len(texts))

    def identical(self) -> Iterator[Row]:
        """The reviews and tweets under each number of jobs and batch size."""
        settings = [(jobs, size) for jobs in (1, 2) for size in (1, 37, 256, 10_000)]
        runs = (
            self._ours(trials.our_output, one_core=False, texts=self.texts, jobs=j, batch_size=size)
            for j, size in settings
        )
        outputs = len({run["digest"] for run in runs})
        measure = f"Different outputs in {len(settings)} settings of jobs and batch size"
        yield Row(measure, str(outputs), "", "", "1", outputs == 1)


def _words(text: str) -> list[str]:
    return list(filter(None, map(as_word, split(text))))


def _median(runs: Iterable[Figures], figure: str) -> float:
    return float(median(run[figure] for run in runs))


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m eval.speed", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)} (all)")
    parser.add_argument("--language", default="pt-BR", help="a tag or a pack's path")
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="the data folder")
    parser.add_argument("--tokens", type=int, default=Benchmark.tokens, help="the longest input")
    parser.add_argument("--repeats", type=int, default=Benchmark.repeats, help="runs to a median")
    parser.add_argument("--no-peer", action="store_true", help="leave symspellpy out")
    options = parser.parse_args(arguments)
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no part is called {unknown.pop()}; choose from {', '.join(PARTS)}")
    if options.repeats < 1 or options.tokens < 10:
        parser.error("--repeats must be at least 1, and --tokens at least 10")
    rows: list[Row] = []
    with tempfile.TemporaryDirectory() as scratch:
        sizes = options.tokens, options.repeats, not options.no_peer
        benchmark = Benchmark(options.language, options.shared, Path(scratch), *sizes)
        try:
            for part in options.parts or PARTS:
                print(f"Running {part}", file=sys.stderr)
                rows += getattr(benchmark, part)()
        except SpellerError as error:
            parser.error(str(error))
    machine = f"{platform.machine()}, {os.cpu_count()} cores"
    print(f"Python {platform.python_version()}, {machine}, {kernel.name()} kernel\n")
    headings = ["Measure", "speller", "symspellpy", "Ratio", "Target", "Met"]
    print(format_table([headings, *(row.cells() for row in rows)]))
    return int(any(row.met is False for row in rows))
