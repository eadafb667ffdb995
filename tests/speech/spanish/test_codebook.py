import numpy as np
import pytest

from speller.speech import NoMatchError, label
from speller.speech.labelling.codebook import Run, features, model_1, model_2, quantise, solve


def runs(printed):
    return [Run(*map(int, run.rstrip(")").split("("))) for run in printed.split()]


def lengths(segments):
    return [segment.length for segment in segments]


# Section 2.1.5.1 of the paper.
AJI = runs("24(4) 1(2) 6(3) 1(2) 20(3) 56(1) 17(3) 64(2) 6(3) 38(1) 42(3) 28(2) 13(4)")
MAS = runs("28(4) 41(3) 64(1) 17(3) 7(2) 3(3) 105(2) 1(4) 3(2) 37(4)")


def test_model_1_solves_aji():
    assert model_1(AJI, k1=1) == runs("25(2) 6(1) 1(2) 93(1) 64(2) 86(1) 41(2)")
    assert lengths(model_1(AJI)) == [32, 93, 64, 86, 41]
    assert lengths(model_2(AJI)) == [32, 20, 73, 70, 38, 42, 41]
    assert [span.end for span in solve(AJI, "axi")] == [32, 125, 189, 275, 316]


def test_model_2_solves_mas():
    # The paper's three segments keep the run of 7 frames, which its own k1 of 11 drops.
    assert lengths(model_1(MAS, k1=7)) == [28, 122, 156]
    assert lengths(model_1(MAS)) == [28, 132, 146]
    assert model_2(MAS) == runs("28(4) 41(3) 91(1) 109(2) 37(4)")
    assert [span.phone for span in solve(MAS, "mas")] == ["sil", "m", "a", "s", "sil"]


def test_the_boundaries_of_two_solutions_are_averaged():
    both = runs("40(4) 12(1) 60(3) 40(4)")
    assert solve(both, "a")[1] == ("a", 46, 112)


def test_a_plosive_is_its_closure_and_the_short_run_at_its_end():
    spans = solve(runs("40(4) 50(1) 30(4) 6(3) 50(1) 40(4)"), "ata")
    assert spans[2:4] == [("t", 90, 126), ("a", 126, 176)]


def test_a_first_plosive_is_cut_from_the_silence():
    assert solve(runs("40(4) 8(2) 50(1) 40(4)"), "pa")[:2] == [("sil", 0, 40), ("p", 40, 48)]
    assert solve(runs("90(4) 50(1) 40(4)"), "pa")[1] == ("p", 70, 90)


def test_ch_has_a_closure_only_inside_a_word():
    spans = solve(runs("40(4) 30(3) 50(1) 25(4) 30(3) 50(1) 40(4)"), ["t͡ʃ", "u", "t͡ʃ", "o"])
    assert (spans[1], spans[3]) == (("t͡ʃ", 40, 70), ("t͡ʃ", 120, 175))


def test_the_codebook_pairs_siblings():
    names = quantise(np.repeat([[0.0], [1], [10], [11]], 5, axis=0))[::5]
    assert sorted(names) == [1, 2, 3, 4]
    assert names[0] % 2 == names[1] % 2 != names[2] % 2


def test_there_are_45_features_every_2_ms():
    assert features(np.random.default_rng(0).normal(size=16000)).shape == (500, 45)


def test_a_word_is_labelled_near_where_alignment_puts_it(said):
    audio = said("asa", speed=0.6)
    found, aligned = label(audio, "asa", method="codebook"), label(audio, "asa")
    assert [segment.phone for segment in found] == ["sil", "a", "s", "a", "sil"]
    assert [s.start for s in found[:4]] == pytest.approx([s.start for s in aligned[:4]], abs=0.04)


def test_no_result_is_said(said):
    with pytest.raises(NoMatchError, match="neither codebook model"):
        label(said("a"), "murciélagos alemanes", method="codebook")
