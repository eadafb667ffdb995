import pytest

from lm.manner import varied


def forms(line, language):
    return {varied(f"{line} #{seed}", language).partition(" #")[0] for seed in range(200)}


@pytest.mark.parametrize(
    ("language", "line", "other"),
    [
        ("pt-BR", "levou vinte e cinco dias", "levou 3 dias"),
        ("pt-BR", "serve pra tudo", "serve para tudo"),
        ("es-MX", "tardó treinta y dos días", "tardó 3 días"),
        ("gl", "tardou catro días", "tardou 3 días"),
    ],
)
def test_a_line_is_varied_at_times(language, line, other):
    assert forms(line, language) == {line, other}


@pytest.mark.parametrize("line", ["a prata do pronto-socorro", "os dois sabem", "é porque caiu"])
def test_other_words_and_other_senses_stay(line):
    assert forms(line, "pt-BR") == {line}


def test_a_line_always_varies_in_the_same_way():
    assert len({varied("dois dias pra chegar", "pt-BR") for _ in range(30)}) == 1
