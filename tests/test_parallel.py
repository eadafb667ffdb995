"""Worker processes: how many start, and that they end."""

import os
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest

from speller.parallel import map_batches

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="uses CPU affinity and /proc")

ENDLESS = """
import itertools, os, time
from speller.parallel import map_batches
for pid in map_batches(lambda batch: [os.getpid()], itertools.count(), 2, 1):
    print(pid, flush=True)
    time.sleep(600)
"""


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
