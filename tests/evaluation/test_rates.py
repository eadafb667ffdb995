import json
from types import SimpleNamespace

import pytest

from speller.errors import InputError, OptionError
from speller.evaluation import assign_folds, cross_validate, evaluate, read_corpus, score
from speller.results import Correction, Suggestion


def sentence(typed, gold):
    return SimpleNamespace(tokens=typed.split("|"), gold=gold.split("|"))


def counts(rate):
    return rate.count, rate.total


class Scripted:
    """A checker that proposes (replacement, confidence, span) for the tokens of its table."""

    def __init__(self, **table):
        self.table = table

    def check_tokens(self, tokens, *, min_confidence=0.5):
        found = (
            (i, token, *self.table[token]) for i, token in enumerate(tokens) if token in self.table
        )
        return [
            Correction(i, i + span, token, word, "typo", confidence)
            for i, token, word, confidence, span in found
            if confidence >= min_confidence
        ]

    def correct_tokens(self, tokens):
        corrected = list(tokens)
        for c in self.check_tokens(tokens):
            corrected[c.start : c.end] = [c.replacement] + [""] * (c.end - c.start - 1)
        return corrected

    def correct(self, text):
        return " ".join(filter(None, self.correct_tokens(text.split())))

    def suggest(self, word):
        return [Suggestion(*self.table[word][:2], ())] if word in self.table else []


def test_the_papers_rates(corpus, replacing):
    system = replacing(fogao="FOGÃO", pezado="pecado", Chgou="Chegou", Vc="Você", do="de", O="o")
    report = evaluate(system, corpus)
    assert counts(report.detection) == (3, 5)
    assert counts(report.correction) == (2, 5)
    assert counts(report.false_negatives) == (2, 5)
    assert counts(report.false_positives) == (1, 5)
    assert counts(report.words_changed) == (1, 4)
    assert {row: counts(rate) for row, rate in report.classes.items()} == {
        "typo": (1, 1),
        "real-word phono": (0, 1),
        "non-word phono": (0, 1),
        "real-word diac": (0, 1),
        "non-word diac": (1, 1),
        "int_slang": (1, 1),
        "other": (0, 1),
    }
    assert [(m.sentence.tokens[m.position], m.kind) for m in report.mistakes] == [
        ("e", "missed"),
        ("pezado", "miscorrected"),
        ("gosta", "missed"),
        ("do", "false positive"),
        ("tablete", "missed"),
    ]
    assert json.loads(json.dumps(report.as_dict()))["correction"]["value"] == 0.4


def test_decomposed_accents_compare_equal():
    assert score([["na\u0303o"]], [sentence("nao", "não")]).correction.value == 1


def test_a_rate_with_no_total_is_none():
    report = evaluate(list, [sentence("bom", "bom")])
    assert (report.correction.value, report.correction.low) == (None, None)
    assert "Correction" not in str(report)


def test_a_system_that_works_in_place_does_not_alter_the_corpus():
    def in_place(tokens):
        tokens[0] = "não"
        return tokens

    assert evaluate(in_place, [sentence("nao", "não")]).detection.value == 1


@pytest.mark.parametrize("answer", [["a"], "ab", None, ["a", None]])
def test_a_malformed_answer_names_its_sentence(answer):
    with pytest.raises(InputError, match=r"(?i)sentence 1\b"):
        evaluate(lambda _: answer, [sentence("a|b", "a|b")])


def test_intervals_match_the_binomial_and_follow_the_seed(replacing):
    corpus = [sentence("x", "y"), sentence("z", "y")] * 200
    rate = evaluate(replacing(x="y"), corpus).correction
    assert (rate.low, rate.high) == pytest.approx((0.451, 0.549), abs=0.008)
    assert evaluate(replacing(x="y"), corpus).correction == rate
    assert evaluate(replacing(x="y"), corpus, seed=1).correction != rate


def test_intervals_widen_when_errors_cluster_in_sentences(replacing):
    corpus = [sentence("|".join(typed * 20), "|".join("y" * 20)) for typed in "xz" * 10]
    rate = evaluate(replacing(x="y"), corpus).correction
    assert counts(rate) == (200, 400)
    assert rate.high - rate.low > 0.35


def test_folds_go_by_text_and_are_even():
    corpus = [sentence(f"{word}|{n}", f"casa|{n}") for word in ("caza", "CAZA") for n in range(50)]
    folds = assign_folds(corpus, 5)
    assert folds[:50] == folds[50:]
    assert sorted(folds) == sorted([0, 1, 2, 3, 4] * 20)
    assert assign_folds(corpus[::-1], 5) == folds[::-1]
    assert assign_folds(corpus, 5, seed=1) != folds


@pytest.mark.parametrize("folds", [0, 1, 4])
def test_impossible_folds_are_refused(corpus, folds):
    with pytest.raises(OptionError, match="folds must be"):
        cross_validate(lambda _: list, corpus, folds)


def test_memorising_earns_nothing_on_unseen_pairs(replacing):
    common = [sentence(f"nao|{n}", f"não|{n}") for n in range(10)]
    rare = [sentence(f"erro{n}", f"certo{n}") for n in range(5)] * 2
    sizes = []

    def memorise(training):
        sizes.append(len(training))
        return replacing(**{s.tokens[0]: s.gold[0] for s in training})

    report = cross_validate(memorise, common + rare, 5)
    assert sum(sizes) == 4 * 20
    assert counts(report.correction) == (10, 20)
    assert counts(report.unseen_pairs) == (0, 10)


def test_the_confidence_curve_and_calibration():
    corpus = [sentence("nao|a|pesar|e|bom|mau", "não|apesar||é|bom|mau")]
    system = Scripted(
        nao=("não", 0.995, 1), a=("apesar", 0.7, 2), e=("é", 0.3, 1), bom=("boi", 0.35, 1)
    )
    report = evaluate(system, corpus)
    points = {point.threshold: point[1:] for point in report.curve.points}
    assert [points[t] for t in (0.3, 0.5, 0.8)] == [(1, 0.5), (0.75, 0), (0.25, 0)]
    assert points[0.5] == (report.correction.value, report.false_positives.value)
    assert [tuple(row) for row in report.curve.calibration] == [
        (0.2, 0.4, 2, pytest.approx(0.325), 0.5),
        (0.6, 0.8, 1, 0.7, 1),
        (0.99, 1, 1, 0.995, 1),
    ]
    assert report.curve.calibration_error == pytest.approx((2 * 0.175 + 0.3 + 0.005) / 4)
    assert evaluate(system.correct_tokens, corpus).curve is None


def test_a_pair_list_is_scored_by_the_first_suggestion(write):
    pairs = read_corpus(write("a.tsv", "meza\tmesa\na pesar\tapesar\nxyz\tcasa\n"))
    report = evaluate(Scripted(meza=("mesa", 0.1, 1), a=("apesar", 0.9, 2)), pairs)
    assert counts(report.correction) == (2, 3)
    assert report.curve is None


def test_error_reduction_is_corrections_less_harm_over_all_errors(corpus, replacing):
    helpful = evaluate(replacing(fogao="fogão", Vc="Você", pezado="pecado", do="de"), corpus)
    assert (helpful.error_reduction.count, helpful.error_reduction.total) == (1, 7)
    harmful = evaluate(replacing(do="de", ontem="hoje"), corpus)
    assert harmful.error_reduction.value == -2 / 7
    assert "-28.6% (-" in str(harmful)
