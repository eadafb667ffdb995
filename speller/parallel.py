"""Run a function over batches, lazily and in order, in this process or in several."""

import os
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any, TypeVar

from speller.errors import OptionError, SpellerError

Item = TypeVar("Item")
Result = TypeVar("Result")

# Batches in flight for each worker: enough to keep it busy, few enough to keep memory flat.
_BACKLOG = 4

_work: Callable[[list[Any]], list[Any]]


def map_batches(
    work: Callable[[list[Item]], list[Result]], items: Iterable[Item], n_jobs: int, batch_size: int
) -> Iterator[Result]:
    """The results of `work`, item by item. Each worker receives `work` once."""
    if not isinstance(n_jobs, int) or n_jobs == 0 or n_jobs < -1:
        raise OptionError(f"n_jobs must be 1 or more, or -1 for every core, not {n_jobs!r}")
    if not isinstance(batch_size, int) or batch_size < 1:
        raise OptionError(f"batch_size must be 1 or more, not {batch_size!r}")
    source = iter(items)
    batches = iter(lambda: list(islice(source, batch_size)), [])
    workers = n_jobs if n_jobs > 0 else os.cpu_count() or 1
    done = map(work, batches) if workers == 1 else _in_processes(work, batches, workers)
    return (result for batch in done for result in batch)


def _in_processes(
    work: Callable[[list[Item]], list[Result]], batches: Iterator[list[Item]], workers: int
) -> Iterator[list[Result]]:
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    pool = ProcessPoolExecutor(workers, initializer=_start, initargs=(work,))
    try:
        waiting = deque(pool.submit(_run, batch) for batch in islice(batches, _BACKLOG * workers))
        while waiting:
            yield waiting.popleft().result()
            waiting.extend(pool.submit(_run, batch) for batch in islice(batches, 1))
    except BrokenProcessPool:
        raise SpellerError(
            "a worker process died: it may have run out of memory, or the script that starts it "
            'may lack the guard `if __name__ == "__main__":`'
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start(work: Callable[[list[Any]], list[Any]]) -> None:
    global _work
    _work = work
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers an interrupt


def _run(batch: list[Any]) -> list[Any]:
    return _work(batch)
