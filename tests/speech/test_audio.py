import sys

import numpy as np
import pytest

from speller import InputError, OptionError
from speller.speech import MissingExtraError
from speller.speech.audio import read_audio

FORMATS = ["wav", "flac", "ogg", "mp3"]


@pytest.fixture
def soundfile():
    return pytest.importorskip("soundfile")


def tone(rate, seconds=1.0):
    noise = np.random.default_rng(0).normal(0, 0.02, int(rate * seconds))
    return 0.4 * np.sin(2 * np.pi * 440 * np.arange(len(noise)) / rate) + noise


def assert_is_the_tone(samples):
    assert samples.dtype == np.float32
    assert samples.shape == (16_000,)
    assert np.abs(np.fft.rfft(samples)).argmax() == 440
    assert samples.std() == pytest.approx(0.28, abs=0.03)


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize(("rate", "channels"), [(8_000, 1), (44_100, 2)])
def test_reads_each_format_by_its_content(soundfile, tmp_path, suffix, rate, channels):
    path = tmp_path / f"tone.{suffix}"
    soundfile.write(path, np.tile(tone(rate)[:, None], channels), rate)
    assert_is_the_tone(read_audio(path.rename(tmp_path / "gravação.raw")))


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize("share", [0.002, 0.5, 0.95])
def test_refuses_a_truncated_file(soundfile, tmp_path, suffix, share):
    path = tmp_path / f"tone.{suffix}"
    soundfile.write(path, tone(16_000, 3), 16_000)
    whole = path.read_bytes()
    path.write_bytes(whole[: int(len(whole) * share)])
    with pytest.raises(InputError, match="damaged"):
        read_audio(path)


def test_reads_a_wav_that_was_written_to_a_pipe(soundfile, tmp_path):
    path = tmp_path / "tone.wav"
    soundfile.write(path, tone(16_000), 16_000)
    whole = path.read_bytes()
    path.write_bytes(whole[:4] + b"\xff" * 4 + whole[8:40] + b"\xff" * 4 + whole[44:])
    assert_is_the_tone(read_audio(path))


def test_names_a_file_that_is_missing_long_or_not_audio(soundfile, tmp_path):
    with pytest.raises(InputError, match=r"a\.wav: No such file"):
        read_audio(tmp_path / "a.wav")
    (tmp_path / "a.wav").write_text("not a sound")
    with pytest.raises(InputError, match="not WAV, FLAC, Ogg or MP3"):
        read_audio(tmp_path / "a.wav")
    soundfile.write(tmp_path / "a.wav", tone(8_000, 3), 8_000)
    with pytest.raises(InputError, match=r"lasts 3\.0 s, and the limit is 2 s"):
        read_audio(tmp_path / "a.wav", max_seconds=2)


@pytest.mark.parametrize(
    "arrange",
    [
        list,
        lambda samples: np.stack([samples, samples]),
        lambda samples: np.stack([samples, -samples], axis=1),
        lambda samples: (samples * 32_767).astype(np.int16),
        lambda samples: (samples * 127 + 128).astype(np.uint8),
    ],
)
def test_reads_arrays(arrange):
    pytest.importorskip("soxr")
    assert_is_the_tone(read_audio((arrange(tone(22_050)), 22_050)))


@pytest.mark.parametrize(
    ("audio", "error", "message"),
    [
        ((np.zeros(8_000), 8_000), InputError, "silent"),
        ((np.full(8_000, 0.3), 8_000), InputError, "silent"),
        (([], 8_000), InputError, "empty"),
        ((np.append(tone(8_000), np.nan), 8_000), InputError, "not finite"),
        ((tone(8_000), 16), OptionError, "rate"),
        ((8_000, tone(8_000)), OptionError, r"\(samples, rate\)"),
        ((np.ones((80, 80)), 8_000), OptionError, "channels"),
        (tone(8_000), OptionError, r"\(samples, rate\)"),
    ],
)
def test_refuses_bad_arrays(audio, error, message):
    with pytest.raises(error, match=message):
        read_audio(audio)


def test_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "soundfile", None)
    with pytest.raises(MissingExtraError, match=r"pip install .*\[speech\]"):
        read_audio("a.wav")
