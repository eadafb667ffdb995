"""Write a pack's arrays, records and manifest."""

import json
from dataclasses import asdict, replace
from pathlib import Path

import numpy as np

from speller.pack import manifest
from speller.pack.manifest import Manifest
from speller.pack.pack import Arrays, Pack
from speller.pack.tables import LanguageTables
from speller.pack.vocabulary import Vocabulary


def write_arrays(path: Path, arrays: Arrays, *, compress: bool = True) -> None:
    save = np.savez_compressed if compress else np.savez
    with path.open("wb") as file:
        save(file, **arrays)  # type: ignore[arg-type]


def write_record(path: Path, record: LanguageTables | Vocabulary) -> None:
    # Users read a layer's vocabulary, so it has a word a line.
    write_json(path, asdict(record), indent=1 if isinstance(record, Vocabulary) else None)


def write_json(path: Path, fields: object, indent: int | None = 1) -> None:
    path.write_bytes(json.dumps(fields, ensure_ascii=False, indent=indent).encode())


def write_manifest(folder: Path, about: Manifest) -> None:
    """Write the manifest into `folder`, with the checksums of the files now there."""
    files = (path for path in sorted(folder.iterdir()) if path.name != manifest.FILE)
    about = replace(about, checksums={path.name: manifest.checksum(path) for path in files})
    write_json(folder / manifest.FILE, {"format": manifest.FORMAT, **asdict(about)})


def seal(folder: Path, about: Manifest) -> Pack:
    """Write the manifest for the files now in `folder`, and open them as a pack."""
    write_manifest(folder, about)
    return Pack.open(folder)
