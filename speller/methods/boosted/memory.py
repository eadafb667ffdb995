"""What labelled sentences taught, as counts: of corrections, of edits, of words and word pairs.

Everything is counted under a 32-bit hash in one sorted table, so that a batch is looked up at once.
The only text kept is the corrections, which become candidates.
"""

import json
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from speller.candidates.channel import channel_of
from speller.methods.protocol import Labelled, Tokens
from speller.pack.pack import Arrays, Pack
from speller.pack.phrases import look_up, pair_hash, word_hash
from speller.text.tokens import MAX_WORD_LENGTH, as_word, normalise, symbol

DOMAIN = "domain.npz"
"""The memory of unlabelled text, in a pack that `adapt` made."""

_CORRECTION, _WRONG, _EDIT, _WORD, _BIGRAM = (np.uint32(kind) for kind in range(1, 6))
# A correction becomes a candidate if it was right for this share of the times the word was typed.
_HABITUAL = 0.05


class Keys(NamedTuple):
    """By row, the hashes of the typed word, the candidate, the neighbours and the edit.

    `mistyped` is `typed`, or 0 where past corrections of the word must not count.
    """

    typed: NDArray[Any]
    candidate: NDArray[Any]
    left: NDArray[Any]
    right: NDArray[Any]
    edit: NDArray[Any]
    mistyped: NDArray[Any]


@dataclass(frozen=True)
class Memory:
    keys: NDArray[np.uint32]
    counts: NDArray[np.int32]
    corrections: dict[str, list[str]]

    @classmethod
    def of(cls, sentences: Sequence[Labelled], pack: Pack) -> "Memory":
        typings = Counter(
            token for sentence in sentences for token in map(normalise, sentence.tokens)
        )
        errors = [
            (typed, meant)
            for sentence in sentences
            for token, gold in zip(sentence.tokens, sentence.gold, strict=True)
            if (typed := as_word(token))
            and typed != (meant := normalise(gold))
            and _is_phrase(meant)
        ]
        corrections: dict[str, list[str]] = {}
        for (typed, meant), count in Counter(errors).most_common():
            if count > _HABITUAL * typings[typed]:
                corrections.setdefault(typed, []).append(meant)
        hashes = [(*map(word_hash, pair), channel_of(pack).compare(*pair)[-1]) for pair in errors]
        wrong, right, edits = np.array(hashes, np.uint32).reshape(-1, 3).T
        events = {_CORRECTION: pair_hash(wrong, right), _WRONG: wrong, _EDIT: edits}
        return cls._counted(events, corrections) + cls.of_usage(s.gold for s in sentences)

    @classmethod
    def of_usage(cls, sentences: Iterable[Tokens]) -> "Memory":
        """The words and word pairs of right sentences."""
        hashed = cache(lambda token: word_hash(symbol(token)))
        text = (h for tokens in sentences for h in (*map(hashed, " ".join(tokens).split()), 0))
        words = np.fromiter(chain([0], text), np.uint32)
        return cls._counted({_WORD: words, _BIGRAM: pair_hash(words[:-1], words[1:])}, {})

    @classmethod
    def _counted(cls, events: dict[Any, Any], corrections: dict[str, list[str]]) -> "Memory":
        keys = np.concatenate([pair_hash(subjects, kind) for kind, subjects in events.items()])
        keys, counts = np.unique(keys, return_counts=True)
        return cls(keys, counts.astype(np.int32), corrections)

    def __add__(self, other: "Memory") -> "Memory":
        keys, places = np.unique(np.concatenate([self.keys, other.keys]), return_inverse=True)
        counts = np.bincount(places, np.concatenate([self.counts, other.counts]))
        return Memory(keys, counts.astype(np.int32), other.corrections | self.corrections)

    def to_arrays(self) -> Arrays:
        corrections = np.frombuffer(json.dumps(self.corrections).encode(), np.uint8)
        return {"memory_keys": self.keys, "memory_counts": self.counts, "corrections": corrections}

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> "Memory":
        corrections = json.loads(arrays["corrections"].tobytes())
        return cls(arrays["memory_keys"], arrays["memory_counts"], corrections)

    def features(self, keys: Keys) -> dict[str, NDArray[Any]]:
        typed, candidate, left, right, edit, mistyped = keys
        firsts = np.array([mistyped, left, candidate, left, typed])
        seconds = np.array([candidate, candidate, right, typed, right])
        subjects = np.vstack([pair_hash(firsts, seconds), mistyped, typed, candidate, edit])
        kinds = np.array([_CORRECTION, *[_BIGRAM] * 4, _WRONG, _WORD, _WORD, _EDIT])
        places = look_up(self.keys, pair_hash(subjects, kinds[:, None]))
        counts = np.where(places >= 0, self.counts[places], 0)
        corrected, before, after, typed_before, typed_after, wrong, kept, used, edits = counts
        return {
            "seen_corrected": np.minimum(corrected, 3),
            "seen_share": (corrected + 0.01) / (wrong + kept + 0.5),
            "seen_kept": np.minimum(kept, 3),
            "seen_candidate": _magnitude(used),
            "seen_edit": _magnitude(edits),
            "seen_gain": (used + 0.5) / (kept + 0.5),
            "seen_left": (before + 0.5) / (typed_before + 0.5),
            "seen_right": (after + 0.5) / (typed_after + 0.5),
        }


def _is_phrase(text: str) -> bool:
    return len(text) <= MAX_WORD_LENGTH and all(map(as_word, text.split(" ")))


def _magnitude(counts: NDArray[Any]) -> NDArray[Any]:
    """The number of binary digits: coarse enough not to name one word."""
    digits: NDArray[Any] = np.frexp(counts)[1]
    return digits
