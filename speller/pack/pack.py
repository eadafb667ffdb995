"""An open pack: everything that the methods know about a language. Start at `Pack.open`.

Each part is mapped or read when it is first used, and a process opens each pack once.
"""

import os
from collections.abc import Callable
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, TypeVar

import marisa_trie
import numpy as np
from numpy.typing import NDArray

from speller import kernel, phonetics
from speller.errors import PackError
from speller.pack import context, letters, manifest, ngrams, phrases, sounds, tables, vocabulary
from speller.pack.lexicon import Entry, Lexicon
from speller.pack.manifest import Manifest
from speller.pack.vocabulary import Vocabulary

Arrays = dict[str, NDArray[Any]]
Part = TypeVar("Part")

SHIPPED = Path(__file__).parent.parent / "data"


def shipped_languages() -> list[str]:
    return sorted(path.parent.name for path in SHIPPED.glob(f"*/{manifest.FILE}"))


def locate(name: str | os.PathLike[str]) -> Path:
    """The folder of a shipped language's pack, or of the pack at a path."""
    if isinstance(name, str) and os.sep not in name and "/" not in name:
        try:
            return SHIPPED / phonetics.resolve_language(name)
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
        stored = self.has(vocabulary.FILE) and Vocabulary.read(self.path(vocabulary.FILE))
        self.vocabulary = (stored or Vocabulary()) | (added or Vocabulary())
        self._derived: dict[object, Any] = {}

    @staticmethod
    def open(name: str | os.PathLike[str]) -> "Pack":
        """The pack of a language tag or at a path, checked against its manifest."""
        folder = locate(name)
        path = folder / manifest.FILE
        return _open(folder, path.read_bytes() if path.is_file() else b"")

    @staticmethod
    def forget() -> None:
        """Let go of the open packs. Those in use stay open."""
        _open.cache_clear()

    def has(self, name: str) -> bool:
        return name in self.manifest.checksums or bool(self.base and self.base.has(name))

    def path(self, name: str) -> Path:
        if name in self.manifest.checksums:
            return self.folder / name
        if self.base:
            return self.base.path(name)
        raise PackError(f"the pack at {self.folder} has no {name}: build or train it again")

    def once(self, make: Callable[["Pack"], Part]) -> Part:
        """What `make` derives from this pack. It is made once, and lives as long as the pack."""
        if make not in self._derived:
            self._derived[make] = make(self)
        part: Part = self._derived[make]
        return part

    def arrays(self, name: str) -> Arrays:
        """The arrays of one of the pack's .npz files."""
        with np.load(self.path(name), allow_pickle=False) as stored:
            return dict(stored)

    @cached_property
    def tables(self) -> tables.LanguageTables:
        return tables.LanguageTables.read(self.path(tables.FILE))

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
        return context.ContextNetwork(self.arrays(context.FILE))

    @cached_property
    def tries(self) -> list[kernel.Trie]:
        """The offered words and common phrases, then the added words if there are any."""
        layouts = [np.load(self.path(letters.FILE), mmap_mode="r")]
        if added := self.vocabulary.offered:
            layouts.append(letters.lay_out((word, self.entry(word).frequency) for word in added))
        return [kernel.Trie(np.asarray(nodes)) for nodes in layouts]

    @cached_property
    def merge_pairs(self) -> NDArray[np.uint32]:
        return np.asarray(np.load(self.path(phrases.FILE), mmap_mode="r"))

    @cached_property
    def sound_key(self) -> sounds.SoundKey:
        language = self.manifest.phonetics
        return phonetics.sound_key_function(language) if language else sounds.spelling_key

    @cached_property
    def sound_indexes(self) -> list[marisa_trie.Trie]:
        stored = marisa_trie.Trie().mmap(str(self.path(sounds.FILE)))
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
