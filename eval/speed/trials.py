"""The timed parts of the speed benchmark. `run_trial` runs each in a process of its own.

A trial imports only what it times, so that start-up time and peak memory are its contender's.
"""

import hashlib
import json
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from contextlib import redirect_stdout, suppress
from pathlib import Path
from typing import Any

Figures = dict[str, Any]

# Makes a contender finish whatever it loads lazily, while putting next to nothing in its caches.
_FIRST_TEXT = "Abcde a fghi."


def run_trial(trial: Callable[..., Figures], *, one_core: bool = True, **options: Any) -> Figures:
    """The figures of `trial` in a new process, with `started`, the time at which it was asked."""
    threads = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"), "1")
    request = json.dumps([trial.__name__, one_core, options], default=os.fspath)
    started = time.time()
    run = subprocess.run(
        [sys.executable, "-m", "eval.speed.trials"],
        input=request.encode(),
        stdout=subprocess.PIPE,
        env={**os.environ, **threads, "PYTHONPATH": str(Path(__file__).resolve().parents[2])},
        check=True,
    )
    return {"started": started, **json.loads(run.stdout)}


def _timed(work: Callable[[], object]) -> Figures:
    wall, cpu = time.perf_counter(), time.process_time()
    work()
    return {"wall": time.perf_counter() - wall, "cpu": time.process_time() - cpu}


def _each(call: Callable[[Any], object], items: Iterable[Any]) -> list[float]:
    times = []
    for item in items:
        start = time.perf_counter()
        call(item)
        times.append(time.perf_counter() - start)
    return times


def _speller(language: str, first_text: str = _FIRST_TEXT, add: Iterable[str] = ()) -> Any:
    from speller import Speller

    speller = Speller(language, add=add)
    speller.correct(first_text)
    return speller


def _symspell(index: str) -> Callable[[str], str]:
    from eval.accuracy.peers import load_symspell, top_suggestion

    return top_suggestion(load_symspell(Path(index)))


def our_throughput(language: str, texts: list[str], loop: bool, add: list[str]) -> Figures:
    speller = _speller(language, add=add)
    return _timed(
        lambda: list(map(speller.correct, texts) if loop else speller.correct_many(texts))
    )


def peer_throughput(index: str, sentences: list[list[str]]) -> Figures:
    top = _symspell(index)
    return _timed(lambda: [[top(word) for word in words] for words in sentences])


def our_jobs(language: str, path: str, jobs: int) -> Figures:
    speller = _speller(language)
    with Path(path).open(encoding="utf-8") as lines:
        return _timed(lambda: sum(1 for _ in speller.correct_many(lines, n_jobs=jobs)))


def our_start(language: str, text: str) -> Figures:
    _speller(language, text)
    return {"finished": time.time()}


def peer_start(index: str) -> Figures:
    import symspellpy  # noqa: F401 - only the loading is timed

    from eval.accuracy.peers import load_symspell

    # Kept, or the time to free the index would count too.
    loaded = []
    return _timed(lambda: loaded.append(load_symspell(Path(index))))


def our_latency(language: str, call: str, items: list[str]) -> Figures:
    return {"times": _each(getattr(_speller(language), call), items)}


def peer_latency(index: str, sentences: list[list[str]], words: list[str]) -> Figures:
    top = _symspell(index)
    return {
        "correct": _each(lambda sentence: [top(word) for word in sentence], sentences),
        "suggest": _each(top, words),
    }


def our_command(language: str, path: str) -> Figures:
    from speller.cli.app import main

    def correct() -> None:
        with Path(os.devnull).open("w", encoding="utf-8") as sink, redirect_stdout(sink):
            try:
                main(["correct", "--language", language, path])
            except SystemExit as end:
                if end.code:
                    raise

    _speller(language)
    return _timed(correct)


def our_long_tokens(language: str, texts: list[str]) -> Figures:
    speller = _speller(language)
    times = _each(speller.correct, texts)
    return {"times": times, "unchanged": sum(speller.correct(text) == text for text in texts)}


def our_output(language: str, texts: list[str], jobs: int, batch_size: int) -> Figures:
    corrected = list(_speller(language).correct_many(texts, n_jobs=jobs, batch_size=batch_size))
    return {"digest": hashlib.sha256(json.dumps(corrected).encode()).hexdigest()}


def _peak_megabytes() -> float:
    """Peak resident memory, mapped files included."""
    # On Linux `ru_maxrss` starts from the parent's size, so it serves only elsewhere (in bytes).
    with suppress(OSError):
        return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def _serve() -> None:
    name, one_core, options = json.load(sys.stdin)
    if one_core and hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    figures = globals()[name](**options)
    print(json.dumps({**figures, "megabytes": _peak_megabytes()}), flush=True)


if __name__ == "__main__":
    _serve()
