import pytest

from speller.speech.listener.cmudict import pronunciations, split_words
from speller.speech.listener.patterns import ADVICE, UNCLEAR
from speller.speech.listener.rules import RULES
from speller.speech.listener.variants import variants
from speller.speech.listener.verdict import EDIT_ALONE, EDIT_IN_SENTENCE, shipped_calibration


def rules_by_phones(word):
    return {
        " ".join(variant.phones): [edit.rule for edit in variant.edits]
        for variant in variants(word, pronunciations(word))
    }


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.name)
def test_each_rule_makes_its_example(rule):
    word, phones = rule.example
    assert rules_by_phones(word)[phones] == [rule]


def test_thirteen_patterns_have_rules_and_advice():
    assert {rule.pattern for rule in RULES} == ADVICE.keys() - {UNCLEAR}
    assert len(ADVICE) == 13 + 1


@pytest.mark.parametrize("model", [EDIT_ALONE, EDIT_IN_SENTENCE])
def test_each_rule_has_its_own_penalty(model):
    penalised = sorted(name for name in shipped_calibration()[model] if " > " in name)
    assert penalised == sorted(rule.name for rule in RULES)


def test_one_rule_makes_the_context_for_another():
    rules = rules_by_phones("boat")["B OW CH IH"]
    assert [rule.pattern for rule in rules] == ["coda epenthesis", "palatalization"]


def test_rules_combine_as_in_the_thesis_grammar():
    assert {"AE P AH L", "AE P OW", "EH P AH L", "EH P OW"} <= rules_by_phones("apple").keys()


@pytest.mark.parametrize(
    ("word", "phones"),
    [("think", "CH IH NG K"), ("dog", "D AO K IY"), ("dog", "D AO G IY IY"), ("him", "HH IH M IY")],
)
def test_rules_keep_to_their_contexts(word, phones):
    assert phones not in rules_by_phones(word)


def test_no_right_pronunciation_is_an_error():
    found = rules_by_phones("live")
    assert found["L IH V"] == found["L AY V"] == []
    every = [variant.phones for variant in variants("with", pronunciations("with"))]
    assert len(every) == len(set(every))


def test_splits_a_prompt_into_the_dictionary_words():
    words = split_words("“Don’t,” said the blue-haired café owner...twice.")
    assert words == ["Don't", "said", "the", "blue", "haired", "café", "owner", "twice"]
    assert all(map(pronunciations, words))
