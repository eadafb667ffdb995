"""Each generator alone, and the shortlist that they feed, with the shipped Portuguese pack."""

import pytest

from speller.candidates import diacritic, edit, phonetic, slang, spacing
from speller.candidates.shortlist import NARROW, SOURCES, shortlist
from speller.pack.pack import Pack


@pytest.fixture(scope="module")
def pack():
    return Pack.open("pt-BR")


@pytest.mark.parametrize(
    ("generate", "typed", "proposed", "not_proposed"),
    [
        (edit.generate, "prodto", "produto", "produtor de"),
        (edit.generate, "casa", "caça", "casa"),
        (phonetic.generate, "duréquis", "durex", "duros"),
        (phonetic.generate, "xuva", "chuva", "luva"),
        (diacritic.generate, "duvida", "dúvida", "devida"),
        (diacritic.generate, "ótímo", "ótimo", "ótímo"),
        (slang.generate, "vc", "você", "vc"),
        (slang.generate, "muuuito", "muito", "muuito"),
        (slang.generate, "carrrro", "carro", "carrro"),
        (spacing.generate, "muitobom", "muito bom", "muit obom"),
        (spacing.generate, "comprala", "comprá-la", "compra-la"),
        (spacing.merges, "segunda feira", "segunda-feira", "segundafeira"),
        (spacing.merges, "a pesar", "apesar", "a-pesar"),
    ],
)
def test_a_generator_proposes_its_own_kind(pack, generate, typed, proposed, not_proposed):
    found = generate(typed, pack)
    assert proposed in found
    assert not_proposed not in found


@pytest.mark.parametrize(
    ("typed", "best", "source"),
    [
        ("prodto", "produto", "edit"),
        ("voce", "você", "diacritic"),
        ("vc", "você", "slang"),
        ("oque", "o que", "spacing"),
        ("mais", "mas", "confusion"),
        ("duréquis", "durex", "phonetic"),
    ],
)
def test_the_shortlist_puts_the_likeliest_first(pack, typed, best, source):
    candidates = shortlist(typed, pack)
    assert candidates[0].word == best
    assert source in SOURCES[candidates[0].sources]
    priors = [candidate.prior for candidate in candidates]
    assert priors == sorted(priors, reverse=True)
    assert priors == pytest.approx([c.frequency - c.cost for c in candidates])
    assert len(candidates) <= NARROW.most


def test_a_common_word_has_no_rival_unless_one_was_learnt(pack):
    assert shortlist("geladeira", pack) == []
    [learnt] = shortlist("geladeira", pack, NARROW, ["freezer"])
    assert (learnt.word, SOURCES[learnt.sources]) == ("freezer", ("learnt",))
