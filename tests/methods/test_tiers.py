"""The default method's short cuts, and the accents that depend on grammar."""

import pickle

import pytest
from golden import record

from speller import OptionError, Speller, methods
from speller.methods.boosted.tiers import TIERS
from speller.methods.protocol import Query
from speller.pack.pack import Pack

LINES = record.lines("pt-BR")[:400]


def scores(choices):
    return [(choice.position, o.word, o.score) for choice in choices for o in choice.options]


def test_lines_read_together_and_again_score_as_each_does_alone_and_afresh(spellers):
    method, queries = record.method("pt-BR"), list(map(Query, LINES))
    corrected = list(map(spellers("pt-BR").correct_tokens, LINES))
    assert sum(typed != right for typed, right in zip(LINES, corrected, strict=True)) > 100
    for lines in LINES, corrected:
        for query, tokens in zip(queries, lines, strict=True):
            query.tokens = tokens
        method.answer(queries, 0.0)
        together = [scores(query.choices) for query in queries]
        assert together == [scores(method.choose(tokens, 0.0)) for tokens in lines]


def test_the_entries_that_the_method_has_at_hand_are_the_packs():
    speller = Speller(add=["zumbrete"])
    words = {token.lower() for tokens in LINES for token in tokens} | {"zumbrete", "gatinhozinho"}
    assert {w: speller._method.entry(w) for w in words} == {
        w: speller._pack.entry(w) for w in words
    }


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
