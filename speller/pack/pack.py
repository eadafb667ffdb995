"""An open pack: everything that the methods know about a language. Start at `Pack.open`.

Each part is mapped or read when it is first used, and a process opens each pack once.
"""

import gc
import json
import os
import warnings
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, TypeVar

import marisa_trie
import numpy as np
from numpy.typing import NDArray

from speller import phonetics
from speller.errors import PackError
from speller.pack import context, letters, manifest, ngrams, phrases, sounds, tables, vocabulary
from speller.pack.endings import FILE as ENDINGS
from speller.pack.endings import Endings
from speller.pack.hashes import HashTable
from speller.pack.lexicon import Entry, Lexicon
from speller.pack.manifest import Manifest
from speller.pack.native import open_trie
from speller.pack.reader import SentenceReader
from speller.pack.reader_arrays import FILE as READER
from speller.pack.vocabulary import Vocabulary

Arrays = dict[str, NDArray[Any]]
Part = TypeVar("Part")

SHIPPED = Path(__file__).parent.parent / "data"

_FAULTS = (
    ValueError,
    LookupError,
    TypeError,
    AttributeError,
    RuntimeError,
    EOFError,
    zipfile.BadZipFile,
    zlib.error,
)


def shipped_languages() -> list[str]:
    return sorted(path.parent.name for path in SHIPPED.glob(f"*/{manifest.FILE}"))


def locate(name: str | os.PathLike[str]) -> Path:
    """The folder of a shipped language's pack, or of the pack at a path."""
    if isinstance(name, str) and os.sep not in name and "/" not in name:
        try:
            if (folder := SHIPPED / phonetics.resolve_language(name)).is_dir():
                return folder
        except ValueError:
            pass
    if not Path(name).exists():
        raise PackError(
            f"{os.fspath(name)!r} is neither a shipped language "
            f"({', '.join(shipped_languages())}) nor the folder of a pack"
        )
    return Path(name).resolve()


