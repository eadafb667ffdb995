import numpy as np
import pytest

from speller import InputError, OptionError
from speller.speech import NoMatchError, label, to_pho

SENTENCE = "La mesa tiene 4 patas."


def phones_of(segments):
    return [segment.phone for segment in segments]


def test_a_sentence_is_labelled_where_its_phones_were_made(said):
    samples, rate = said(SENTENCE)
    segments = label((samples, rate), SENTENCE)
    assert "".join(phones_of(segments)) == "sillamesat̪ienekuat̪ɾopat̪assil"
    assert [s.start for s in segments] == [0, *(s.end for s in segments[:-1])]
    assert segments[-1].end == len(samples) / rate
    made = np.cumsum([int(line.split()[1]) for line in to_pho(SENTENCE).splitlines()]) / 1000
    assert np.mean(abs(made - [s.end for s in segments]) <= 0.02) > 0.8


def test_a_pause_between_words_is_found(said):
    assert phones_of(label(said("Uno. Seis."), "uno seis")) == [
        *("sil", "u", "n", "o", "sil", "s", "e", "i", "s", "sil")
    ]


def test_phones_keep_the_names_that_they_were_given(said):
    strange = label(said("más"), phones=["ɱ", "aː", "s̪"])
    assert phones_of(strange) == ["sil", "ɱ", "aː", "s̪", "sil"]
    assert [s.end for s in strange] == [s.end for s in label(said("más"), "más")]
    assert label(said("más"), phones="sil ˈ ɱ aː s̪ sil") == strange


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({}, OptionError, "either"),
        ({"text": "a", "phones": ["a"]}, OptionError, "either"),
        ({"text": "a", "method": "dtw"}, OptionError, "hmm or codebook"),
        ({"phones": []}, OptionError, "at least one"),
        ({"phones": ["AA1"]}, OptionError, "not an IPA phone"),
        ({"text": "..."}, InputError, "no word"),
        ({"text": "да"}, InputError, "cannot pronounce"),
        ({"text": "mucho frío y poco sol"}, NoMatchError, "does not sound like"),
        ({"text": "palabra " * 30}, NoMatchError, "too short"),
    ],
)
def test_what_cannot_be_labelled_is_refused(said, options, error, cause):
    with pytest.raises(error, match=cause):
        label(said(SENTENCE), **options)


@pytest.mark.parametrize("method", ["hmm", "codebook"])
@pytest.mark.parametrize(
    ("samples", "cause"),
    [
        (np.zeros(16000), "silent"),
        (np.random.default_rng(0).normal(0, 0.1, 32000), "no speech"),
        (0.3 * np.sin(np.arange(16000) / 5), "no speech"),
        (np.ones(121 * 16000, dtype=np.float32), "limit is 120 s"),
    ],
)
def test_what_is_not_speech_is_refused(samples, cause, method):
    with pytest.raises(InputError, match=cause):
        label((samples, 16000), "sí", method=method)


def test_the_command_prints_writes_and_draws(run, record, tmp_path):
    segments = label(record("mas.wav", "más"), "más")
    printed = run("label", "mas.wav", "--phones", "m a s").stdout
    assert printed.splitlines()[1] == f"{segments[1].start:.3f}\t{segments[1].end:.3f}\tm"
    result = run("label", "mas.wav", "más", "-o", "a.lab", "-o", "a.textgrid", "-o", "a.png")
    assert (result.exit_code, result.output) == (0, "")
    rows = [line.split() for line in (tmp_path / "a.lab").read_text().splitlines()]
    assert [(phone, int(start) / 1e7, int(end) / 1e7) for start, end, phone in rows] == segments
    assert (tmp_path / "a.textgrid").read_text().count("intervals [") == 5
    assert (tmp_path / "a.png").read_bytes().startswith(b"\x89PNG")


def test_a_folder_goes_on_after_a_bad_recording(run, record, tmp_path):
    for name, text in ("in/a.1.wav", "sol"), ("in/more/b.flac", "niño"), ("in/a.2.wav", "mar"):
        record(name, text).with_suffix(".txt").write_text(text, encoding="utf-16")
    (tmp_path / "in/a.2.wav").write_bytes(b"RIFF")
    result = run("label", "in", "-o", "out")
    assert result.exit_code == 1
    assert "a.2.wav is damaged" in result.stderr and "Labelled 2 of 3" in result.stderr
    written = {path.name for path in (tmp_path / "out").rglob("*.*")}
    assert written == {"a.1.lab", "a.1.TextGrid", "b.lab", "b.TextGrid"}
    assert " ɲ\n" in (tmp_path / "out/more/b.lab").read_text(encoding="utf-8")


def test_a_folder_may_have_an_index(run, record, tmp_path):
    record("in/audio/a.wav", "sol")
    assert "has no transcript" in run("label", "in", "-o", "out").stderr
    (tmp_path / "in/index.csv").write_text("Phones;File\ns o l;audio/a.wav\n")
    assert run("label", "in", "--phones", "-o", "out", "--format", "lab").exit_code == 0
    assert (tmp_path / "out/audio/a.lab").read_text().split()[2::3] == ["sil", *"sol", "sil"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(["a.wav"], "TEXT"), (["a.wav", "sí", "-o", "a.doc"], ".lab"), (["."], "one -o")],
)
def test_the_command_names_what_is_missing(run, arguments, cause):
    result = run("label", *arguments)
    assert result.exit_code == 2 and cause in result.stderr
