"""What the sentence reader learns from: running text, made to look as users write. See `Examples`.

Every word is a free example, and so is every pair of words that is confused with one (a gente).
The words to be told apart are the right ones; only the context that the reader sees is spoilt.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from speller.pack.context import EDGE, UNKNOWN_ENDING, endings
from speller.text.case import strip_accents

Rivals = Callable[[str], list[str]]
Grammar = Mapping[str, Sequence[str]]
"""For a word, the forms that differ from it by an accent that depends on grammar: a and à."""
Ints = NDArray[Any]

LENGTH = 32
"""Sentences are laid end to end, and read in rows of this many tokens."""

_RIVALS = 5
_MOST_ENDINGS = 2500
_FEWEST_USES = 3
_SENTENCES_AT_ONCE = 20_000
_USUAL_WEIGHT = 0.5
# The chance of being an example, for a word without rivals and for a sign.
_PLAIN_WORD, _SIGN = 0.3, 0.03
# The shares of sentences that lose their commas, their accents, and their ¿ and ¡.
_NO_COMMAS, _UNACCENTED, _UNOPENED = 0.35, 0.12, 0.6
# The shares that run on into the next, and that lose their last sign or have a comma for it.
_RUN_ON, _UNSTOPPED, _COMMA_FOR_STOP = 0.5, 0.35, 0.2
# The shares of words that are read as their twin, and known only by their ending.
_MISTAKEN, _UNSEEN = 0.06, 0.1


class Text(NamedTuple):
    """Sentences of symbols, and how often each is read beside a sentence of weight 1."""

    sentences: Iterable[Sequence[str]]
    weight: float = 1.0
    edited: bool = True
    """False for users' text, which teaches nothing about the accents that depend on grammar."""


class Batch(NamedTuple):
    """Rows of context, and the places in them where a word must be told from its rivals."""

    ids: Ints
    """Position by row."""
    before: Ints
    """For each place, where the token before it lies in the flattened `ids`."""
    after: Ints
    choices: Ints
    """For each place the ids of its word, then of its rivals."""
    priors: NDArray[np.float32]
    """The log of how often each choice is an example."""
    right: NDArray[np.bool_]
    """Which choices may be the right one: the first, and in users' text its grammar twin."""