class Pack:
    """A pack's folder, over its base if it has one. `added` words extend its lexicon."""

    def __init__(self, folder: Path, about: Manifest, added: Vocabulary | None = None) -> None:
        self.folder = folder
        self.manifest = about
        self.base = _open_base(folder, about.base) if about.base else None
        if self.base and added is None:
            self._check_base(self.base)
        self.vocabulary = added or Vocabulary()
        if self.has(vocabulary.FILE):
            with self.reading(vocabulary.FILE) as path:
                self.vocabulary = Vocabulary.read(path) | self.vocabulary
        self._derived: dict[object, Any] = {}

    @staticmethod
    def open(name: str | os.PathLike[str]) -> "Pack":
        """The pack of a language tag or at a path, checked against its manifest."""
        folder = locate(name)
        path = folder / manifest.FILE
        return _open(folder, path.read_bytes() if path.is_file() else b"")

    @staticmethod
    def forget() -> None:
        """Unmap the open packs. Those in use stay open."""
        _open.cache_clear()
        gc.collect()  # what is derived from a pack refers back to it

    def _check_base(self, base: "Pack") -> None:
        own, found = self.manifest.language, base.manifest.language
        if own != found:
            raise PackError(
                f"the pack at {self.folder} is a layer for {own}, but its base at {base.folder} "
                f"is for {found}: put the right base there, or make the layer again"
            )
        if manifest.BASE in self.manifest.checksums:
            with self.reading(manifest.BASE) as path:
                digest = json.loads(path.read_bytes())["digest"]
            if digest != base.manifest.digest():
                warnings.warn(
                    f"the base of the pack at {self.folder} has been rebuilt since that layer was "
                    "made. It still works, but adapting or training it again may correct more.",
                    stacklevel=1,
                )

    def open_parts(self) -> None:
        """Open and check what every method reads, so that a fault shows now and not in mid-text."""
        for part in ("tables", "lexicon", "tries", "sound_indexes"):
            getattr(self, part)

    def has(self, name: str) -> bool:
        return name in self.manifest.checksums or bool(self.base and self.base.has(name))

    def path(self, name: str) -> Path:
        if name in self.manifest.checksums:
            return self.folder / name
        if self.base:
            return self.base.path(name)
        raise PackError(f"the pack at {self.folder} has no {name}: build or train it again")

    @contextmanager
    def reading(self, name: str) -> Iterator[Path]:
        """The path of a file. A fault that the block finds in its content becomes a `PackError`."""
        path = self.path(name)
        try:
            yield path
        except _FAULTS as error:
            cause = f"{type(error).__name__}: {error}".removeprefix("ValueError: ")
            raise manifest.damaged(path.parent, f"{name} cannot be used ({cause})") from None

    def once(self, make: Callable[["Pack"], Part]) -> Part:
        """What `make` derives from this pack. It is made once, and lives as long as the pack."""
        if make not in self._derived:
            self._derived[make] = make(self)
        part: Part = self._derived[make]
        return part

    def arrays(self, name: str) -> Arrays:
        """The arrays of one of the pack's .npz files."""
        with self.reading(name) as path, np.load(path, allow_pickle=False) as stored:
            return dict(stored)

    @cached_property
    def tables(self) -> tables.LanguageTables:
        with self.reading(tables.FILE) as path:
            return tables.LanguageTables.read(path)

    @cached_property
    def lexicon(self) -> Lexicon:
        return Lexicon(self.path(Lexicon.FILES[0]).parent)

    @cached_property
    def entry(self) -> Callable[[str], Entry]:
        """`Lexicon.entry`, with the added words."""
        return self.vocabulary.over(self.lexicon.entry)

    @cached_property
    def ngrams(self) -> ngrams.NgramModel:
        return ngrams.NgramModel(
            self.path(ngrams.BINARY if self.has(ngrams.BINARY) else ngrams.ARPA)
        )

    @cached_property
    def network(self) -> context.ContextNetwork:
        with self.reading(context.FILE):
            return context.ContextNetwork(self.arrays(context.FILE))

    @cached_property
    def reader(self) -> SentenceReader | None:
        """The sentence reader, which not every pack has."""
        if not self.has(READER):
            return None
        with self.reading(READER):
            return SentenceReader(self.arrays(READER))

    @cached_property
    def tries(self) -> list[letters.LetterTrie]:
        """The offered words and common phrases, then the added words if there are any."""
        with self.reading(letters.FILE) as path:
            tries = [letters.LetterTrie(np.load(path, mmap_mode="r"))]
        if self.has(ENDINGS) and self.path(ENDINGS).parent == path.parent:
            with self.reading(ENDINGS) as path:
                tries[0].endings = Endings(np.load(path, mmap_mode="r"))
        if added := self.vocabulary.offered:
            nodes = letters.lay_out((word, self.entry(word).frequency) for word in added)
            tries.append(letters.LetterTrie(nodes))
        return tries

    @cached_property
    def merge_pairs(self) -> HashTable:
        with self.reading(phrases.FILE) as path:
            return HashTable(np.load(path, mmap_mode="r"))

    @cached_property
    def sound_key(self) -> sounds.SoundKey:
        language = self.manifest.phonetics
        return phonetics.sound_key_function(language) if language else sounds.spelling_key

    @cached_property
    def sound_indexes(self) -> list[marisa_trie.Trie]:
        with self.reading(sounds.FILE) as path:
            stored = open_trie(path)
        added = self.vocabulary.offered
        return [stored, sounds.index_sounds(added, self.sound_key)] if added else [stored]


# The manifest's bytes are in the key, so that a pack which was built again is opened again.
@lru_cache(maxsize=16)
def _open(folder: Path, _manifest: bytes) -> Pack:
    return Pack(folder, Manifest.read(folder))


def _open_base(folder: Path, base: str) -> Pack:
    try:
        return Pack.open(folder / base if "/" in base else base)
    except PackError as error:
        raise PackError(f"the pack at {folder} is a layer over {base}, but {error}") from None
    except RecursionError:
        raise manifest.damaged(folder, "it is a layer over itself") from None
