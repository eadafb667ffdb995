import itertools
from dataclasses import replace

import numpy as np
import pytest

from speller import InputError, OptionError
from speller.speech.acoustics.features import novelty
from speller.speech.acoustics.model import load_model
from speller.speech.acoustics.phones import nearest
from speller.speech.acoustics.search import STATES, Arc, Search, in_sequence

SPANISH = ("sil", *"aeioupbtdkɡfsxʧʝmnɲlɾr")


@pytest.mark.parametrize(
    ("phone", "read_as"),
    [
        *[("t̪", "t"), ("g", "ɡ"), ("tʃ", "ʧ"), ("t͡ʃʰ", "ʧ"), ("aː", "a"), ("ɛ̃", "e"), ("ɔ", "o")],
        *[("q", "k"), ("χ", "x"), ("ɱ", "m"), ("ɭ", "l"), ("w", "u"), ("ʃ", "s"), ("ai", "ai")],
    ],
)
def test_a_missing_phone_is_read_as_its_nearest(phone, read_as):
    assert nearest(phone, SPANISH) == tuple(read_as)


@pytest.mark.parametrize("phone", ["", "AA1", "r(", "ː", "ж"])
def test_what_is_not_ipa_is_refused(phone):
    with pytest.raises(OptionError, match="not an IPA phone"):
        nearest(phone, SPANISH)


@pytest.mark.parametrize("seed", range(5))
def test_the_search_finds_the_best_of_all_paths(seed):
    known, frames = ("sil", "a", "s"), 11
    scores = np.random.default_rng(seed).normal(size=(frames, 9)).astype(np.float32)
    totals = []
    for count in 1, 2, 3:
        for phones in itertools.product(range(3), repeat=count):
            states = [STATES * phone + state for phone in phones for state in range(STATES)]
            for cuts in itertools.combinations(range(1, frames), len(states) - 1):
                visited = np.repeat(states, np.diff([0, *cuts, frames]))
                totals.append(scores[range(frames), visited].sum())
    path = Search([Arc(0, 0, phone, (phone,)) for phone in "as"], known).best_path(scores)
    assert scores.max(axis=1).sum() - path.shortfalls.sum() == pytest.approx(max(totals), abs=1e-4)


def test_too_few_frames_have_no_path():
    search = Search(in_sequence([("as", [("a", "s")])]), ("sil", "a", "s"))
    assert search.best_path(np.zeros((5, 9), dtype=np.float32)) is None
    assert search.best_path(np.zeros((6, 9), dtype=np.float32)).spans == [("a", 0, 3), ("s", 3, 6)]


def test_a_phone_takes_its_least_frames():
    search = Search(in_sequence([("as", [("a", "s")])]), ("sil", "a", "s"), {"s": 7})
    assert search.best_path(np.zeros((9, 9), dtype=np.float32)) is None
    assert search.best_path(np.zeros((10, 9), np.float32)).spans == [("a", 0, 3), ("s", 3, 10)]


def test_weights_choose_the_path_and_leave_its_shortfalls_alone():
    search = Search([Arc(0, 1, phone, (phone,)) for phone in "as"], ("sil", "a", "s"))
    scores = np.array([[-9, 0, -1]] * 4 + [[-9, -1, 0]] * 2, np.float32).repeat(STATES, axis=1)
    assert search.best_path(scores).words == ["a"]
    path = search.best_path(scores, weights=np.array([0.5] * 4 + [2] * 2, np.float32))
    assert (path.words, path.shortfalls.sum()) == (["s"], 4)


def test_a_held_sound_counts_for_less_than_a_change():
    energies = np.ones((60, 40), dtype=np.float32)
    energies[:30, :20] = energies[30:, 20:] = 100
    weights = novelty(energies)
    assert 0 < weights[10] == weights[50] < 1 < weights[30]
    assert weights.mean() == pytest.approx(1)


def test_a_saved_model_keeps_its_pace(tmp_path):
    pace = {"word_cost": 45, "least_frames": {"s": 7}, "weighs_novelty": True}
    replace(load_model(), **pace).save(tmp_path / "model.npz")
    assert pace.items() <= vars(load_model(tmp_path / "model.npz")).items()


def test_a_saved_model_scores_alike_and_a_damaged_one_is_refused(tmp_path):
    path, features = tmp_path / "model.npz", np.ones((4, 40), dtype=np.float32)
    load_model().save(path)
    assert np.array_equal(load_model(path).scores(features), load_model().scores(features))
    for content in path.read_bytes()[:5000], b"", b"words":
        path.write_bytes(content)
        with pytest.raises(InputError, match="not an acoustic model"):
            load_model(path)
