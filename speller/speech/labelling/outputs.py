"""Write labels for HTK or Praat, or draw them. Start with `write_labels`."""

import os
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from speller import extras
from speller.errors import OptionError
from speller.files import atomic_bytes, atomic_output
from speller.speech.acoustics.features import power_spectra
from speller.speech.audio import RATE, Audio, Samples, read_audio
from speller.speech.labelling.labeller import Segment
from speller.speech.textgrid import write_textgrid

FORMATS = ("lab", "TextGrid", "png", "svg", "pdf")

_HTK_UNITS = 10_000_000  # In a second.
_LOG_RANGE = 14  # The spectrogram shows the top 60 dB.


def write_labels(
    path: str | os.PathLike[str], segments: Sequence[Segment], audio: Audio | None = None
) -> None:
    """Write a .lab or a .TextGrid file, or draw `audio` with its labels as .png, .svg or .pdf."""
    kind = resolve_format(Path(path).suffix)
    if not segments:
        raise OptionError("there are no segments to write")
    if kind == "lab":
        with atomic_output(path) as file:
            for phone, start, end in segments:
                file.write(f"{round(start * _HTK_UNITS)} {round(end * _HTK_UNITS)} {phone}\n")
    elif kind == "TextGrid":
        write_textgrid(path, {"phones": segments}, segments[-1].end)
    elif audio is None:
        raise OptionError("a picture needs the audio as well as the segments")
    else:
        _draw(path, kind, segments, read_audio(audio))


def resolve_format(ending: str) -> str:
    """The format that a file name's ending stands for, in any case."""
    for kind in FORMATS:
        if ending.lstrip(".").lower() == kind.lower():
            return kind
    raise OptionError(f"labels are written as .{', .'.join(FORMATS)}, not as {ending!r}")


def _draw(
    path: str | os.PathLike[str], kind: str, segments: Sequence[Segment], samples: Samples
) -> None:
    duration = len(samples) / RATE
    size = (min(max(8, 5 * duration), 200), 5)
    figure = extras.load("speech", "matplotlib.figure").Figure(figsize=size, layout="constrained")
    wave, spectrum = figure.subplots(2, sharex=True, height_ratios=(1, 2))
    wave.plot(np.arange(len(samples)) / RATE, samples, color="black", linewidth=0.4)
    logs = np.log(power_spectra(samples, window=0.008, hop=0.002).T + 1e-12)
    spectrum.imshow(
        logs,
        extent=(0, duration, 0, RATE / 2000),
        origin="lower",
        aspect="auto",
        cmap="gray_r",
        vmin=logs.max() - _LOG_RANGE,
    )
    spectrum.set(xlabel="seconds", ylabel="kHz", xlim=(0, duration))
    for segment in segments[1:]:
        for axes in wave, spectrum:
            axes.axvline(segment.start, color="tab:red", linewidth=0.8)
    middles = [(segment.start + segment.end) / 2 for segment in segments]
    wave.secondary_xaxis("top").set_ticks(middles, [segment.phone for segment in segments])
    with atomic_bytes(path) as file:
        figure.savefig(file, format=kind)
