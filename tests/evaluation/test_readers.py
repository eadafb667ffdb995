import re
from collections import Counter
from dataclasses import replace

import pytest
from saved_forms import ALL_FORMS

from speller.errors import InputError, OptionError
from speller.evaluation import corpus_digest, read_corpus
from speller.evaluation.sentence import infer_class

JSONL = '{"tokens": ["Nao", "a", "pesar"], "gold": ["Não", "apesar", ""]}\n' * 2
SAVED = ALL_FORMS | {
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "blank lines": lambda text: ("\n" + text.replace("\n", "\n \n")).encode(),
    "no last line end": lambda text: text.rstrip().encode(),
}


def test_xml_keeps_its_own_classes(corpus):
    first, second, _ = corpus
    assert first.tokens == ("O", "fogao", "e", "pezado", ".")
    assert first.gold == ("O", "fogão", "é", "pesado", ".")
    assert first.classes == (None, "diac", "diac", "phono", None)
    assert [label.real_word for label in first.labels if label] == [False, True, False]
    # Slang is an error although its status is "correct", but stays out of the totals.
    assert second.classes == ("int_slang", None, "phono", None, "other")
    assert [label.counted for label in second.labels if label] == [False, True, False]


def test_inferred_errors_all_count_and_case_is_no_error(write):
    path = write("a.jsonl", [("vc|esta|no|brasil|pezado", "você|está|no|Brasil|pesado")])
    [sentence] = read_corpus(path, language="pt-BR", lexicon={"esta"})
    rows = [label and label.row for label in sentence.labels]
    assert rows == ["int_slang", "real-word diac", None, None, "non-word phono"]
    assert all(label.counted for label in sentence.labels if label)
    [plain] = read_corpus(path)
    assert [label.row for label in plain.labels if label] == ["int_slang", "diac", "typo"]


@pytest.mark.parametrize(
    ("typed", "gold", "expected"),
    [
        ("aviao", "avião", "diac"),
        ("tbm", "também", "int_slang"),
        ("p/", "para", "int_slang"),
        ("lindooo", "lindo", "int_slang"),
        ("xuva", "chuva", "phono"),
        ("janla", "janela", "typo"),
        ("derepente", "de repente", "typo"),
        ("pesar", "", "typo"),
    ],
)
def test_inferred_class(typed, gold, expected):
    assert infer_class(typed, gold, "pt-BR") == expected


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.tsv", "nao\tnão\nporisso\tpor isso\n"),
        ("a.txt", "nao\tnão\nporisso\tpor isso\n"),
        ("a.txt", "nao;não\nporisso;por isso\n"),
        ("a.csv", "My list\nWrong;Right\nnao;não\n;\nporisso;por isso\n"),
    ],
)
def test_pair_lists(write, name, text):
    pairs = [(s.tokens, s.gold, s.isolated) for s in read_corpus(write(name, text))]
    assert pairs == [(("nao",), ("não",), True), (("porisso",), ("por isso",), True)]


def test_clean_text_is_cut_into_tokens_with_no_errors(write):
    first, second = read_corpus(write("a.txt", "Sim, chegou.\n\n<b>Ótimo</b>\n"))
    assert first.tokens == first.gold == ("Sim", ",", "chegou", ".")
    assert not any(first.classes + second.classes)


@pytest.mark.parametrize("form", SAVED)
@pytest.mark.parametrize("suffix", ["xml", "jsonl", "tsv", "txt"])
def test_saved_forms_agree(write, xml_text, suffix, form):
    text = {"xml": xml_text, "jsonl": JSONL, "tsv": "nao\tnão\n", "txt": "Não é.\nJá.\n"}[suffix]
    expected = read_corpus(write(f"clean.{suffix}", text))
    assert read_corpus(write(f"saved.{suffix}", SAVED[form](text))) == expected
    assert read_corpus(write("misnamed.dat", SAVED[form](text))) == expected


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ('{"tokens": ["a"]', "not valid JSON"),
        ('{"tokens": ["a"]}', 'the field "gold"'),
        ('["a"]', 'the field "tokens"'),
        ('{"tokens": "a", "gold": "a"}', "list of strings"),
        ('{"tokens": ["a"], "gold": [null]}', "list of strings"),
        ('{"tokens": ["a", "b"], "gold": ["ab"]}', "equally long"),
        ('{"tokens": [""], "gold": ["a"]}', "empty string"),
        pytest.param("[" * 100_000, "too deeply", id="deep"),
    ],
)
def test_a_bad_json_row_names_its_line(write, row, message):
    with pytest.raises(InputError, match=rf"a\.jsonl, line 4: .*{re.escape(message)}"):
        read_corpus(write("a.jsonl", f"{JSONL}\n{row}\n"))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('correct_form="fogão" ', "", "no correct_form"),
        ('"diac" contextual="no"', '"accent" contextual="no"', "use one of typo"),
        ('"diac" contextual="no"', '"diac" contextual="maybe"', "yes or no"),
        (">fogao<", "><", "empty"),
        (">fogao</w>", ">fogao</x>", "not well-formed"),
        (">fogao</w>", ">fogao</w> solto", "outside any <w>"),
        (">fogao</w>", ">fogao<w/></w>", "directly in a <sentence>"),
    ],
)
def test_a_bad_xml_word_names_its_line(write, xml_text, old, new, message):
    with pytest.raises(InputError, match=rf"a\.xml, line 6: .*{message}"):
        read_corpus(write("a.xml", xml_text.replace(old, new)))


