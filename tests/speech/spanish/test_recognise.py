import os
from pathlib import Path

import pytest

from speller import InputError, OptionError
from speller.errors import InputWarning
from speller.speech import label, recognise, train_model
from speller.speech.acoustics.search import Span
from speller.speech.audio import resample
from speller.speech.learning import tailoring, trainer


@pytest.mark.parametrize("rate", [8000, 16000])
@pytest.mark.parametrize("text", ["tres cero siete", "nueve ocho uno uno", "dos cuatro cinco seis"])
def test_digits_are_the_default(said, text, rate):
    samples, own_rate = said(text)
    assert recognise((resample(samples, own_rate, rate), rate)) == text


@pytest.mark.parametrize(
    ("text", "words", "heard"),
    [
        ("sí", "yes-no", "sí"),
        ("no", "yes-no", "no"),
        ("jota, u, a, ene, doble ve", "letters", "j u a n w"),
        ("Oaxaca, San Luis, 15", ["San Luis", "Sonora", "Oaxaca", "15"], "Oaxaca San Luis 15"),
    ],
)
def test_other_vocabularies(said, text, words, heard):
    assert recognise(said(text), words=words) == heard


def test_single_gives_one_word(said):
    assert recognise(said("sol dado"), words=["sol", "dado"]) == "sol dado"
    assert recognise(said("sol dado"), words=["sol", "dado", "soldado"], single=True) == "soldado"


def test_other_words_are_not_taken_for_digits(said):
    assert recognise(said("La jirafa camina por la playa.")) == ""


@pytest.mark.parametrize("words", [[], "sí", [1]])
def test_a_wrong_vocabulary_is_refused(said, words):
    with pytest.raises(OptionError, match="words must be"):
        recognise(said("sí"), words=words)


def test_the_command(run, record, tmp_path):
    record("a.wav", "cinco ocho"), record("b.ogg", "mañana")
    (tmp_path / "words.txt").write_text("mañana\nayer\n", encoding="utf-8-sig")
    assert run("recognise", "a.wav").stdout == "cinco ocho\n"
    result = run("recognise", "a.wav", "b.ogg", "--words", "words.txt", "--single")
    assert (result.exit_code, result.stdout) == (1, "a.wav\t\nb.ogg\tmañana\n")
    assert "none of the words was heard in a.wav" in result.stderr


@pytest.fixture
def corpus(record, tmp_path):
    """Words that only the dictionary can pronounce."""
    pytest.importorskip("torch")
    (tmp_path / "words.tsv").write_text("# test\nleft\tˈ m a . s a\nRight  l i n o\n", "utf-8")
    sounds = {"left": "masa", "right": "lino"}
    for number, text in enumerate(["left", "right", "left right", "right right left"]):
        path = record(f"in/{number}.wav", " ".join(sounds[word] for word in text.split()))
        path.with_suffix(".txt").write_text(text)
    return tmp_path / "in"


@pytest.mark.skipif(os.environ.get("CI") != "true", reason="slow: runs when CI=true")
def test_the_command_trains_a_model_that_keeps_its_dictionary(corpus, run, record):
    options = "--dictionary", "words.tsv", "--from-scratch"
    assert run("train-speech", "in", "-o", "model.npz", *options).exit_code == 0
    record("new.wav", "lino masa masa", pitch=170)
    assert run("recognise", "new.wav", "--model", "model.npz").stdout == "right left left\n"
    assert "\tl\n" in run("label", "new.wav", "right left left", "--model", "model.npz").stdout


def test_training_names_a_recording_that_does_not_fit(corpus, said, monkeypatch):
    monkeypatch.setattr(tailoring, "_MAX_REPEATS", 3)
    (corpus / "0.txt").write_text("right " * 20)
    shares = []
    with pytest.warns(InputWarning, match=r"0\.wav does not fit"):
        model = train_model(corpus, dictionary=corpus / "../words.tsv", progress=shares.append)
    assert recognise(said("masa lino masa"), model=model) == "left right left"
    assert 25 < model.word_cost < 50
    assert model.weighs_novelty and not model.least_frames  # Too few uses of any phone.
    assert shares == sorted(shares) and shares[-1] == 1


def test_a_phone_may_be_as_short_as_all_but_its_shortest_uses():
    spans = [Span("t̪", 0, frames) for frames in [3, *range(8, 48)]]
    spans += [Span("ai", 0, 12)] * 20 + [Span("s", 0, 2)] * 20 + [Span("m", 0, 30)] * 19
    assert tailoring._least_frames(spans) == {"t": 9, "a": 6, "i": 6, "s": 3}


def test_a_model_that_release_0_2_0_trained_still_works(said):
    """Its `train_model` made the file from our own voice, with a narrower network."""
    model = Path(__file__).with_name("trained-by-0.2.0.npz")
    audio = said("lino masa masa")
    assert recognise(audio, model=model) == "right left left"
    segments = label(audio, "right left left", model=model)
    assert "".join(phone for phone, *_ in segments if phone != "sil") == "linomasamasa"


@pytest.mark.parametrize("line", ["one W AH N", "one"])
def test_a_dictionary_must_be_in_ipa(tmp_path, line):
    (tmp_path / "words.txt").write_text(f"two t u\n{line}\n")
    with pytest.raises(InputError, match="line 2: after 'one'"):
        trainer.read_dictionary(tmp_path / "words.txt")
