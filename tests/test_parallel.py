"""Worker processes: how many start, and that they end."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from slow import slow

from speller import SpellerError
from speller.parallel import map_batches

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="uses CPU affinity and /proc")

ENDLESS = """
import itertools, os, time
from speller.parallel import map_batches
for pid in map_batches(lambda batch: [os.getpid()], itertools.count(), 2, 1):
    print(pid, flush=True)
    time.sleep(600)
"""

# Python acts on a signal as a function starts or a built-in returns. This tries each such step.
INTERRUPTED_AT_EACH_STEP = """
import itertools, sys
from speller.parallel import map_batches

def interrupt(frame, event, argument):
    if event in ("call", "c_return") and next(steps) == chosen:
        raise KeyboardInterrupt

for chosen in range(24):
    results, steps = map_batches(sorted, itertools.count(), 2, 1), itertools.count()
    next(results)
    try:
        sys.setprofile(interrupt)
        list(results)
    except KeyboardInterrupt:
        print(chosen)
"""

ABANDONED = """
import itertools
from speller.parallel import map_batches
results = map_batches(sorted, itertools.count(), 2, 1)
print(next(results))
"""


def printed_by(program):
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=300)
    assert (result.returncode, result.stderr) == (0, b"")
    return [int(number) for number in result.stdout.split()]


@on_linux
def test_every_core_means_those_that_the_process_may_use():
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(allowed)})
    try:
        assert list(map_batches(lambda batch: [os.getpid()], [1], -1, 1)) == [os.getpid()]
    finally:
        os.sched_setaffinity(0, allowed)


def test_numpy_numbers_and_more_spare_cores_than_there_are():
    assert list(map_batches(sorted, [2, 1, 0], np.int64(-999), np.int32(2))) == [1, 2, 0]


@on_linux
def test_workers_end_when_their_parent_is_terminated():
    def is_running(pid):
        with suppress(OSError):
            return Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z"

    with subprocess.Popen([sys.executable, "-c", ENDLESS], stdout=subprocess.PIPE) as parent:
        worker = int(parent.stdout.readline())
        assert is_running(worker)
        parent.terminate()
    deadline = time.monotonic() + 60
    while is_running(worker) and time.monotonic() < deadline:
        time.sleep(0.1)
    assert not is_running(worker)


@slow
def test_an_interrupt_at_any_step_ends_the_work():
    assert printed_by(INTERRUPTED_AT_EACH_STEP) == list(range(24))


def test_a_program_ends_with_its_results_unread():
    assert printed_by(ABANDONED) == [0]


@on_linux
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_workers_leave_a_signal_to_their_parent_even_as_they_start(number):
    class Work:
        def __reduce__(self):
            return signalled, ()

    def signalled():
        os.kill(os.getpid(), number)
        return sorted

    assert list(map_batches(Work(), range(20), 2, 1)) == list(range(20))


def test_a_dead_worker_is_reported_however_late_the_next_batch_comes():
    def late():
        for number in range(20):
            yield number
            time.sleep(0.1)

    with pytest.raises(SpellerError, match="a worker process died"):
        list(map_batches(lambda batch: os._exit(1), late(), 2, 1))
