"""Write a pack beside its destination, and move it into place only when it is whole."""

import os
import shutil
import uuid
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from speller.errors import OptionError, PackError
from speller.pack import manifest
from speller.pack.manifest import Manifest
from speller.pack.pack import SHIPPED, Pack
from speller.training.writing import write_json, write_manifest

StrPath = str | os.PathLike[str]


@contextmanager
def staged(output: StrPath, base: Pack | None = None) -> Iterator[Path]:
    """An empty folder that becomes `output` if the block succeeds, and vanishes if it fails."""
    target = Path(output).resolve()
    _check_replaceable(target, base)
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{target.name}.{uuid.uuid4().hex[:8]}")
    earlier = draft.with_name(f"{draft.name}.old")
    draft.mkdir()
    try:
        yield draft
        Pack.forget()  # a mapped file cannot be moved on Windows
        if target.exists():
            target.rename(earlier)
        draft.rename(target)
    finally:
        if earlier.exists() and not target.exists():
            earlier.rename(target)
        shutil.rmtree(draft, ignore_errors=True)
        shutil.rmtree(earlier, ignore_errors=True)


def seal_layer(folder: Path, base: Pack, source: str, corpora: Sequence[str] = ()) -> None:
    """Write the manifest of a layer that has seen the labelled `corpora`. A user's base goes by its
    path from `folder`, so that the two can move together."""
    shipped = base.folder.parent == SHIPPED
    name = base.folder.name if shipped else Path(os.path.relpath(base.folder, folder)).as_posix()
    seen = [*base.manifest.trained_with, *corpora]
    write_json(folder / manifest.BASE, {"digest": base.manifest.digest()})
    write_manifest(
        folder, replace(base.manifest, base=name, sources=[{"name": source}], trained_with=seen)
    )


def _check_replaceable(target: Path, base: Pack | None) -> None:
    while base:
        if target == base.folder.resolve():
            raise OptionError(f"{target} is the base of the new pack; name another output")
        base = base.base
    if not target.exists() or (target.is_dir() and not any(target.iterdir())):
        return
    try:
        own = {manifest.FILE, *Manifest.read(target, verify=False).checksums}
    except PackError:
        raise OptionError(f"{target} exists and is not a pack; name a new folder") from None
    if strays := sorted({path.name for path in target.iterdir()} - own):
        raise OptionError(f"{target} holds {strays[0]}, which replacing it would lose; move that")
