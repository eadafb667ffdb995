"""The parts of a pack that follow from its lexicon, its n-grams and its running text."""

import heapq
from collections.abc import Iterable, Sequence
from itertools import chain
from pathlib import Path

import numpy as np

from speller.candidates.shortlist import shortlist
from speller.pack import context, letters, phrases, sounds
from speller.pack.context_training import Shape, train_network
from speller.pack.manifest import Manifest
from speller.pack.pack import Arrays, Pack

Sentences = Iterable[Sequence[str]]


def seal(folder: Path, manifest: Manifest) -> Pack:
    """Write the manifest for the files now in `folder`, and open them as a pack."""
    manifest.write(folder)
    return Pack.open(folder)


def write_arrays(path: Path, arrays: Arrays) -> None:
    with path.open("wb") as file:
        np.savez_compressed(file, **arrays)  # type: ignore[arg-type]


def write_indexes(pack: Pack, sentences: Sentences, *, most_sounds: int = 200_000) -> None:
    """The letter trie, the cuts, and the sound index of the `most_sounds` commonest words."""
    words = list(pack.lexicon.offered())
    common = phrases.common_phrases(sentences, pack.entry, pack.ngrams)
    np.save(pack.folder / letters.FILE, letters.lay_out(chain(words, common)))
    listed = chain(pack.profile.confusions, pack.profile.slang)
    np.save(pack.folder / phrases.FILE, phrases.index_cuts(words, listed, pack.entry, pack.ngrams))
    commonest = heapq.nlargest(most_sounds, words, key=lambda pair: pair[1])
    index = sounds.index_sounds((word for word, _ in commonest), pack.sound_key)
    index.save(str(pack.folder / sounds.FILE))


def write_context(pack: Pack, texts: Iterable[tuple[Sentences, float]], shape: Shape) -> None:
    """The context network, trained to tell apart the real words that the shortlist confuses."""

    def rivals(word: str) -> list[str]:
        entry = pack.entry(word)
        return [candidate.word for candidate in shortlist(word, entry, pack)] if entry.known else []

    write_arrays(pack.folder / context.FILE, train_network(texts, rivals, shape))
