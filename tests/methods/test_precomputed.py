"""Precomputed analyses are what the generators would give, with or without added words."""

import random
import shutil
from itertools import islice

import pytest

from speller.methods.boosted import precomputed
from speller.methods.boosted.added import AddedWords
from speller.methods.boosted.analysis import Analyser
from speller.pack.manifest import Manifest
from speller.pack.pack import Pack
from speller.pack.vocabulary import Vocabulary
from speller.training.writing import seal


def fields(record):
    if isinstance(record, list | tuple):
        return list(map(fields, record))
    if isinstance(record, str | int | float):
        return record
    found = {name: getattr(record, name) for name in dir(record) if not name.startswith("_")}
    return {name: fields(value) for name, value in found.items() if not callable(value)}


def sample(pack, count):
    """Words from all over the alphabet, common and rare, right and wrong."""
    entries = islice(pack.lexicon.entries(), 0, None, 7)
    words = sorted(word for word, entry in entries if entry.frequency > 1.5)
    random.Random(0).shuffle(words)
    typed = (word if n % 3 else word[:2] + word[3:] for n, word in enumerate(words))
    return list(islice(filter(pack.once(precomputed.Precomputed).analysis, typed), count))


def from_scratch(pack, added=None):
    about = pack.manifest
    files = {name: "" for name in about.checksums if name != precomputed.BUCKETS}
    return Analyser(
        Pack(pack.folder, Manifest(about.language, about.phonetics, checksums=files), added)
    )


@pytest.mark.parametrize("language", ["pt-BR", "es-MX", "gl"])
def test_they_are_what_the_code_would_compute(language):
    pack = Pack.open(language)
    words = sample(pack, 600)
    stored = list(map(pack.once(precomputed.Precomputed).analysis, words))
    assert len({word[0] for word in words}) > 20
    assert sum(bool(analysis.rivals) for analysis in stored) > 30
    assert fields(stored) == fields(list(map(from_scratch(pack).analyse, words)))


@pytest.mark.parametrize(("source", "stored"), [("pt-BR", True), ("gl", False)])
def test_a_stored_id_serves_only_a_reader_of_the_same_words(tmp_path, source, stored):
    base, stranger = Pack.open("pt-BR"), Pack.open("es-MX").reader
    shutil.copy(Pack.open(source).path("reader.npz"), tmp_path)
    ready = precomputed.Precomputed(seal(tmp_path, Manifest("pt-BR", base="pt-BR")))
    words = ["produto", "prodto", "entrega", "você", "geladeira"]
    # A word asks the reader that it is given only if it has no id yet.
    ids = [ready.word(word).reader_id(stranger) for word in words]
    assert ids == list(map((base.reader if stored else stranger).id, words))


def test_added_words_spoil_only_the_analyses_that_they_could_change():
    shipped = Pack.open("pt-BR")
    words = sample(shipped, 900)
    long = [word for word in words if len(word) > 6]
    near = [word[:3] + word[4:] for word in long[:30]] + [word[:-3] for word in long[30:45]]
    near += ["h" + word.replace("s", "ss").replace("ca", "ka") for word in long[45:60]]
    added = Vocabulary(dict.fromkeys(near + long[60:70], 4.5), rejected=("que", "para"))
    pack = Pack(shipped.folder, shipped.manifest, added)
    expected = fields(list(map(from_scratch(shipped, added).analyse, words)))
    assert fields(list(map(Analyser(pack).token, words))) == expected
    stored = list(map(shipped.once(precomputed.Precomputed).analysis, words))
    changed = sum(a != b for a, b in zip(fields(stored), expected, strict=True))
    assert 30 < changed <= sum(map(AddedWords(pack).affect, stored)) < len(words) / 4
