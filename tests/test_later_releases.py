"""What each release since 0.1.0 stored still opens. Never make its fixtures again."""

import pickle
from pathlib import Path

import pytest

from speller import Speller

pytestmark = pytest.mark.filterwarnings("ignore:the base of the pack .* has been rebuilt")


@pytest.fixture(params=["0.2.0", "0.3.0"])
def stored(request):
    return Path(__file__).with_name("fixtures") / f"release-{request.param}"


def test_its_pickle_keeps_every_option(stored):
    speller = pickle.loads((stored / "speller.pickle").read_bytes())
    assert speller.min_confidence == 0.5 and "zyntrafex" in speller
    typed = "vc comprou pelo cel, nao? eles tem dois"
    assert speller.correct(typed) == "Vc comprou pelo celular, não? Eles têm dois"


@pytest.mark.parametrize(
    ("layer", "typed", "meant"),
    [
        ("adapted", "o kefirzl eh exelente", "o kefirzol é excelente"),
        ("trained", "o zqx novo nao chegou", "o pacote novo não chegou"),
    ],
)
def test_its_layers_keep_what_they_learnt(spellers, stored, layer, typed, meant):
    assert Speller(stored / layer).correct(typed) == meant != spellers("pt-BR").correct(typed)
