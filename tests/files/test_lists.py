import pytest
from saved_forms import ALL_FORMS

from speller.errors import InputError, InputWarning
from speller.files import read_pair_list, read_word_list

WORDS = ["açaí", "Nubank"]
PAIRS = [("blz", "beleza"), ("pfv", "por favor"), ("ñ", "não")]


@pytest.mark.parametrize("form", ALL_FORMS)
def test_lists_read_alike_in_every_saved_form(save, form):
    assert read_word_list(save(ALL_FORMS[form]("açaí\r\nNubank\r\n"))) == WORDS
    pairs = "blz\tbeleza\r\npfv\tpor favor\r\nñ\tnão\r\n"
    assert read_pair_list(save(ALL_FORMS[form](pairs))) == PAIRS


@pytest.mark.parametrize(
    "text",
    [
        "açaí\rNubank",
        "# marcas, em ordem\n\n  açaí \t\n\nNubank\xa0\n",
        '"açaí"\n"Nubank"\n',
        "açaí;;\n;;\nNubank;;\n",
        "Palavra;vezes\naçaí;120\nNubank;7\n",
        "açaí\t120\nNubank,7\n",
        "ac\u0327ai\u0301\n\ufeffNubank\n",
    ],
)
def test_untidy_word_lists(save, text):
    assert read_word_list(save(text)) == WORDS


@pytest.mark.parametrize(
    "text",
    [
        "blz,beleza\npfv, por favor\nñ,não",
        "sep=;\nblz;beleza;\n;;\npfv;por favor;\nñ;não;\n",
        '"blz","beleza"\n"pfv","por favor"\n"ñ","não"\n',
        "id,Certo,Errado\n1,beleza,blz\n,por favor,pfv\n3,não,ñ\n",
        "De;Para\nblz;beleza\npfv;por favor\nñ;não\n",
        "Minha lista;\n\nerrado;certo\nblz;beleza\npfv;por favor\nñ;não\n",
    ],
)
def test_untidy_pair_lists(save, text):
    assert read_pair_list(save(text)) == PAIRS


def test_a_quoted_replacement_may_hold_a_separator(save):
    assert read_pair_list(save('sn,"sim; não"\n')) == [("sn", "sim; não")]


@pytest.mark.parametrize("row", ["pfv por favor", "pfv;", "a;b;c"])
def test_a_pair_needs_two_cells(save, row):
    with pytest.raises(InputError, match="line 2: expected two columns"):
        read_pair_list(save(f"blz;beleza\n{row}\n"))


def test_several_words_on_a_line_are_refused(save):
    with pytest.raises(InputError, match=r"line 1: .*one word on each line"):
        read_word_list(save("açaí, Nubank\n"))


@pytest.mark.parametrize(
    "header",
    [
        "de;por",
        "DE;A",
        "original;corrigido",
        "find;replace",
        "Palavra errada;Substituir por",
        "forma_incorrecta;corrección",
        "gíria;significado",
        "termo;normalizado",
    ],
)
@pytest.mark.filterwarnings("error")
def test_a_header_is_no_rule(save, header):
    assert read_pair_list(save(f"{header}\nblz;beleza\n")) == [("blz", "beleza")]


@pytest.mark.parametrize("row", ["de;virou", "xpto;correto", "esquerda;direita"])
def test_a_first_row_that_may_be_a_header_is_kept_with_a_warning(save, row):
    with pytest.warns(InputWarning, match="line 2: .* If that row is a header"):
        pairs = read_pair_list(save(f"\n{row}\nblz;beleza\n"), lexicon={"esquerda"})
    assert pairs == [tuple(row.split(";")), ("blz", "beleza")]


@pytest.mark.parametrize("row", ["de;dê", "pra;para", "cel;celular", "mais;mas", "xpto;artigo"])
@pytest.mark.filterwarnings("error")
def test_a_plain_rule_in_the_first_row_raises_no_doubt(save, row):
    known = {"de", "pra", "cel", "mais"}
    assert read_pair_list(save(row), lexicon=known) == [tuple(row.split(";"))]
