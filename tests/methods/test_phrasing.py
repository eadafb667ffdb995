"""Trigram scores by ids are KenLM's own, to the last bit."""

import random

import pytest
from golden import record

from speller.methods.boosted.analysis import Analyser
from speller.methods.boosted.phrasing import Phrasing
from speller.methods.boosted.records import EDGE
from speller.pack.pack import Pack
from speller.pack.trigrams import Trigrams


@pytest.mark.parametrize("language", record.LANGUAGES)
def test_a_phrase_scores_as_in_kenlm(language):
    pack, chance = Pack.open(language), random.Random(0)
    Trigrams(pack.ngrams.path)  # or else KenLM would be compared with itself
    analyser, phrasing = Analyser(pack), Phrasing(pack)
    for tokens in record.lines(language)[:150]:
        line = [EDGE, EDGE, *map(analyser.token, tokens), EDGE, EDGE]
        for at in range(2, len(line) - 2):
            far_left, left, own, right, far_right = line[at - 2 : at + 3]
            texts = [token.reading.text for token in line[at - 2 : at + 3]]
            before = ["<s>"] if left.stop else ["<s>" if far_left.stop else texts[0], texts[1]]
            after = texts[3:4] if right.stop else texts[3:]
            phrasing.around(far_left, left, right, far_right)
            for word in own.word, chance.choice(line[2:-2]).word, analyser.word("de la"):
                phrase = " ".join([*before, word.text, *after])
                assert phrasing.score(word) == pack.ngrams.score(phrase), phrase


@pytest.mark.parametrize("kept", [0, 60, 200, 10**6, -100])
def test_a_file_that_is_cut_short_is_refused(tmp_path, kept):
    (tmp_path / "cut.klm").write_bytes(Pack.open("gl").ngrams.path.read_bytes()[:kept])
    with pytest.raises(ValueError):
        Trigrams(tmp_path / "cut.klm")
