"""A folder of recordings and their transcripts. Start with `find_recordings`."""

import os
from pathlib import Path
from typing import NamedTuple

from speller.errors import InputError
from speller.files import read_text
from speller.files.selection import Selection
from speller.files.source import Source
from speller.files.tables import table_records

_AUDIO = (".wav", ".flac", ".ogg", ".opus", ".mp3")
_INDEXES = ("index.tsv", "index.csv")


class Recording(NamedTuple):
    """An audio file, and what is said in it."""

    path: Path
    text: str


def find_recordings(
    folder: str | os.PathLike[str], *, column: str = "text", encoding: str | None = None
) -> list[Recording]:
    """Those that the folder's index lists; or without one, each NAME.wav with its NAME.txt."""
    folder = Path(folder)
    if not folder.is_dir():
        raise InputError(f"{folder} is not a folder")
    if index := next((folder / name for name in _INDEXES if (folder / name).is_file()), None):
        recordings = _listed(index, column, encoding)
    else:
        paths = (path for path in folder.rglob("[!.]*") if path.suffix.lower() in _AUDIO)
        recordings = [Recording(path, _transcript(path, encoding)) for path in sorted(paths)]
    if not recordings:
        raise InputError(f"{folder} has no recordings ({', '.join(_AUDIO)})")
    return recordings


def _listed(index: Path, column: str, encoding: str | None) -> list[Recording]:
    source = Source(index, encoding=encoding)
    recordings = []
    for record in table_records(source, Selection(["file", column])):
        cells = {str(cell.name).strip().lower(): cell.text.strip() for cell in record.cells}
        if any(cells.values()):
            if not (cells.get("file") and cells.get(column)):
                raise source.error(record.line, f"the row needs both a file and its {column}")
            recordings.append(Recording(index.parent / cells["file"], cells[column]))
    return recordings


def _transcript(audio: Path, encoding: str | None) -> str:
    for path in audio.with_suffix(".txt"), audio.with_suffix(".TXT"):
        if path.is_file():
            return read_text(path, encoding=encoding).strip()
    raise InputError(
        f"{audio} has no transcript; write it in {audio.stem}.txt beside it, or list the "
        "recordings in index.tsv, with the columns file and text"
    )
