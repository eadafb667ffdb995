import shutil

import numpy as np
import pytest

from speller import InputError, OptionError
from speller.errors import InputWarning
from speller.speech import listen
from speller.speech.audio import RATE, read_audio, resample


def named(errors):
    return [(error.word, error.pattern) for error in errors]


def test_describes_an_error(said):
    [error] = listen(said("I sink so"), "I think so!")
    assert error[:4] == ("think", "th-fronting", "θɪŋk", "sɪŋk")
    assert 0.2 < error.start < 0.4 < 0.6 < error.end < 0.8
    assert 0.5 <= error.confidence <= 1
    assert "língua" in error.advice.pt
    assert "tongue" in error.advice.en


def test_leaves_a_right_sentence_alone(said):
    prompt = "The three small boats were moving along the river."
    assert listen(said(prompt), prompt) == []


@pytest.mark.parametrize(
    ("spoken", "prompt", "patterns"),
    [
        ("eeskool", "school", {"initial epenthesis"}),
        ("bookie", "book", {"coda epenthesis"}),
    ],
)
def test_hears_errors_that_make_no_word(said, spoken, prompt, patterns):
    assert {error.pattern for error in listen(said(spoken), prompt)} == patterns


def test_finds_several_errors_in_a_word(said):
    errors = listen(said("boachy"), "boat", min_confidence=0.2)
    assert [error.heard for error in errors] == ["boʊtʃ", "boʊti"]


@pytest.mark.parametrize(
    ("spoken", "prompt", "pattern"),
    [
        ("sick", "thick", "th-fronting"),
        ("badge", "bad", "palatalization"),
        ("hat", "rat", "consonantal change"),
        ("ship", "sheep", "vowel change"),
    ],
)
def test_real_minimal_pairs(recorded, spoken, prompt, pattern):
    assert named(listen(recorded(spoken), prompt)) == [(prompt, pattern)]
    assert listen(recorded(spoken), spoken) == []


def test_a_higher_confidence_only_drops_errors(said):
    path = said("I sink zat ze doggy is here")
    low, high = (listen(path, "I think that the dog is here", min_confidence=p) for p in (0.1, 0.7))
    assert high == [error for error in low if error.confidence >= 0.7]
    assert 0 < len(high) < len(low)


def test_times_count_the_silence_before_the_speech(said):
    samples = read_audio(said("I sink so"))
    [plain] = listen((samples, RATE), "I think so")
    padded = resample(np.pad(samples / 20, 3 * RATE), RATE, 44_100)
    [late] = listen((np.stack([padded, padded], axis=1), 44_100), "I think so")
    assert (late.start, late.end) == pytest.approx((plain.start + 3, plain.end + 3), abs=0.03)


def test_another_word_in_a_sentence_is_unclear_not_a_pattern(said):
    errors = listen(said("We bought a yellow house today"), "We bought a cheap house today")
    assert [error[:4] for error in errors] == [("cheap", "unclear", "tʃip", "")]


@pytest.mark.parametrize(
    ("spoken", "prompt"),
    [
        ("banana", "think"),
        ("Where is the railway station", "I think so"),
        ("I think so but my brother would never agree with me", "I think so"),
        ("I think", "I think that the weather will be fine tomorrow"),
        ("so", "so " * 1000),
    ],
    ids=["word", "sentence", "more", "less", "book"],
)
def test_refuses_other_words(said, spoken, prompt):
    with pytest.raises(InputError, match="does not sound like the prompt"):
        listen(said(spoken), prompt)


@pytest.mark.parametrize(
    ("samples", "message"),
    [
        (np.zeros(RATE), "silent"),
        (np.random.default_rng(0).normal(0, 0.1, RATE), "no speech"),
        (np.sin(np.arange(RATE) / 10), "no speech"),
        (np.sin(np.arange(61 * RATE) / 10), "limit is 60 s"),
    ],
)
def test_refuses_what_is_not_a_short_utterance(samples, message):
    with pytest.raises(InputError, match=message):
        listen((samples, RATE), "think")


@pytest.mark.parametrize(
    ("prompt", "message"),
    [("I thinkk so", "'thinkk'"), ("2.5 cats & dogs", r"'2\.5', '&'"), (" ?! ", "no words")],
)
def test_names_what_is_wrong_with_a_prompt(prompt, message):
    with pytest.raises(InputError, match=message):
        listen("unread.wav", prompt)


@pytest.mark.parametrize("value", [-0.1, 50, float("nan"), "high"])
def test_refuses_a_confidence_out_of_range(value):
    with pytest.raises(OptionError, match="from 0 to 1"):
        listen("unread.wav", "think", min_confidence=value)


def test_warns_of_a_poor_recording_and_finds_no_error_in_it(said):
    prompt = "She sells six shells"
    samples = read_audio(said(prompt))
    with pytest.warns(InputWarning, match="telephone"):
        assert listen((resample(samples, RATE, 8_000), 8_000), prompt) == []
    noise = np.random.default_rng(0).normal(0, samples.std() / 7, len(samples))
    with pytest.warns(InputWarning, match="noisy"):
        assert listen((samples + noise, RATE), prompt) == []


def test_another_model(said, tmp_path):
    import pocketsphinx

    path, model = said("I sink so"), tmp_path / "model"
    with pytest.raises(InputError, match="not a Sphinx acoustic model"):
        listen(path, "I think so", model=model)
    shutil.copytree(pocketsphinx.get_model_path("en-us/en-us"), model)
    assert named(listen(path, "I think so", model=model)) == [("think", "th-fronting")]
    broken = model.rename(tmp_path / "broken")
    (broken / "mdef").write_bytes(b"BMDF")
    with pytest.raises(InputError, match="mdef is damaged"):
        listen(path, "I think so", model=broken)
