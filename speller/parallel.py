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
from queue import SimpleQueue
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from speller.errors import OptionError, SpellerError

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

Item = TypeVar("Item")
Result = TypeVar("Result")
_Reply: TypeAlias = "SimpleQueue[Future[list[Any]]]"
_Orders: TypeAlias = "SimpleQueue[tuple[list[Any], _Reply] | None]"

# Batches in flight for each worker: enough to keep it busy, few enough to keep memory flat.
_BACKLOG = 4
# Nothing here multiplies matrices, and idle threads would slow a worker's start.
_WORKER_ENVIRONMENT = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
# The parent answers these. A worker that died halfway through a reply would leave it waiting.
_INTERRUPTS = (signal.SIGINT, signal.SIGTERM)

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
    """An interrupt can strike this thread between any two steps. Within the pool's code it would
    leave a lock held or a task half queued, and the program hanging. So another thread drives the
    pool, through `SimpleQueue`s, whose steps cannot be split.
    """
    from joblib.externals.loky import BrokenProcessPool, ProcessPoolExecutor

    if sys.platform != "win32":
        from multiprocessing import resource_tracker

        resource_tracker.ensure_running()  # Started by the driver, it would unblock `_INTERRUPTS`.
    pool = ProcessPoolExecutor(
        workers, initializer=_start, initargs=(work, os.getpid()), env=_WORKER_ENVIRONMENT
    )
    orders: _Orders = SimpleQueue()
    driver = threading.Thread(target=_drive, args=(pool, orders), daemon=True)

    def order(batch: list[Item]) -> _Reply:
        reply: _Reply = SimpleQueue()
        orders.put((batch, reply))
        return reply

    owner = threading.get_ident()
    driver.start()
    try:
        waiting = deque(map(order, islice(batches, _BACKLOG * workers)))
        while waiting:
            yield waiting.popleft().get().result()
            waiting.extend(map(order, islice(batches, 1)))
    except BrokenProcessPool:
        raise SpellerError("a worker process died: it may have run out of memory") from None
    finally:
        orders.put(None)
        # The garbage collector may end up here on one of the pool's threads, or at exit.
        if threading.get_ident() == owner and not sys.is_finalizing():
            driver.join()


def _drive(pool: "Executor", orders: _Orders) -> None:
    """Submit each order until None comes. Its reply gets the future once that is done."""
    from concurrent.futures import Future

    if sys.platform != "win32":  # The threads and workers that the pool starts inherit this.
        signal.pthread_sigmask(signal.SIG_BLOCK, _INTERRUPTS)
    with pool:
        for batch, reply in iter(orders.get, None):
            try:
                future = pool.submit(_run, batch)
            except Exception as error:
                future = Future()
                future.set_exception(error)
            future.add_done_callback(reply.put)


def _start(work: Callable[[list[Any]], list[Any]], parent: int) -> None:
    global _work
    _work = work
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # for Windows, which cannot block it
    threading.Thread(target=_follow, args=(parent,), daemon=True).start()


def _follow(parent: int) -> None:
    """End with the parent, which a signal may kill before it can stop its workers."""
    # On Windows a launcher may stand between the two, and a process keeps its first parent's id.
    while sys.platform == "win32" or os.getppid() == parent:
        time.sleep(0.2)
    os._exit(1)


def _run(batch: list[Any]) -> list[Any]:
    return _work(batch)
