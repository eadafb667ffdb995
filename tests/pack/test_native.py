"""A pack under a folder such as C:\\Users\\João, with libraries that open files as on Windows."""

import gc
import os
import shutil
import tempfile
from pathlib import Path

import kenlm
import pytest
import toy_language as toy

from speller import PackError, Speller
from speller.pack import native
from speller.pack.ngrams import NgramModel
from speller.pack.pack import Pack

BUILT = Path(__file__).parent.parent / "fixtures" / "format-1" / "built"


@pytest.fixture
def pack(tmp_path, monkeypatch):
    def through_ansi(path, config, opened=kenlm.Model):
        return opened(path.decode("cp1252", "replace").encode(), config)

    monkeypatch.setattr(kenlm, "Model", through_ansi)
    monkeypatch.setattr(native, "ASCII_ONLY", True)
    monkeypatch.setattr(native, "_short_form", str)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "João"))
    monkeypatch.setenv("PUBLIC", str(tmp_path))
    monkeypatch.delenv("PROGRAMDATA", raising=False)
    yield shutil.copytree(BUILT, tmp_path / "João" / "pack")
    Pack.forget()


def test_the_stand_in_fails_as_windows_does(pack, monkeypatch):
    monkeypatch.setattr(native, "ASCII_ONLY", False)
    with pytest.raises(PackError):
        NgramModel(pack)


def test_a_pack_under_an_accented_folder_corrects(pack):
    assert Speller(pack).correct(toy.TYPED) == toy.MEANT


@pytest.mark.skipif(os.name == "nt", reason="Windows keeps an open file")
def test_a_copy_serves_across_volumes_and_none_is_left(pack, tmp_path, monkeypatch):
    def refuse(*_):
        raise OSError("another volume")

    monkeypatch.setattr(os, "link", refuse)
    (tmp_path / "speller-link-old").mkdir()
    os.utime(tmp_path / "speller-link-old", (0, 0))
    model = NgramModel(pack)
    assert model.score(toy.MEANT) == NgramModel(BUILT).score(toy.MEANT)
    del model
    gc.collect()
    assert [path.name for path in tmp_path.iterdir()] == ["João"]


def test_with_no_plain_folder_the_remedy_is_named(pack, monkeypatch):
    monkeypatch.delenv("PUBLIC")
    with pytest.raises(PackError, match="set TMP"):
        NgramModel(pack)


def test_a_trie_is_saved_as_marisa_saves_it_and_outlives_its_opener(tmp_path):
    trie = native.open_trie(BUILT / "sounds.marisa")
    gc.collect()
    native.save_trie(trie, tmp_path / "copy")
    assert (tmp_path / "copy").read_bytes() == (BUILT / "sounds.marisa").read_bytes()


def test_marisa_is_given_no_path():
    package = Path(native.__file__).parent.parent
    sources = [path for path in package.rglob("*.py") if "marisa" in path.read_text("utf-8")]
    calls = (".mmap(str(", ".save(str(", ".load(str(")
    assert sources
    assert [p.name for p in sources if any(call in p.read_text("utf-8") for call in calls)] == []
