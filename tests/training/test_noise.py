import pytest

from speller import add_errors
from speller.evaluation.sentence import label
from speller.text.tokens import split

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


def test_nothing_in_gives_nothing_out():
    assert list(add_errors(["", "  "])) == [([], []), ([], [])]
