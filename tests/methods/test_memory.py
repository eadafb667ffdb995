"""What the default method remembers of labelled text."""

import pytest

from speller.methods.boosted.features import Row
from speller.methods.boosted.memory import Keys, Memory
from speller.pack.hashes import word_hash
from speller.training.memory import memory_of_labels, memory_of_usage
from speller.training.noise import NoisySentence

SENTENCES = [
    NoisySentence(typed.split(), gold.split())
    for typed, gold in [
        ("o cel chegou", "o celular chegou"),
        ("o Cel caiu", "o Celular caiu"),
        ("o cel Silva", "o cel Silva"),
        ("um celular caiu", "um celular caiu"),
    ]
]


def recalled(memory, left, typed, candidate, right):
    row = Row(names := [])
    hashes = map(word_hash, (typed, candidate, left, right))
    memory.describe(row, Keys(*hashes, 0, word_hash(typed)))
    return dict(zip(names, row.array, strict=False))


def test_corrections_words_and_pairs_are_counted():
    memory = Memory.from_arrays(memory_of_labels(SENTENCES).to_arrays())
    assert memory.corrections == {"cel": ["celular"]}
    assert recalled(memory, "o", "cel", "celular", "caiu") == pytest.approx(
        {
            "seen_corrected": 2,
            "seen_share": 2.01 / 3.5,
            "seen_kept": 1,
            "seen_candidate": 2,
            "seen_edit": 0,
            "seen_gain": 3.5 / 1.5,
            "seen_left": 2.5 / 1.5,
            "seen_right": 2.5 / 0.5,
        }
    )


def test_memories_add_up_and_no_pair_crosses_a_sentence_end():
    memory = memory_of_usage([["a", "b"], ["c"]]).joined(memory_of_usage([["a", "b"]]))
    found = recalled(memory, "a", "x", "b", "c")
    assert (found["seen_left"], found["seen_right"]) == (2.5 / 0.5, 1)
