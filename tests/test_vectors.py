"""The arithmetic that is written twice is the same in NumPy and in C, at each width of vector."""

import ctypes
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

from speller.kernel import layers, recurrence

SOURCE = """
#include "layers.h"
#include "recurrence.h"
void step(int units, int count, void *x, void *w, void *bias, void *scale, void *tanh,
          void *gates, void *cells, void *state) {
    weigh(x, count, w, bias, scale, 64, 4 * units, -512, 511, gates, count / 2 + units / 256);
    remember(gates, count - 1, tanh, units, cells, state, 0);
}
void layer(int count, void *inputs, void *weights, void *bias, void *out) {
    dense(inputs, count, weights, bias, 64, 24, 12, -2047, 2047, out);
}
"""
TANH = np.rint(4096 * np.tanh((np.arange(-512, 512) + 0.5) / 128)).astype(np.int16)


@pytest.fixture(scope="module", params=[0, 256, 512])
def library(request, tmp_path_factory):
    if not shutil.which("gcc"):
        pytest.skip("needs gcc")
    path, headers = tmp_path_factory.mktemp("c") / "vectors.so", Path(layers.__file__).parent
    command = ["gcc", "-O1", "-shared", "-fPIC", f"-DMOST_BITS={request.param}", "-I", headers]
    subprocess.run([*command, "-xc", "-", "-o", path], input=SOURCE, text=True, check=True)
    return ctypes.CDLL(str(path))


def addresses(arrays):
    return [ctypes.c_void_p(array.ctypes.data) for array in arrays]


@pytest.mark.parametrize("units", [24, 48, 128, 256])
def test_a_step_of_the_reader_at_the_extremes(library, units):
    random = np.random.default_rng(0)
    for count, largest in enumerate((1 << 13, 1 << 10, 1 << 22, 1 << 13), 1):
        given = [
            random.choice([0, 1, 128, 255, 255], 4 * 64).astype(np.uint8),
            random.choice([-63, -63, 5, 63, 63], 64 * 4 * units).astype(np.int8),
            random.integers(-64 * largest, 64 * largest, 4 * units, np.int32),
            random.integers(1, largest, 4 * units, np.int32),
            TANH,
        ]
        cells = random.choice([-(1 << 17), -900, 0, 5000, 1 << 17], units).astype(np.int32)
        in_c, plain = (
            [np.zeros(16 * units, np.int16), cells.copy(), np.zeros(units, np.uint8)] for _ in "ab"
        )
        library.step(units, count, *addresses(given + in_c))
        in_c[0][4 * units * count :] = 0
        recurrence.weigh(given[0], count, *given[1:4], 64, 4 * units, -512, 511, plain[0], 0)
        recurrence.remember(plain[0], count - 1, TANH, units, *plain[1:], 0)
        assert [array.tolist() for array in in_c] == [array.tolist() for array in plain]


@pytest.mark.parametrize("count", [1, 2, 5])
def test_a_dense_layer(library, count):
    random = np.random.default_rng(0)
    inputs = random.integers(-2047, 2048, 6 * 64, np.int16)
    weights = random.integers(-1023, 1024, 24 * 64, np.int16)
    bias = random.integers(-(10**6), 10**6, 24, np.int32)
    in_c, plain = np.zeros((2, 6 * 24), np.int16)
    library.layer(count, *addresses([inputs, weights, bias, in_c]))
    layers.dense(inputs, count, weights, bias, 64, 24, 12, -2047, 2047, plain)
    assert in_c[: 24 * count].tolist() == plain[: 24 * count].tolist()
    assert len(set(plain)) > 10
