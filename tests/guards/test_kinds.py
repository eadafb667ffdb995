"""Each kind of text that stays as typed, beside text like it that must still be corrected."""

import csv
import pickle
from collections import Counter
from pathlib import Path

import pytest

from speller import METHODS, Speller
from speller.corrector import _restore
from speller.text.edits import apply
from speller.text.tokens import split

with Path(__file__).with_name("cases.tsv").open(encoding="utf-8", newline="") as file:
    CASES = list(csv.reader(file, delimiter="\t", quoting=csv.QUOTE_NONE))[1:]

SPANISH = "ella nunca me contestó el mensaje"


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case[1]}: {case[0]}")
def test_every_way_in_agrees(spellers, case):
    speller, typed, expected = spellers(case[1]), case[2], case[-1]
    assert speller.correct(typed) == expected
    assert apply(typed, speller.check(typed)) == expected
    assert apply(typed, [e for e in speller.explain(typed) if e.replacement]) == expected
    assert split(" ".join(speller.correct_tokens(split(typed)))) == split(expected)


@pytest.mark.parametrize("method", METHODS)
def test_the_guards_serve_every_method(method):
    speller = Speller(method=method)
    kept = "A PF e a Thaynara viram {usuario} com 2 tb, n-não é, todes, pro reo"
    assert speller.correct(f"{kept} tambem\n{SPANISH}") == f"{kept} também\n{SPANISH}"


def test_the_foreign_guard_has_a_switch_that_pickles():
    bold = pickle.loads(pickle.dumps(Speller(skip_foreign=False)))
    assert bold.correct(SPANISH).startswith("ela nunca me contestou")


def test_a_pickle_without_the_switch_has_the_guard():
    options = {"method": "boosted", "min_confidence": None, "slang": True, "replace": {}}
    old = _restore("pt-BR", options | dict.fromkeys(["keep", "add", "protect"], ()), None)
    assert old.correct(SPANISH) == SPANISH


def test_foreign_lines_are_counted_by_language(spellers):
    lines = Counter()
    texts = [f"{SPANISH}\n{SPANISH}", "nao sei", "la livraison est arrivée très tard", None]
    found = list(spellers("pt-BR").check_many(texts, foreign_lines=lines))
    assert list(map(len, found)) == [0, 1, 0, 0]
    assert lines == {"es": 2, "fr": 1}


def test_the_users_replacements_outrank_the_guards():
    speller = Speller(replace={"pf": "polícia", "<br>": "/", "ella": "ela", "ela": "ele"})
    assert speller.correct("a PF<br>nao") == "a POLÍCIA/não"
    assert speller.correct(SPANISH) == SPANISH.replace("ella", "ela")


def test_signed_chat_follows_the_slang_switch():
    assert Speller(slang=False).correct("bom d+ mas n~ao liga") == "bom d+ mas não liga"


def test_a_loose_accent_is_an_error_of_accents(spellers):
    assert [c.error_class for c in spellers("pt-BR").check("n~ao sei")] == ["diac"]


def test_tokens_cut_out_of_markup_stay(spellers):
    tokens = ["Ola", "{", "usuario", "}", "<", "a", "href", "=", '"', "/", "promocao", '"', ">"]
    assert spellers("pt-BR").correct_tokens([*tokens, "nao"])[1:] == [*tokens[1:], "não"]
