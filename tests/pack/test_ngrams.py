import pickle

import kenlm
import pytest

from speller.errors import PackError
from speller.pack.ngrams import NgramModel
from speller.training.ngrams.estimator import WeightedText, write_arpa


@pytest.fixture
def arpa(tmp_path):
    path = tmp_path / "coração" / "ngrams.arpa"
    path.parent.mkdir()
    write_arpa(path, [WeightedText(line.split() for line in ["ele é bom", "ele e ela"])])
    return path


def test_a_window_gets_only_the_marks_that_it_holds(arpa):
    model = NgramModel(arpa)
    assert model.score("<s> ele é bom </s>") == pytest.approx(
        kenlm.Model(str(arpa)).score("ele é bom")
    )
    assert model.score("<s>") == model.score("") == 0
    steps = model.unigram("ele"), model.trigram("", "ele", "é"), model.trigram("ele", "é", "bom")
    assert model.score("ele é bom") == pytest.approx(sum(steps))


def test_membership(arpa):
    model = NgramModel(arpa.parent)
    assert [word in model for word in ("é", "eh", "", "\ud800")] == [True, False, False, False]
    assert model.unigram("eh") == model.unigram("<unk>")


def test_opening_is_silent(arpa, capfd):
    NgramModel(arpa)
    assert capfd.readouterr() == ("", "")


def test_a_worker_process_can_receive_it(arpa):
    model = NgramModel(arpa)
    assert pickle.loads(pickle.dumps(model)).score("ele é") == model.score("ele é")


@pytest.mark.parametrize(
    "damage",
    [
        lambda whole: b"",
        lambda whole: whole[: len(whole) // 2],
        lambda whole: bytes(range(128, 256)) * 9,
        lambda whole: b"mmap lm http://kheafield.com/code format version 4\n\0" + bytes(200),
    ],
    ids=["empty", "cut short", "not text", "older binary"],
)
def test_a_damaged_file_is_a_pack_error(arpa, damage):
    arpa.write_bytes(damage(arpa.read_bytes()))
    with pytest.raises(PackError, match="missing or damaged"):
        NgramModel(arpa)


def test_a_folder_without_a_model_is_a_pack_error(tmp_path):
    with pytest.raises(PackError, match=r"ngrams\.klm is missing"):
        NgramModel(tmp_path)
