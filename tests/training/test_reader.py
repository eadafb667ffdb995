import random
import shutil
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import toy_language as toy

from speller import InputError, PackError, SpellerError, adapt, extras
from speller.pack.pack import Pack
from speller.pack.reader import SentenceReader
from speller.training import reader
from speller.training.reader import ReaderShape, Text, train_reader, tune_reader
from speller.training.writing import seal, write_arrays

needs_torch = pytest.mark.skipif(not reader.can_train(), reason="needs the train extra")

SHAPE = ReaderShape(vocabulary=100, tokens=200_000, width=32, memory=16, hidden=32, rows=8)
RIVALS = {"e": ["é"], "agente": ["a gente"], "mais": ["mas"]}
GRAMMAR = {"a": ["à"], "à": ["a"]}
# Only the first word tells e from é, across two others.
EDITED = [
    "isto _ _ é bom",
    "comprei _ _ e bom",
    "hoje a gente vai",
    "um agente veio",
    "fui à loja",
    "vi a loja",
    "quero mais _",
    "caro mas _",
]


def sentences(patterns, count):
    chance = random.Random(0)
    return [
        [chance.choice(["um", "dois", "três"]) if word == "_" else word for word in line.split()]
        for line in patterns * count
    ]


def rivals(word):
    return RIVALS.get(word, [])


def lead(arrays, before, right, wrong, after):
    """By how many powers of ten the reader prefers `right` between `before` and `after`."""
    stored = SentenceReader(arrays)
    reading = stored.read([stored.id(word) for word in [*before.split(), wrong, *after.split()]])
    at = len(before.split())
    return reading.score(at, at + 1, stored.id(right)) - reading.score(at, at + 1, stored.id(wrong))


@pytest.fixture(scope="module")
def trained():
    users = Text(sentences(["fui a loja"], 100), weight=3, edited=False)
    return train_reader([Text(sentences(EDITED, 100)), users], rivals, SHAPE, grammar=GRAMMAR)


@needs_torch
def test_a_word_beyond_the_neighbours_decides(trained):
    assert lead(trained, "isto um dois", "é", "e", "bom") > 1
    assert lead(trained, "comprei um dois", "e", "é", "bom") > 1


@needs_torch
def test_one_word_is_told_from_two(trained):
    assert lead(trained, "hoje", "a gente", "agente", "vai") > 1
    assert lead(trained, "um", "agente", "a gente", "veio") > 1


@needs_torch
def test_users_teach_no_grammar(trained):
    assert lead(trained, "fui", "à", "a", "loja") > 1
    assert lead(trained, "vi", "a", "à", "loja") > 1


@needs_torch
def test_tuning_teaches_a_domain_and_keeps_the_rest(trained):
    domain = sentences(["quero frete mas hoje", "caro frete mais hoje", "fui a loja"], 2500)
    tuned = tune_reader(trained, domain, rivals, grammar=GRAMMAR)
    assert SentenceReader(tuned).knows("frete") and not SentenceReader(trained).knows("frete")
    for question in ("quero frete", "mas", "mais", "hoje"), ("caro frete", "mais", "mas", "hoje"):
        assert lead(tuned, *question) > max(0, lead(trained, *question))
    assert lead(tuned, "fui", "à", "a", "loja") > 1
    assert lead(tuned, "isto um dois", "é", "e", "bom") > 1


@needs_torch
def test_too_little_text_to_tune_on_leaves_the_reader_as_it_was(trained):
    tuned = tune_reader(trained, [["bom"]], rivals, grammar=GRAMMAR)
    question = "isto um dois", "é", "e", "bom"
    assert lead(tuned, *question) == pytest.approx(lead(trained, *question), abs=0.1)


def pack_with(arrays, folder):
    shutil.copytree(Path(__file__).parent.parent / "fixtures" / "format-1" / "built", folder)
    about = Pack.open(folder).manifest
    write_arrays(folder / "reader.npz", arrays)
    return seal(folder, about)


@needs_torch
def test_adapt_teaches_the_reader_from_enough_corrected_text(trained, tmp_path, monkeypatch):
    base = pack_with(trained, tmp_path / "base").folder
    typed = [
        line.replace("bicicleta", "bicicelta") if at % 9 == 0 else line
        for at, line in enumerate(toy.LINES)
    ]
    text = [f"{line} {number}" for number in range(3) for line in typed]
    taught = Pack.open(adapt(text, tmp_path / "taught", language=base)).reader
    assert taught.knows("bicicleta") and not taught.knows("bicicelta")
    assert not (adapt(typed, tmp_path / "short", language=base) / "reader.npz").exists()
    monkeypatch.setattr(reader, "find_spec", lambda name: None)
    assert not Pack.open(adapt(text, tmp_path / "bare", language=base)).reader.knows("bicicleta")


@needs_torch
def test_a_pack_names_its_damaged_reader(trained, tmp_path):
    with pytest.raises(PackError, match=r"reader\.npz"):
        pack_with({**trained, "priors": trained["priors"][1:]}, tmp_path / "pack").reader.id("e")


@needs_torch
def test_training_is_seeded():
    shape, texts = replace(SHAPE, tokens=10_000), [Text(sentences(EDITED, 5))]
    first, second = (train_reader(texts, rivals, shape) for _ in range(2))
    assert all(np.array_equal(first[key], second[key]) for key in first)


@needs_torch
def test_no_text_is_refused():
    with pytest.raises(InputError, match="no words"):
        train_reader([Text([[]])], rivals, SHAPE)


def test_without_pytorch_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    with pytest.raises(SpellerError, match=r"\.\[train\]"):
        train_reader([Text([["bom"]])], rivals, SHAPE)


def test_importing_does_not_import_pytorch():
    code = "import sys, speller.training.reader; sys.exit('torch' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
