"""A pack whose checksums match but whose content is wrong gives a PackError, never a crash."""

import json
import shutil
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import toy_language as toy

import speller
from speller import METHODS, PackError, Speller
from speller.methods.boosted import precomputed
from speller.pack.manifest import Manifest
from speller.pack.pack import Pack
from speller.training.endings import index_endings
from speller.training.precomputed import write_precomputed
from speller.training.writing import seal, write_arrays

FORMAT_1 = Path(__file__).parent.parent / "fixtures" / "format-1"


@pytest.fixture
def folder(tmp_path):
    folder = Path(shutil.copytree(FORMAT_1 / "built", tmp_path / "built"))
    np.save(folder / "endings.npy", index_endings(Pack.open(folder).tries[0]))
    write_precomputed(Pack.open(folder), 100)
    reseal(folder)
    return folder


def reseal(folder, **changes):
    seal(folder, replace(Manifest.read(folder, verify=False), **changes))


def put(place, value):
    def spoil(array):
        array[place] = value
        return array

    return spoil


def shorten(array):
    return array[:-1]


def widen(array):
    return array.astype(np.float64)


@pytest.mark.parametrize(
    ("name", "key", "spoil"),
    [
        ("boosted.npz", "nodes", put("left", 10**8)),
        ("boosted.npz", "nodes", put("left", -5)),
        ("boosted.npz", "nodes", put("feature", 4000)),
        ("boosted.npz", "roots", put(3, 10**8)),
        ("boosted.npz", "depths", put(0, 2**30)),
        ("boosted.npz", "depths", shorten),
        ("boosted.npz", "roots", widen),
        ("boosted.npz", "memory_counts", shorten),
        ("boosted.npz", "corrections", shorten),
        ("context.npz", "inputs", shorten),
        ("context.npz", "outputs", widen),
        ("context.npz", "weights0", lambda array: array[:, 1:]),
        ("context.npz", "bias1", shorten),
        ("context.npz", "shifts", put(0, 99)),
        ("letters.npy", None, put(-1, (10**9 << 32) + (5 << 24))),
        ("letters.npy", None, put(0, 1 << 24)),
        ("letters.npy", None, lambda array: array[:0]),
        ("endings.npy", None, lambda array: array[:8]),
        ("endings.npy", None, widen),
        ("cuts.npy", None, lambda array: array[::-1]),
        (precomputed.BUCKETS, None, put(-1, 10**9)),
        (precomputed.BUCKETS, None, widen),
        (precomputed.RECORDS, None, shorten),
    ],
)
def test_a_wrong_array_is_named_when_the_pack_opens(folder, name, key, spoil):
    if key:
        arrays = dict(np.load(folder / name))
        write_arrays(folder / name, arrays | {key: spoil(arrays[key])})
    else:
        np.save(folder / name, spoil(np.load(folder / name)))
    reseal(folder)
    with pytest.raises(PackError, match=name.replace("records", "buckets")):
        Speller(folder)


@pytest.mark.parametrize(
    "name", ["boosted.npz", "context.npz", "letters.npy", "profile.json", "lexicon.codes"]
)
def test_a_file_of_nonsense_is_refused_when_the_pack_opens(folder, name):
    (folder / name).write_bytes(b"\xff" * (folder / name).stat().st_size)
    reseal(folder)
    with pytest.raises(PackError, match="damaged"):
        Speller(folder)


def test_a_record_is_checked_as_it_is_read(folder):
    np.save(folder / precomputed.RECORDS, np.load(folder / precomputed.RECORDS) & 0)
    reseal(folder)
    with pytest.raises(PackError, match="out of range"):
        Speller(folder).correct(toy.TYPED)


def test_a_feature_of_a_later_release_asks_for_an_upgrade(folder):
    arrays = dict(np.load(folder / "boosted.npz"))
    arrays["features"][0] = "novelty"
    write_arrays(folder / "boosted.npz", arrays)
    reseal(folder)
    with pytest.raises(PackError, match=r"'novelty'.*upgrade"):
        Speller(folder)


def test_a_layer_refuses_a_base_of_another_language(folder):
    layer = shutil.copytree(FORMAT_1 / "adapted", folder.with_name("adapted"))
    reseal(folder, language="es-MX")
    with pytest.raises(PackError, match=r"layer for pt-BR.*is for es-MX"):
        Speller(layer)


def test_a_layer_notices_a_rebuilt_base_and_still_works(folder, recwarn):
    layer = speller.adapt(toy.LINES, folder.with_name("layer"), language=folder)
    Speller(layer)
    assert not [warning for warning in recwarn if "rebuilt" in str(warning.message)]
    tables = json.loads((folder / "profile.json").read_bytes())
    (folder / "profile.json").write_text(json.dumps(tables | {"slang": {}}))
    reseal(folder)
    Pack.forget()
    with pytest.warns(UserWarning, match="has been rebuilt"):
        assert Speller(layer).correct(toy.TYPED) == toy.MEANT


@pytest.mark.skipif(sys.platform != "linux", reason="reads the process's maps from /proc")
@pytest.mark.parametrize("method", METHODS)
def test_forget_unmaps_a_pack_that_is_no_longer_used(folder, method):
    def is_mapped():
        return str(folder) in Path("/proc/self/maps").read_text()

    shutil.copy(FORMAT_1 / "cart" / "gpm-ml.npz", folder)
    reseal(folder)
    used = Speller(folder, method=method)
    used.correct(toy.TYPED)
    Pack.forget()
    assert is_mapped()
    del used
    Pack.forget()
    assert not is_mapped()
