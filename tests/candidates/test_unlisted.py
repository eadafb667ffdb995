"""Well-known misspellings are reached by the generators, with their list entries taken away."""

from dataclasses import replace

import pytest

from speller.candidates import hyphens, intruded, misheard
from speller.candidates.shortlist import shortlist
from speller.pack.hashes import pair_hash, word_hash
from speller.pack.pack import Pack


@pytest.fixture(scope="module")
def unlisted():
    shipped = Pack.open("pt-BR")
    pack = Pack(shipped.folder, shipped.manifest)
    pack.tables = replace(shipped.tables, confusions={}, habits={})
    return pack


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("asterístico", "asterisco"),
        ("auto falantes", "alto-falantes"),
        ("iorgute", "iogurte"),
        ("largato", "lagarto"),
        ("fragância", "fragrância"),
        ("amoxilina", "amoxicilina"),
    ],
)
def test_the_word_meant_comes_first(unlisted, typed, meant):
    assert shortlist(typed, unlisted)[0].word == meant


@pytest.mark.parametrize(
    ("language", "typed", "meant"),
    [
        ("pt-BR", "caracteritrística", None),  # three letters
        ("pt-BR", "paracetamemol", "paracetamol"),
        ("pt-BR", "refrigeradedor", "refrigerador"),
        ("es-MX", "termometitro", "termómetro"),
        ("es-MX", "medallistas", None),  # a suffix
        ("es-MX", "imprecisiones", None),  # no c in impresiones
        ("gl", "biblioteteca", "biblioteca"),
    ],
)
def test_only_a_syllable_that_echoes_may_have_intruded(language, typed, meant):
    assert set(intruded.generate(typed, Pack.open(language))) == {meant} - {None}


@pytest.mark.parametrize(
    ("pair", "meant"),
    [
        ("cesta feira", ["sexta-feira"]),
        ("quarda roupa", ["guarda-roupa"]),
        ("guarda xuva", ["guarda-chuva"]),
        ("alto consumo", []),  # commoner than autoconsumo
        ("fast foods", []),
    ],
)
def test_a_compound_is_found_through_a_wrong_part(unlisted, pair, meant):
    assert list(dict.fromkeys(misheard.generate(pair, unlisted))) == meant


def test_a_compound_mends_a_part_that_would_stay_alone(spellers):
    assert spellers("pt-BR").correct("veio o quarda roupa") == "veio o guarda-roupa"


@pytest.mark.parametrize("language", ["pt-BR", "es-MX", "gl"])
def test_a_pair_that_shares_a_hash_by_chance_makes_no_compound(language):
    pack = Pack.open(language)
    words = sorted(w for w, zipf in pack.lexicon.offered() if 4 < zipf < 4.6 and len(w) > 6)
    hashes = {word: word_hash(word) for word in words[:: len(words) // 700]}
    pairs = [
        (first, second)
        for first in hashes
        for second in hashes
        if pack.merge_pairs.find(pair_hash(hashes[first], hashes[second])) >= 0
    ]
    by_chance = [" ".join(pair) for pair in pairs if pack.entry("-".join(pair)).derived]
    assert by_chance
    assert [whole for pair in by_chance for whole in hyphens.of_merge_pair(pair, pack)] == []
