"""The stored trees, the context network and the hash tables, against plain arithmetic."""

import numpy as np
import pytest
from sklearn.ensemble import HistGradientBoostingClassifier
from sklearn.tree import DecisionTreeClassifier
from threadpoolctl import threadpool_limits

from speller.pack.context import LARGEST_ACTIVATION, ContextNetwork, Windows
from speller.pack.hashes import Counts, HashTable, pair_hash, pair_hashes, word_hash
from speller.pack.trees import Forest
from speller.training.trees import from_boosting, from_cart

HASHES = (829678806, 2232568069, 3143018235)


@threadpool_limits.wrap(1)
def test_stored_trees_score_as_scikit_learn_does_whatever_the_order_of_features():
    random = np.random.default_rng(0)
    rows = random.normal(size=(1200, 5)).astype(np.float32)
    right = rows[:, 0] * rows[:, 1] + random.normal(size=1200) / 2 > 0
    boosted = HistGradientBoostingClassifier(max_iter=21, random_state=0).fit(rows, right)
    cart = DecisionTreeClassifier(min_samples_leaf=9, random_state=0).fit(rows, right)
    named = from_boosting(boosted) | {"features": np.array(list("abcde"))}
    odds, chances = boosted.decision_function(rows), cart.predict_proba(rows)[:, 1]
    assert Forest(named, list("edcba")).score(rows[:, ::-1]) == pytest.approx(odds, abs=1e-4)
    assert Forest(from_cart(cart), list("abcde")).score(rows) == pytest.approx(chances, abs=1e-5)


@pytest.mark.parametrize("hidden", [12, 32])
def test_the_network_is_exact_integer_arithmetic(hidden):
    random = np.random.default_rng(0)
    arrays = {
        "names": np.frombuffer(b"\n~\na\nb\nc", np.uint8),
        "inputs": random.integers(-127, 128, (5, 8), np.int8),
        "outputs": random.integers(-127, 128, (5, 8), np.int8),
        "weights0": random.integers(-1023, 1024, (hidden, 64), np.int16),
        "weights1": random.integers(-1023, 1024, (8, hidden), np.int16),
        "bias0": random.integers(-(10**5), 10**5, hidden, np.int32),
        "bias1": random.integers(-(10**5), 10**5, 8, np.int32),
        "shifts": np.array([8, 11]),
        "unit": np.array(0.5),
    }
    windows, places = Windows(ContextNetwork(arrays)), random.integers(0, 5, (3, 8)).tolist()
    for window, around in enumerate(places):
        for neighbour, word in enumerate(around):
            windows.put(window, neighbour, word)
    windows.encode(len(places))
    for window, around in enumerate(places):
        values = arrays["inputs"][around].ravel().astype(int)
        for layer, low in enumerate((0, -LARGEST_ACTIVATION)):
            sums = arrays[f"weights{layer}"] @ values + arrays[f"bias{layer}"]
            values = np.clip(sums >> arrays["shifts"][layer], low, LARGEST_ACTIVATION)
        scores = [windows.score(window, word) for word in range(5)]
        assert scores == list(arrays["outputs"] @ values / 2)


@pytest.mark.parametrize("size", [0, 1, 500])
def test_a_hash_table_finds_its_keys_and_no_others(size):
    keys = np.unique(np.random.default_rng(0).integers(1, 2**31, size, np.uint32) * 2)
    table = HashTable(keys)
    assert [table.find(key) for key in keys.tolist()] == list(range(size))
    assert {table.find(key) for key in [0, 2**32 - 1, *(keys + 1).tolist()]} == {-1}


@pytest.mark.parametrize("crowded", [[], [0, 1, 2], [2**32 - 5, 2**32 - 3, 2**32 - 1]])
@pytest.mark.parametrize("size", [0, 500])
def test_counts_are_found_and_all_others_are_zero(size, crowded):
    spread = np.random.default_rng(0).integers(9, 2**30, size) * 4
    keys = np.unique(np.array([*spread, *crowded], np.uint32))
    counts = Counts(keys, np.arange(1, len(keys) + 1, dtype=np.int32))
    assert [counts.of(key) for key in keys.tolist()] == list(range(1, len(keys) + 1))
    assert {counts.of(key) for key in [3, 2**32 - 2, *(spread + 1).tolist()]} == {0}


def test_the_hashes_that_packs_store_never_change():
    first, second = word_hash("não"), word_hash("sei")
    assert (first, second, pair_hash(first, second)) == HASHES
    assert pair_hashes(np.array([first], np.uint32), second).tolist() == [HASHES[2]]
