"""The default method's short cuts, and the accents that depend on grammar."""

import pickle

import pytest
from golden import record

from speller import OptionError, Speller, methods
from speller.methods.boosted.tiers import TIERS
from speller.pack.pack import Pack

LINES = record.lines("pt-BR")[:400]


def scores(method, tokens):
    return [(c.position, o.word, o.score) for c in method.choose(tokens, 0.0) for o in c.options]


def test_scores_taken_over_from_the_last_line_are_those_of_a_fresh_reading(spellers):
    used, fresh = record.method("pt-BR"), record.method("pt-BR")
    pairs = [(tokens, spellers("pt-BR").correct_tokens(tokens)) for tokens in LINES]
    assert sum(typed != corrected for typed, corrected in pairs) > 100
    for typed, corrected in pairs:
        used.choose(typed, 0.0)
        fresh.choose([], 0.0)
        assert scores(used, corrected) == scores(fresh, corrected)


def test_the_cheap_tiers_settle_little_that_the_last_would_not():
    pack = Pack.open("pt-BR")
    learnt = pack.arrays("boosted.npz")
    assert all(tier.forest(learnt) for tier in TIERS)
    quick, thorough = (methods.make("boosted", pack, slang=True, learnt=learnt) for _ in range(2))
    del thorough._judges[:-1]
    made = [
        {(n, c.position, c.options[0].word) for n, t in enumerate(LINES) for c in m.choose(t, 0.4)}
        for m in (quick, thorough)
    ]
    assert len(made[0] ^ made[1]) < 0.03 * len(made[1])


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("chegou as 10 horas da manhã", "chegou às 10 horas da manhã"),
        ("as crianças tem medo do escuro", "as crianças têm medo do escuro"),
        ("em relação a entrega, foi tudo bem", "em relação à entrega, foi tudo bem"),
        ("vou por a capa no celular", "vou pôr a capa no celular"),
        ("ele começou à travar ontem", "ele começou a travar ontem"),
    ],
)
def test_grammar_accents_are_corrected_only_when_asked_for(spellers, typed, meant):
    asked = pickle.loads(pickle.dumps(Speller(grammar=True)))
    assert spellers("pt-BR").correct(typed) == typed
    assert asked.correct(typed) == asked.correct(meant) == meant
    assert [correction.error_class for correction in asked.check(typed)] == ["diac"]


def test_grammar_needs_the_default_method():
    with pytest.raises(OptionError, match="grammar needs the method boosted"):
        Speller(method="soundex", grammar=True)
