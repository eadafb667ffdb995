"""`speller label`: the phones of a recording, or of each in a folder, and their times."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from speller.cli.options import Encoding
from speller.errors import InputError, OptionError

if TYPE_CHECKING:
    from speller.speech.folders import Recording

Model = Annotated[
    Path | None, Option("--model", metavar="FILE", help="A model that train-speech made.")
]


def label(
    audio: Annotated[Path, Argument(metavar="AUDIO", help="A recording, or a folder of them.")],
    text: Annotated[
        str | None, Argument(metavar="TEXT", help="What is said in it, in Spanish.")
    ] = None,
    phones: Annotated[
        bool, Option("--phones", help="The text is IPA phones, with spaces between.")
    ] = False,
    method: Annotated[
        str, Option("--method", metavar="NAME", help="hmm, or codebook for a short word.")
    ] = "hmm",
    output: Annotated[
        list[Path] | None,
        Option(
            "--output",
            "-o",
            metavar="PATH",
            help="A .lab, .TextGrid, .png, .svg or .pdf file; repeatable. For a folder, a folder.",
        ),
    ] = None,
    formats: Annotated[
        list[str] | None,
        Option(
            "--format",
            metavar="NAME",
            help="What to write for a folder; repeatable.  [default: lab and TextGrid]",
        ),
    ] = None,
    model: Model = None,
    encoding: Encoding = None,
) -> None:
    """Find where each phone of a recording starts and ends.

    In a folder, NAME.txt says what NAME.wav holds, or index.tsv does in the columns file and text.
    The exit code is 1 if some of a folder's recordings could not be labelled.

    Examples:
        speller label mas.wav "más" -o mas.TextGrid -o mas.png
        speller label mas.wav --phones "m a s" --method codebook
        speller label recordings -o labels
    """
    from speller import speech
    from speller.speech.acoustics.model import load_model
    from speller.speech.folders import Recording, find_recordings
    from speller.speech.labelling.labeller import check_method
    from speller.speech.labelling.outputs import resolve_format

    def label_one(recording: Recording, paths: Sequence[Path]) -> None:
        text, ipa = (None, recording.text) if phones else (recording.text, None)
        segments = speech.label(recording.path, text, phones=ipa, method=method, model=acoustics)
        for path in paths:
            if audio.is_dir():
                path.parent.mkdir(parents=True, exist_ok=True)
            speech.write_labels(path, segments, recording.path)
        for phone, start, end in [] if paths else segments:
            print(f"{start:.3f}\t{end:.3f}\t{phone}")

    check_method(method)
    acoustics, output = load_model(model), output or []
    if not audio.is_dir():
        if text is None or formats:
            raise OptionError(f"{audio} is not a folder, so it takes its TEXT, and no --format")
        for path in output:
            resolve_format(path.suffix)
        label_one(Recording(audio, text), output)
        return
    if text is not None or len(output) != 1:
        raise OptionError("a folder takes no TEXT, and one -o with the folder to write to")
    kinds = [resolve_format(name) for name in formats or ("lab", "TextGrid")]
    recordings = find_recordings(audio, column="phones" if phones else "text", encoding=encoding)
    failed = 0
    with progress_bar("Labelling") as show:
        for done, (stem, recording) in enumerate(_stems(audio, recordings).items(), 1):
            try:
                label_one(recording, [output[0] / f"{stem}.{kind}" for kind in kinds])
            except (InputError, OptionError) as error:
                failed += 1
                where = "" if str(recording.path) in str(error) else f"{recording.path}: "
                print(f"speller: {where}{error}", file=sys.stderr)
            show(done / len(recordings))
    print(f"Labelled {len(recordings) - failed} of {len(recordings)} recordings.", file=sys.stderr)
    if failed:
        raise Exit(1)


@contextmanager
def progress_bar(title: str) -> Iterator[Callable[[float], None]]:
    """A function that shows the share of the work that is done, if standard error is a terminal."""
    from rich import console, progress

    errors = console.Console(stderr=True)
    with progress.Progress(console=errors, transient=True, disable=not errors.is_terminal) as bar:
        task = bar.add_task(title, total=1)
        yield lambda share: bar.update(task, completed=share)


def _stems(folder: Path, recordings: Sequence["Recording"]) -> dict[Path, "Recording"]:
    """Each recording by its path inside the folder, which its labels keep, without the ending."""
    stems: dict[Path, Recording] = {}
    for recording in recordings:
        path = recording.path
        is_inside = path.is_relative_to(folder) and ".." not in path.relative_to(folder).parts
        stem = (path.relative_to(folder) if is_inside else Path(path.name)).with_suffix("")
        if stem in stems:
            raise InputError(f"the labels of {stems[stem].path} and {path} would share a name")
        stems[stem] = recording
    return stems
