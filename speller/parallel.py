"""Run a function over batches, lazily and in order, in this process or in several."""

import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from numbers import Integral
from typing import Any, TypeVar

from speller.errors import OptionError, SpellerError

Item = TypeVar("Item")
Result = TypeVar("Result")

# Batches in flight for each worker: enough to keep it busy, few enough to keep memory flat.
_BACKLOG = 4
# Nothing here multiplies matrices, and idle threads would slow a worker's start.
_WORKER_ENVIRONMENT = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}

_work: Callable[[list[Any]], list[Any]]


def map_batches(
    work: Callable[[list[Item]], list[Result]], items: Iterable[Item], n_jobs: int, batch_size: int
) -> Iterator[Result]:
    """The results of `work`, item by item. Each worker receives `work` once."""
    if not isinstance(n_jobs, Integral) or n_jobs == 0:
        raise OptionError(f"n_jobs must be 1 or more, or -1 for every core, not {n_jobs!r}")
    if not isinstance(batch_size, Integral) or batch_size < 1:
        raise OptionError(f"batch_size must be 1 or more, not {batch_size!r}")
    source = iter(items)
    batches = iter(lambda: list(islice(source, int(batch_size))), [])
    workers = count_workers(int(n_jobs))
    done = map(work, batches) if workers == 1 else _in_processes(work, batches, workers)
    return (result for batch in done for result in batch)


def count_workers(n_jobs: int) -> int:
    """-1 is every core that this process may use, -2 all but one, and so on."""
    if n_jobs > 0:
        return n_jobs
    from joblib.externals.loky import cpu_count

    return max(1, int(cpu_count()) + 1 + n_jobs)


def _in_processes(
    work: Callable[[list[Item]], list[Result]], batches: Iterator[list[Item]], workers: int
) -> Iterator[list[Result]]:
    from joblib.externals.loky import BrokenProcessPool, ProcessPoolExecutor

    pool = ProcessPoolExecutor(
        workers, initializer=_start, initargs=(work, os.getpid()), env=_WORKER_ENVIRONMENT
    )
    try:
        waiting = deque(pool.submit(_run, batch) for batch in islice(batches, _BACKLOG * workers))
        while waiting:
            yield waiting.popleft().result()
            waiting.extend(pool.submit(_run, batch) for batch in islice(batches, 1))
    except BrokenProcessPool:
        raise SpellerError("a worker process died: it may have run out of memory") from None
    finally:
        pool.shutdown()


def _start(work: Callable[[list[Any]], list[Any]], parent: int) -> None:
    global _work
    _work = work
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent answers an interrupt
    threading.Thread(target=_follow, args=(parent,), daemon=True).start()


def _follow(parent: int) -> None:
    """End with the parent, which a signal may kill before it can stop its workers."""
    # On Windows a launcher may stand between the two, and a process keeps its first parent's id.
    while sys.platform == "win32" or os.getppid() == parent:
        time.sleep(0.2)
    os._exit(1)


def _run(batch: list[Any]) -> list[Any]:
    return _work(batch)
