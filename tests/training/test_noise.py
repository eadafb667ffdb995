from collections import Counter
from pathlib import Path

import pytest

from speller import add_errors
from speller.evaluation.sentence import label
from speller.pack.pack import Pack
from speller.text.tokens import split
from speller.training.noise.chance import Chance
from speller.training.noise.syllables import garbled

ROOT = Path(__file__).parent.parent.parent
CLEAN = {
    "pt-BR": "Você não vai acreditar: a excelente máquina chegou na segunda-feira por R$ 89,90",
    "es-MX": "También quiero saber qué pasó con el teléfono que llevó ayer mi hermano",
    "gl": "Tamén quero saber que pasou coa máquina que trouxo hoxe o meu irmán",
}


def test_the_seed_decides_the_errors():
    first, again, other = (list(add_errors([CLEAN["pt-BR"]] * 30, seed=s)) for s in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("language", CLEAN)
def test_every_class_of_error_is_made_and_aligned(language):
    sentences = list(add_errors([CLEAN[language]] * 1500, language))
    assert all(len(tokens) == len(gold) for tokens, gold in sentences)
    classes = {
        name for s in sentences for name in label(s, language=language, lexicon=None).classes
    }
    assert {"typo", "phono", "diac", "int_slang"} <= classes
    assert any("" in gold for _, gold in sentences)
    assert any(" " in word for _, gold in sentences for word in gold)
    assert any(tokens == gold == split(CLEAN[language]) for tokens, gold in sentences)


def errors(sentences):
    """How often each form is typed for each right one, a merge's words together."""
    found = Counter()
    for tokens, gold in sentences:
        for at, (typed, meant) in enumerate(zip(tokens, gold, strict=True)):
            if meant and typed != meant:
                merged = gold[at + 1 : at + 2] == [""]
                found[" ".join(tokens[at : at + 1 + merged]).lower(), meant.lower()] += 1
    return found


def test_posts_get_the_rate_and_mix_of_reviews():
    posts = (ROOT / "lm" / "written" / "pt-BR.txt").read_text("utf-8").splitlines()
    sentences, entry = list(add_errors(posts[:2000])), Pack.open("pt-BR").entry
    found = errors(sentences)
    assert 0.025 < found.total() / sum(len(tokens) for tokens, _ in sentences) < 0.05
    assert sum(tokens == gold for tokens, gold in sentences) > 0.6 * len(sentences)
    assert sum(n for (typed, _), n in found.items() if entry(typed).known) > 0.25 * found.total()
    assert {("e", "é"), ("é", "e"), ("mais", "mas")} <= set(found)
    assert sum(n for (typed, meant), n in found.items() if typed + "r" == meant) > 5


def test_hyphens_are_lost_from_compounds_and_pronouns():
    found = errors(add_errors(["quero montá-lo perto do guarda-roupa"] * 200))
    assert {("monta lo", "montá-lo"), ("guarda roupa", "guarda-roupa")} <= set(found)


def test_long_words_lose_syllables_and_misplace_letters():
    chance = Chance(0)
    forms = {garbled("probabilidade", chance) for _ in range(400)}
    assert {"probalidade", "pobabilidade", "porbabilidade", "probalibidade"} <= forms
    assert "probabilidade" not in forms


def test_prefixes_get_the_hyphen_of_the_older_rules():
    found = errors(add_errors(["a autoescola e o ultrassom"] * 200))
    assert {("auto-escola", "autoescola"), ("ultra-som", "ultrassom")} <= set(found)


def test_chat_stretches_and_joins_words_and_opens_no_question():
    sentences = list(add_errors(["¿Por qué no te vas con mucho cuidado?"] * 3000, "es-MX"))
    found = errors(sentences)
    assert any("ooo" in typed for typed, _ in found)
    assert any(typed == meant.replace(" ", "") for typed, meant in found)
    assert 0.3 < sum("¿" not in gold for _, gold in sentences) / len(sentences) < 0.8


def test_grammar_accents_are_lost_without_counting_as_errors():
    sentences = list(add_errors(["eles têm que ir à loja"] * 100))
    assert 20 < sum("a" in gold for _, gold in sentences) < 80
    assert not {("a", "à"), ("tem", "têm")} & set(errors(sentences))


def test_nothing_in_gives_nothing_out():
    assert list(add_errors(["", "  "])) == [([], []), ([], [])]