def test_xml_entities_are_refused(write, xml_text):
    outside = write("outside.txt", "segredo").as_uri()
    for entity in ('<!ENTITY a "aa"><!ENTITY b "&a;&a;">', f'<!ENTITY b SYSTEM "{outside}">'):
        text = xml_text.replace("<corpus>", f"<!DOCTYPE corpus [{entity}]><corpus>")
        with pytest.raises(InputError, match=r"line 2: XML entities"):
            read_corpus(write("a.xml", text.replace("ontem", "&b;")))


def test_empty_missing_and_binary_files_are_refused(write, tmp_path):
    for path, message in [
        (write("empty.txt", "\n"), "no sentences"),
        (write("other.xml", "<?xml version='1.0'?><books/>"), "no sentences"),
        (write("binary.txt", bytes(range(32)) * 9), "binary"),
        (tmp_path / "missing.xml", "cannot read"),
        (tmp_path, "not a regular file"),
    ]:
        with pytest.raises(InputError, match=message):
            read_corpus(path)


def test_digest_follows_tokens_and_gold_alone(corpus, write):
    rows = [("|".join(s.tokens).upper(), "|".join(s.gold)) for s in reversed(corpus)]
    assert corpus_digest(read_corpus(write("copy.jsonl", rows))) == corpus_digest(corpus)
    relabelled = [*corpus[:2], replace(corpus[2], gold=corpus[2].tokens)]
    assert len({corpus_digest(c) for c in (corpus, corpus[:2], relabelled)}) == 3


def test_the_real_corpora_have_their_published_counts(shared):
    folder = shared / "data" / "errors" / "pt-BR"
    for name, expected in (
        ("nilc-ugc.xml", {True: 3084, False: 229}),
        ("dantestocks.jsonl", {True: 1570}),
    ):
        labels = (label for s in read_corpus(folder / name) for label in s.labels if label)
        assert Counter(label.counted for label in labels) == expected


LABELLED = [
    (
        ("Ela", "nao", "veio", ",", "a", "pesar", "disso"),
        ("Ela", "não", "veio", ",", "apesar", "", "disso"),
    ),
    (("Chegou", "derepente", "aqui"), ("Chegou", "de repente", "aqui")),
]
CLEAN = [(gold, gold) for gold in [("Ela", "não", "veio", ",", "viu"), ("Chegou", "de", "novo")]]
TYPED, RIGHT = '"Ela nao veio, a pesar disso"', '"Ela não veio, apesar disso"'
SHAPES = {
    "tokens": (
        'Ela|Ela\nnao|não\nveio|veio\n","|","\na|apesar\npesar|\ndisso|disso\n\n'
        "Chegou|Chegou\nderepente|de repente\naqui|aqui\n",
        LABELLED,
    ),
    "sentences": (f"{TYPED}|{RIGHT}\nChegou derepente aqui|Chegou de repente aqui\n", LABELLED),
    "unknown names": (
        f"id|um|dois\n1|{TYPED}|{RIGHT}\n2|Chegou derepente aqui|Chegou de repente aqui\n",
        LABELLED,
    ),
    "right first": (
        f"corrigido|original\n{RIGHT}|{TYPED}\n|\nChegou de repente aqui|Chegou derepente aqui\n",
        LABELLED,
    ),
    "clean": ('id|texto\n1|"Ela não veio, viu"\n|\n2|Chegou de novo\n', CLEAN),
    "clean, no header": ('1|"Ela não veio, viu"\n2|Chegou de novo\n', CLEAN),
    "clean, with names": ('origem|texto\nloja|"Ela não veio, viu"\nsite|Chegou de novo\n', CLEAN),
}


@pytest.mark.parametrize("title", ["", "Frases de março\n\n"])
@pytest.mark.parametrize("separator", "\t;,")
@pytest.mark.parametrize("shape", SHAPES)
def test_tables_are_told_apart_however_they_are_saved(write, shape, separator, title):
    text, expected = SHAPES[shape]
    for name, form in ("a.txt", "utf-8"), ("a.csv", "windows"), ("a.csv", "gzip of utf-16"):
        found = read_corpus(write(name, SAVED[form](title + text.replace("|", separator))))
        assert [(s.tokens, s.gold) for s in found] == expected
        assert not any(sentence.isolated for sentence in found)


def test_quotes_and_hashtags_are_tokens_in_multilexnorm(write):
    [sentence] = read_corpus(write("a.norm", '"\t"\n#top\t#top\na\tapesar\npesar\n"\t"\n'))
    assert sentence.gold == ('"', "#top", "apesar", "", '"')


def test_a_format_and_columns_can_be_named(write):
    path = write("a.csv", "a;b\nnao;não\nvc;você\n")
    assert [s.gold for s in read_corpus(path, columns=["b"])] == [("não",), ("você",)]
    assert [s.gold for s in read_corpus(path, columns=["b", "a"])] == [("nao",), ("vc",)]
    [sentence] = read_corpus(write("b.tsv", "nao\tnão\nvc\tvocê\n"), format="multilexnorm")
    assert sentence.gold == ("não", "você")
    with pytest.raises(OptionError, match="choose one of xml"):
        read_corpus(path, format="conll")


def test_json_arrays_and_fields(write):
    array = write("a.json", f"[{','.join(JSONL.splitlines())}]")
    assert read_corpus(array) == read_corpus(write("a.jsonl", JSONL))
    pairs = write("b.jsonl", '{"n": 1, "raw": "Eu nao sei", "norm": "Eu não sei"}\n')
    assert [s.gold for s in read_corpus([pairs, pairs])] == [("Eu", "não", "sei")] * 2


def test_a_sentence_without_its_correction_is_refused(write):
    with pytest.raises(InputError, match="the row of 'Ela veio ontem' has an empty cell"):
        read_corpus(write("a.csv", "errado;certo\nEu nao sei;Eu não sei\nEla veio ontem;\n"))
