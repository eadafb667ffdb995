"""The parts of a pack that follow from its lexicon, its n-grams and its running text."""

import heapq
from collections.abc import Iterable, Sequence
from functools import cache, partial
from itertools import chain, pairwise
from pathlib import Path

import numpy as np

from speller import methods
from speller.candidates import hyphens, spacing
from speller.candidates.shortlist import DIACRITIC, Candidate, shortlist
from speller.methods.protocol import Labelled
from speller.pack import context, endings, letters, phrases, reader_arrays, sounds
from speller.pack.native import save_trie
from speller.pack.pack import Pack
from speller.text.tokens import as_word, normalise, split
from speller.training import selector
from speller.training.endings import index_endings
from speller.training.network import Shape, train_network
from speller.training.noise import NoisySentence, add_errors
from speller.training.phrases import common_phrases, merge_pairs
from speller.training.reader import ReaderShape, Text, train_reader, tune_reader
from speller.training.steps import LOG
from speller.training.writing import seal, write_arrays

Sentences = Iterable[Sequence[str]]

_LONG, _ONE_SLIP = 8, 4.1  # letters; the channel's cost


def write_indexes(pack: Pack, sentences: Sentences, *, most_sounds: int = 200_000) -> None:
    """The letter trie and its endings, the merge pairs, and the commonest words' sound index."""
    LOG.info("Indexing the words")
    words = list(pack.lexicon.offered())
    common = common_phrases(sentences, pack.entry, pack.ngrams)
    np.save(pack.folder / letters.FILE, nodes := letters.lay_out(chain(words, common)))
    np.save(pack.folder / endings.FILE, index_endings(letters.LetterTrie(nodes)))
    pairs = merge_pairs(seal(pack.folder, pack.manifest))  # which walks the new trie
    np.save(pack.folder / phrases.FILE, pairs)
    commonest = heapq.nlargest(most_sounds, words, key=lambda pair: pair[1])
    index = sounds.index_sounds((word for word, _ in commonest), pack.sound_key)
    save_trie(index, pack.folder / sounds.FILE)


def write_context(pack: Pack, texts: Iterable[tuple[Sentences, float]], shape: Shape) -> None:
    """The context network, trained to tell apart the real words that the shortlist confuses."""
    LOG.info("Training the context network")
    write_arrays(pack.folder / context.FILE, train_network(texts, partial(rivals, pack), shape))


def write_reader(pack: Pack, texts: Iterable[Text], shape: ReaderShape) -> None:
    """The sentence reader, for the same words. It is not compressed, so that it opens quickly."""
    LOG.info("Training the sentence reader")
    arrays = train_reader(texts, partial(rivals, pack), shape, grammar=pack.tables.grammar)
    write_arrays(pack.folder / reader_arrays.FILE, arrays, compress=False)


def write_tuned_reader(pack: Pack, sentences: Sentences, folder: Path) -> None:
    """The pack's reader, taught from a user's corrected `sentences`, for a layer in `folder`."""
    stored = pack.arrays(reader_arrays.FILE)
    arrays = tune_reader(stored, sentences, partial(rivals, pack), grammar=pack.tables.grammar)
    write_arrays(folder / reader_arrays.FILE, arrays, compress=False)


def rivals(pack: Pack, word: str) -> list[str]:
    """What a right word may have been typed for."""
    known = pack.entry(word).known
    return [candidate.word for candidate in shortlist(word, pack)] if known else []


def write_examples(
    pack: Pack, lines: Iterable[str], *, untouched: Iterable[str] = (), most_rows: int
) -> None:
    """The generated examples, from clean `lines` that the n-grams and the network have not seen.

    The `untouched` lines get no errors, and show what edited text looks like.
    """
    LOG.info("Generating examples of errors")
    sound = cache(lambda line: not _is_unsound(split(line), pack))
    sentences = list(add_errors(filter(sound, lines), pack.folder))
    edited = list(map(split, filter(sound, untouched)))
    arrays = selector.generated_examples(pack, sentences, edited, most_rows)
    write_arrays(pack.folder / selector.GENERATED, arrays)


def write_selector(pack: Pack, method: str, sentences: Sequence[Labelled], folder: Path) -> None:
    LOG.info("Training the selector")
    write_arrays(folder / f"{method}.npz", methods.learn(method, pack, sentences))


def with_hyphens(sentence: Labelled, pack: Pack) -> Labelled:
    """A labelled sentence with the lost hyphens that its labels leave unmarked, marked."""
    gold = list(sentence.gold)
    for at in _lost_hyphens(gold, pack):
        if gold[at]:
            gold[at : at + 2] = f"{gold[at]}-{gold[at + 1]}", ""
    return NoisySentence(list(sentence.tokens), gold)


def _is_unsound(tokens: list[str], pack: Pack) -> bool:
    """Whether a supposedly clean line has chat, a plain misspelling, or a lost hyphen."""
    return bool(_lost_hyphens(tokens, pack)) or any(_is_wrong(token, pack) for token in tokens)


def _lost_hyphens(tokens: list[str], pack: Pack) -> list[int]:
    """Where two words make a compound that edited text holds, and that is commoner than they."""
    return [
        at
        for at, (first, second) in enumerate(pairwise(map(normalise, tokens)))
        if hyphens.is_merge_pair(first, second, pack)
        and (compound := pack.entry(joined := f"{first}-{second}")).edited
        and phrases.is_compound(joined, pack.tables)
        and compound.frequency > spacing.entry(f"{first} {second}", pack).frequency
    ]


def _is_wrong(token: str, pack: Pack) -> bool:
    word = as_word(token)
    if not word or pack.entry(word).known:
        return False
    if word in pack.tables.slang:
        return True
    if not token.islower() or pack.entry(word).foreign >= 2:
        return False
    return any(_explains(candidate, word, pack) for candidate in shortlist(word, pack))


def _explains(candidate: Candidate, word: str, pack: Pack) -> bool:
    """Whether `word` is surely a slip for `candidate`. A long word is seldom near one by chance."""
    if candidate.prior > 0 or candidate.sources & DIACRITIC:
        return True
    parts = map(pack.entry, candidate.word.split())
    native = all(part.foreign < part.frequency for part in parts)
    return native and len(word) >= _LONG and candidate.cost < _ONE_SLIP
