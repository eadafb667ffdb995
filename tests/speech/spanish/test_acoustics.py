import itertools

import numpy as np
import pytest

from speller import InputError, OptionError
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


def test_a_saved_model_scores_alike_and_a_damaged_one_is_refused(tmp_path):
    path, features = tmp_path / "model.npz", np.ones((4, 40), dtype=np.float32)
    load_model().save(path)
    assert np.array_equal(load_model(path).scores(features), load_model().scores(features))
    for content in path.read_bytes()[:5000], b"", b"words":
        path.write_bytes(content)
        with pytest.raises(InputError, match="not an acoustic model"):
            load_model(path)