class Examples:
    """Texts as numbered types, with each type's count and rivals. Name them, then draw batches.

    `usual` gives each word's share of the text that a reader has learnt from before, if any.
    """

    def __init__(
        self,
        texts: Iterable[Text],
        rivals: Rivals,
        grammar: Grammar,
        usual: Mapping[str, float] | None = None,
    ) -> None:
        self._numbers = {"": EDGE, ",": 1}
        self._read(texts)
        weights = np.repeat(self._weights, self._lengths)
        uses = np.bincount(self._text, minlength=len(self._numbers))
        words = [w for w, n in self._numbers.items() if uses[n] >= _FEWEST_USES and w[:1].isalpha()]
        proposed = {word: [*rivals(word), *grammar.get(word, ())] for word in words}
        self._find_pairs({other for others in proposed.values() for other in others})
        for word in usual or ():
            self._numbers.setdefault(word, len(self._numbers))
        self.types = list(self._numbers)
        self.counts = sum(
            np.bincount(found, weights, len(self.types)) for found in (self._text, self._pair_at)
        ) * (np.arange(len(self.types)) != EDGE)
        if usual:
            self._recall(usual, grammar)
        self._match(proposed, grammar)

    def __len__(self) -> int:
        return len(self._text)

    def _read(self, texts: Iterable[Text]) -> None:
        numbers, parts, weights, edited = self._numbers, [np.empty(0, np.int32)], [], []
        for text in texts:
            words = (word for sentence in text.sentences if sentence for word in (*sentence, ""))
            parts.append(
                np.fromiter((numbers.setdefault(w, len(numbers)) for w in words), np.int32)
            )
            count = np.count_nonzero(parts[-1] == EDGE)
            weights += [text.weight] * count
            edited += [text.edited] * count
        self._text = np.concatenate(parts)
        self._weights, self._edited = np.array(weights, float), np.array(edited, bool)
        ends = np.flatnonzero(self._text == EDGE) + 1
        self._lengths = np.diff(ends, prepend=0)
        self._starts = ends - self._lengths

    def _find_pairs(self, proposed: set[str]) -> None:
        """Make a type of each pair of words that is a rival, and mark where it starts."""
        numbers = self._numbers
        self._pair_at = np.zeros_like(self._text)
        seconds = defaultdict(list)
        for first, _, second in (other.partition(" ") for other in sorted(proposed)):
            if second and first in numbers and second in numbers:
                seconds[first].append(second)
        for first, others in seconds.items():
            places = np.flatnonzero(self._text == numbers[first])
            following = self._text[places + 1]
            for second in others:
                if len(found := places[following == numbers[second]]) >= _FEWEST_USES:
                    self._pair_at[found] = numbers.setdefault(f"{first} {second}", len(numbers))

    def _recall(self, usual: Mapping[str, float], grammar: Grammar) -> None:
        """Mix the usual shares into the counts. A grammar accent keeps its usual odds."""
        numbers, counts = self._numbers, self.counts
        counts += _USUAL_WEIGHT * counts.sum() * np.array([usual.get(w, 0) for w in self.types])
        for word, forms in grammar.items():
            for form in forms:
                if word in usual and form in usual:
                    pair, odds = (
                        [numbers[word], numbers[form]],
                        np.array([usual[word], usual[form]]),
                    )
                    counts[pair] = counts[pair].sum() * odds / odds.sum()

    def _match(self, proposed: Mapping[str, list[str]], grammar: Grammar) -> None:
        """Choose each type's rivals: first its twins, which differ by accents or a final r."""
        numbers, counts = self._numbers, self.counts
        found: dict[int, set[int]] = defaultdict(set)
        for word, others in proposed.items():
            for other in filter(None, map(numbers.get, others)):
                found[numbers[word]].add(other)
                found[other].add(numbers[word])
        bare = [strip_accents(word) for word in self.types]
        stems = [word.removesuffix("r").replace(" ", "") for word in bare]
        self._rivals = np.full((len(numbers), _RIVALS), EDGE)
        self._twin = np.arange(len(numbers))
        for number, rivals in found.items():
            ranked = sorted((stems[n] != stems[number], -counts[n], n) for n in rivals - {number})
            self._rivals[number, : len(ranked)] = [n for *_, n in ranked[:_RIVALS]]
            twins = [n for apart, _, n in ranked if not apart and " " not in self.types[n]]
            self._twin[number] = twins[0] if twins else number
        # A non-word is corrected before it is read, so only an accent that leaves a word is lost.
        self._unaccented = np.array(
            [
                numbers[word] if numbers.get(word) in found else number
                for number, word in enumerate(bare)
            ]
        )
        self._grammar_twin = np.full(len(numbers), -1)
        for word, forms in grammar.items():
            for form in forms:
                if word in numbers and form in numbers:
                    self._grammar_twin[numbers[word]] = numbers[form]
        rival_share = counts[self._rivals].sum(axis=1) / np.maximum(counts, 1e-9)
        self._is_word = np.array([word[:1].isalpha() for word in self.types])
        self._interest = np.where(
            self._is_word, np.minimum(1, _PLAIN_WORD + 3 * rival_share), _SIGN
        )
        self._interest[EDGE] = 0

    def commonest(self, most: int) -> list[str]:
        """The types that most deserve a row of their own: the common, and those with rivals."""
        worth = self.counts * np.where(self._rivals[:, 0] == EDGE, 1, 2)
        order = np.argsort(-worth, kind="stable")[:most]
        return [self.types[n] for n in order if self.counts[n] >= _FEWEST_USES]

    def shares(self, names: list[str]) -> NDArray[np.float64]:
        """Each name's share of the text. An ending stands for a word rarer than those named."""
        counts = np.array([self.counts[self._numbers.get(name, EDGE)] for name in names])
        rarest = counts[counts > 0].min(initial=self.counts.sum())
        return np.asarray(np.where(counts > 0, counts, rarest / 2) / self.counts.sum(), np.float64)

    def names(self, vocabulary: int) -> list[str]:
        """The names of a new reader's rows: the edge, the endings, and the commonest types."""
        tails = Counter(key for word in self.types[1:] for key in endings(word))
        keys = [key for key, count in tails.most_common(_MOST_ENDINGS) if count >= 10]
        return list(dict.fromkeys(["", "~", *keys, *self.commonest(vocabulary)]))

    def batches(self, names: list[str], rows: int, random: np.random.Generator) -> Iterator[Batch]:
        """Batches of `rows` rows without end, for a reader whose rows have these `names`."""
        ids = {name: number for number, name in enumerate(names)}
        ending = np.array(
            [next((ids[k] for k in endings(w) if k in ids), UNKNOWN_ENDING) for w in self.types]
        )
        own = np.array([ids.get(word, ending[n]) for n, word in enumerate(self.types)])
        priors = np.log(np.maximum(self.counts * self._interest, 1e-30)).astype(np.float32)
        size = rows * LENGTH
        for places, seen, edited in self._streams(size, random):
            hidden = (random.random(len(seen)) < _UNSEEN) & self._is_word[seen]
            read = np.where(hidden, ending[seen], own[seen])
            for first in range(0, len(read) - size + 1, size):
                part = slice(first, first + size)
                at, spans, words = self._places(places[part], seen[part], random)
                choices = np.column_stack([words, self._rivals[words]])
                right = (choices == self._grammar_twin[words, None]) & ~edited[part][at, None]
                right[:, 0] = True
                row, position = np.divmod(at, LENGTH)
                yield Batch(
                    read[part].reshape(rows, LENGTH).T.copy(),
                    (position - 1) * rows + row,
                    (position + spans) * rows + row,
                    own[choices],
                    priors[choices],
                    right,
                )

    def _places(
        self, places: Ints, seen: Ints, random: np.random.Generator
    ) -> tuple[Ints, Ints, Ints]:
        """Where a batch's examples start, how many tokens each spans, and their types."""
        words = np.stack([self._text[places], self._pair_at[places]])
        drawn = random.random(words.shape) < self._interest[words]
        drawn &= self._is_word[words] | (words == seen)
        second, at = np.nonzero(drawn)
        inside = (at % LENGTH > 0) & (at % LENGTH + second + 1 < LENGTH)
        kept = random.permutation(np.flatnonzero(inside))
        return at[kept], second[kept] + 1, words[second[kept], at[kept]]

    def _streams(
        self, least: int, random: np.random.Generator
    ) -> Iterator[tuple[Ints, Ints, Ints]]:
        """Spoilt sentences end to end: each token's place, its type as seen, if it is edited."""
        while True:
            # Rounded at random, so that a round holds each sentence as often as its weight says.
            shares = self._weights / self._weights.mean()
            times = (shares + random.random(len(shares))).astype(int)
            order = random.permutation(np.repeat(np.arange(len(times)), times))
            order = np.resize(order, max(len(order), least))
            for chosen in np.array_split(
                order, max(1, len(order) // max(least, _SENTENCES_AT_ONCE))
            ):
                yield self._spoilt(chosen, random)

    def _spoilt(self, chosen: Ints, random: np.random.Generator) -> tuple[Ints, Ints, Ints]:
        lengths = self._lengths[chosen]
        shifts = self._starts[chosen] - (np.cumsum(lengths) - lengths)
        places = np.arange(lengths.sum()) + np.repeat(shifts, lengths)
        seen = self._text[places]

        def sentences(share: float) -> NDArray[np.bool_]:
            return np.repeat(random.random(len(chosen)) < share, lengths)

        def among(signs: str) -> NDArray[np.bool_]:
            return np.isin(seen, [self._numbers.get(sign, -1) for sign in signs])

        edge, run_on = seen == EDGE, sentences(_RUN_ON)
        last = np.roll(edge, -1)
        lost = (edge & run_on) | (among(',;:"-') & sentences(_NO_COMMAS))
        lost |= among("¿¡") & sentences(_UNOPENED)
        lost |= last & sentences(_UNSTOPPED) & (among(".!") | (among("?") & sentences(0.4)))
        seen[last & run_on & among(".") & sentences(_COMMA_FOR_STOP)] = self._numbers[","]
        seen = np.where(random.random(len(seen)) < _MISTAKEN, self._twin[seen], seen)
        seen = np.where(sentences(_UNACCENTED), self._unaccented[seen], seen)
        return places[~lost], seen[~lost], np.repeat(self._edited[chosen], lengths)[~lost]
