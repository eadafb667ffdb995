from collections import defaultdict

import numpy as np
import pytest

from speller import InputError, OptionError
from speller.speech import speak, to_pho
from speller.speech.synthesis import prosody


def targets(text):
    return [target for phrase in prosody.plan(text, defaultdict(lambda: 1)) for target in phrase]


def pitch_track(samples, rate):
    import pyworld

    track, _ = pyworld.dio(samples.astype(float), rate)
    return track[track > 0]


def test_durations_follow_the_size_of_the_syllable():
    seconds = [target.seconds for target in targets("a la gran mesa")[1:8]]
    assert seconds == pytest.approx([1.12, 0.82, 0.82, 0.66, 0.66, 0.66, 0.66])


def test_the_stressed_syllable_is_higher():
    first, second = targets("papa de mesa")[1:5], targets("papá de mesa")[1:5]
    assert first[1].pitch > second[1].pitch and first[3].pitch < second[3].pitch


def test_punctuation_gives_four_types_of_phrase():
    text = 'Bueno, ¿vienes? "¡Corre!" ¿Dónde está? Cuesta 2.5\npesos\n\nFin'
    assert [kind for _, kind in prosody.split_phrases(text)] == [
        *(prosody.CONTINUATION, prosody.QUESTION, prosody.EXCLAMATION, prosody.EXCLAMATION),
        *(prosody.STATEMENT, prosody.STATEMENT),
    ]


def test_a_question_is_heard_to_rise_and_a_statement_to_fall():
    asked, stated = (pitch_track(*speak(text)) for text in ("¿Viene mañana?", "Viene mañana."))
    assert np.median(asked[-15:]) > 1.15 * np.median(asked)
    assert np.median(stated[-15:]) < 0.85 * np.median(stated)


def test_speed_and_pitch():
    usual, rate = speak("una mañana de enero")
    samples, _ = speak("una mañana de enero", speed=0.5, pitch=110)
    assert len(samples) - 0.3 * rate == pytest.approx(2 * (len(usual) - 0.3 * rate), rel=0.01)
    assert np.median(pitch_track(samples, rate)) == pytest.approx(110, rel=0.1)


def test_every_pair_of_letters_can_be_said():
    letters = [*"abcdefghijklmnñopqrstuvwxyzáíúü", "ch", "ll", "rr"]
    text = " ".join(f"a{one}{other} {one}{other}a" for one in letters for other in letters)
    assert len(to_pho(text).splitlines()) > 5 * len(letters) ** 2
    samples, _ = speak(" ".join(f"{letter}a{letter}" for letter in letters))
    assert abs(samples).max() == pytest.approx(0.8)


def test_pho_has_sampa_phones_and_lasts_as_long_as_the_audio():
    text = "El 2 llueve, niña rara."
    rows = [line.split() for line in to_pho(text).splitlines()]
    assert " ".join(row[0] for row in rows) == "_ e l d o s jj w e b e _ _ n i J a rr a r a _"
    assert rows[1][2::2] == ["50", "100"]
    samples, rate = speak(text)
    assert sum(int(row[1]) for row in rows) / 1000 == pytest.approx(len(samples) / rate, abs=0.03)


@pytest.mark.parametrize(
    ("text", "options", "error", "cause"),
    [
        (" ¿? 🙂", {}, InputError, "no word"),
        ("hola 世界", {}, InputError, "cannot pronounce"),
        ("a" * 20_001, {}, InputError, "limit"),
        (b"hola", {}, OptionError, "string"),
        ("hola", {"speed": 0}, OptionError, "speed"),
        ("hola", {"pitch": float("nan")}, OptionError, "pitch"),
    ],
    ids=range(6),
)
def test_what_cannot_be_said_is_refused(text, options, error, cause):
    with pytest.raises(error, match=cause):
        speak(text, **options)


def test_the_command(run, tmp_path):
    import soundfile

    assert run("say", "-o", "a.wav", "-o", "a.pho", "-o", "a.ogg", input="Hola.\n").exit_code == 0
    samples, rate = soundfile.read(tmp_path / "a.wav")
    assert rate == 16000 and len(samples) == len(speak("Hola.")[0])
    assert (tmp_path / "a.pho").read_text() == to_pho("Hola.")
    assert run("say", "...", "-o", "b.wav").exit_code == 2
    assert run("say", "hola", "-o", "b.txt").exit_code == 2
    assert not list(tmp_path.glob("*b.*"))
