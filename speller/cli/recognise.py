"""`speller recognise`, and `speller train-speech`, which makes a model for it."""

import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Exit, Option

from speller.cli.label import Model, progress_bar
from speller.cli.options import Encoding
from speller.errors import InputError, OptionError
from speller.files import read_word_list


def recognise(
    audio: Annotated[list[Path], Argument(metavar="AUDIO", help="One recording, or several.")],
    vocabulary: Annotated[
        str | None,
        Option(
            "--vocabulary", metavar="NAME", help="digits, yes-no or letters.  [default: digits]"
        ),
    ] = None,
    words: Annotated[
        Path | None,
        Option("--words", metavar="FILE", help="Your own words or phrases, one on each line."),
    ] = None,
    single: Annotated[bool, Option("--single", help="Each recording holds one word.")] = False,
    model: Model = None,
    encoding: Encoding = None,
) -> None:
    """Recognise spoken Spanish digits, yes and no, letters, or the words of a list.

    It prints a line for each recording, after its name and a tab if there are several. The exit
    code is 1 if a recording holds none of the words.

    Examples:
        speller recognise number.wav
        speller recognise answer.wav --words cities.txt --single
    """
    from speller import speech
    from speller.speech.acoustics.model import load_model

    if words and vocabulary:
        raise OptionError("give --vocabulary or --words, not both")
    listed = read_word_list(words, encoding=encoding) if words else vocabulary
    if words and not listed:
        raise InputError(f"{words} has no words")
    acoustics, missed = load_model(model), False
    for path in audio:
        heard = speech.recognise(path, words=listed, single=single, model=acoustics)
        print(f"{path}\t{heard}" if len(audio) > 1 else heard)
        if not heard:
            missed = True
            print(f"speller: none of the words was heard in {path}", file=sys.stderr)
    if missed:
        raise Exit(1)


def train_speech(
    folder: Annotated[Path, Argument(metavar="FOLDER", help="Recordings and their transcripts.")],
    output: Annotated[Path, Option("--output", "-o", metavar="FILE", help="The model to write.")],
    dictionary: Annotated[
        Path | None,
        Option("--dictionary", metavar="FILE", help="A word and its IPA phones on each line."),
    ] = None,
    from_scratch: Annotated[
        bool, Option("--from-scratch", help="Do not start from the shipped model.")
    ] = False,
    encoding: Encoding = None,
) -> None:
    """Train an acoustic model for recognise and label.

    In the folder, NAME.txt says what NAME.wav holds, or index.tsv does in the columns file and
    text. Words that the dictionary lacks are read as Mexican Spanish.

    Example:
        speller train-speech recordings -o mine.npz
    """
    from speller import speech

    if output.is_dir() or not output.parent.is_dir():
        raise OptionError(f"cannot write {output}: name a file in a folder that exists")
    with progress_bar("Training") as show:
        speech.train_model(
            folder,
            dictionary=dictionary,
            from_scratch=from_scratch,
            encoding=encoding,
            progress=show,
        ).save(output)
