"""The figures of docs/phonetics-pt-BR.md must not fall."""

import shutil
from pathlib import Path

import pytest

from eval.phonetics import pt_br as phonetics_pt


def test_agreement_with_aeiouado(shared):
    tallies = phonetics_pt.score(phonetics_pt.cross_validate(shared))
    everything = tallies[phonetics_pt.ALL]
    assert everything.symbols.weighted_f1 >= 0.987
    assert everything.phones.weighted_f1 >= 0.985
    assert min(everything.phones.f1("ɛ"), everything.phones.f1("ɔ")) >= 0.85
    assert everything.stress >= 0.986
    assert tallies[phonetics_pt.COMMON_WORDS].stress >= 0.995


def test_loanwords_are_found_among_unseen_words():
    pytest.importorskip("wordfreq")
    if not (shutil.which("hunspell") and Path("/usr/share/hunspell/pt_BR.dic").exists()):
        pytest.skip("needs the hunspell command and its pt_BR dictionary")
    from eval.phonetics import loanwords

    assert loanwords.measure()["Mean"]["f1-score"] >= 0.94
