import pickle
import subprocess
import sys

import pytest

from speller import OptionError, Speller
from speller.corrector import _restore

TYPED = "vc nao viu o prodto exelente"


@pytest.mark.parametrize(
    "classes, expected",
    [
        (["diac"], "vc não viu o prodto exelente"),
        ({"typo", "phono"}, "vc nao viu o produto excelente"),
        (["int_slang"], "você nao viu o prodto exelente"),
        ([], TYPED),
    ],
)
def test_only_the_chosen_classes_are_corrected(classes, expected):
    speller = pickle.loads(pickle.dumps(Speller(error_classes=classes)))
    assert speller.correct(TYPED) == " ".join(speller.correct_tokens(TYPED.split())) == expected
    assert {found.error_class for found in speller.check(TYPED)} == set(classes)


def test_the_users_replacements_are_made_all_the_same():
    speller = Speller(error_classes=["diac"], replace={"prodto": "artigo"})
    assert speller.correct(TYPED) == "vc não viu o artigo exelente"


@pytest.mark.parametrize("classes, message", [("diac", "takes a list"), (["accent"], "some of")])
def test_a_wrong_class_is_refused(classes, message):
    with pytest.raises(OptionError, match=message):
        Speller(error_classes=classes)


def test_a_pickle_without_the_later_options_corrects_as_before():
    first = {"method": "boosted", "min_confidence": None, "slang": True, "replace": {}}
    speller = _restore("pt-BR", first | dict.fromkeys(("keep", "add", "protect"), ()), None)
    assert speller.correct(TYPED) == "você não viu o produto excelente"


def test_capitals_are_not_loaded_unless_asked_for():
    program = "import speller, sys; speller.Speller().correct('nao'); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "speller.corrector" in modules
    assert "speller.capitals" not in modules
