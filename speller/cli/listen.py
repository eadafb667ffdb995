"""`speller listen`: what a Brazilian learner mispronounced in a recording of an English prompt."""

import json
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from speller.cli.options import AsJson
from speller.errors import OptionError

if TYPE_CHECKING:
    from speller.speech.listener.checker import Hearing, Mispronunciation


def listen(
    audio: Annotated[
        Path, Argument(metavar="AUDIO", help="WAV, FLAC, Ogg or MP3, of up to 60 seconds.")
    ],
    prompt: Annotated[list[str], Argument(metavar="PROMPT", help="The English that was read.")],
    min_confidence: Annotated[
        float,
        Option(metavar="P", help="From 0 to 1. Higher gives fewer false alarms and more misses."),
    ] = 0.5,
    model: Annotated[
        Path | None, Option(metavar="FOLDER", help="Another Sphinx acoustic model.")
    ] = None,
    textgrid: Annotated[
        Path | None, Option(metavar="FILE", help="Also write the words and errors for Praat.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Tell a Brazilian learner of English what they mispronounced.

    It needs the speech extra. A recording of silence or of other words gets no verdict.

    Example:
        speller listen recording.wav "I think so"
    """
    from speller.speech.listener.checker import check

    if textgrid and textgrid.exists() and audio.exists() and textgrid.samefile(audio):
        raise OptionError(f"{textgrid} is the recording, and would be overwritten")
    errors, hearing = check(audio, " ".join(prompt), min_confidence, model)
    if textgrid:
        _write_textgrid(textgrid, errors, hearing)
    for error in errors:
        print(_as_json(error) if as_json else _as_text(error))
    if not (errors or as_json):
        print("Nenhum erro encontrado.\nNo errors found.")


def _summary(error: "Mispronunciation") -> str:
    heard = f", heard /{error.heard}/" if error.heard else ""
    return f"{error.pattern}: expected /{error.expected}/{heard}"


def _as_text(error: "Mispronunciation") -> str:
    return (
        f"{error.word} ({error.start:.2f}-{error.end:.2f} s) {_summary(error)} "
        f"(confidence {error.confidence:.2f})\n  {error.advice.pt}\n  {error.advice.en}"
    )


def _as_json(error: "Mispronunciation") -> str:
    return json.dumps({**error._asdict(), "advice": error.advice._asdict()}, ensure_ascii=False)


def _write_textgrid(path: Path, errors: list["Mispronunciation"], hearing: "Hearing") -> None:
    from speller.speech.textgrid import write_textgrid

    by_word = groupby(errors, key=lambda error: (error.start, error.end))
    tiers = {
        "words": [(word.word, word.start, word.end) for word in hearing.words],
        "errors": [("; ".join(map(_summary, group)), *times) for times, group in by_word],
    }
    write_textgrid(path, tiers, hearing.duration)
