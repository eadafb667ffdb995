"""`speller say`: read Mexican Spanish text into an audio file."""

import io
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from speller.cli.options import Encoding
from speller.errors import OptionError
from speller.files import atomic_bytes, read_text

_ENDINGS = (".wav", ".flac", ".ogg", ".mp3", ".pho")


def say(
    output: Annotated[
        list[Path],
        Option(
            "--output",
            "-o",
            metavar="FILE",
            help="A .wav, .flac, .ogg or .mp3 file, or MBROLA's .pho; repeatable.",
        ),
    ],
    text: Annotated[
        list[str] | None,
        Argument(metavar="TEXT", help="Spanish text. None, or -, is standard input."),
    ] = None,
    speed: Annotated[float, Option("--speed", metavar="X", help="From 0.5 to 2.")] = 1,
    pitch: Annotated[
        float | None,
        Option("--pitch", metavar="HZ", help="From 60 to 400.  [default: the voice's]"),
    ] = None,
    encoding: Encoding = None,
) -> None:
    """Read Mexican Spanish text aloud, into a file.

    Example:
        speller say "¿Cómo estás? Son las 3:15." -o out.wav
    """
    from speller import extras, speech

    for path in output:
        if path.suffix.lower() not in _ENDINGS:
            raise OptionError(f"cannot write {path}: its name must end in {', '.join(_ENDINGS)}")
    words = " ".join(text) if text and text != ["-"] else read_text("-", encoding=encoding)
    for path in output:
        content = io.BytesIO()
        if path.suffix.lower() == ".pho":
            content.write(speech.to_pho(words, speed=speed, pitch=pitch).encode())
        else:
            samples, rate = speech.speak(words, speed=speed, pitch=pitch)
            with extras.load("speech", "soundfile").SoundFile(
                content, "w", rate, channels=1, format=path.suffix[1:]
            ) as sound:
                # The Vorbis encoder overflows its stack on a long piece.
                for start in range(0, len(samples), rate):
                    sound.write(samples[start : start + rate])
        with atomic_bytes(path) as file:
            file.write(content.getvalue())
