"""Count what sentences teach, for the default selector's `Memory`."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import chain
from typing import Any

import numpy as np

from speller.candidates.difference import Difference
from speller.methods.boosted.memory import KINDS, Memory
from speller.methods.protocol import Labelled, Tokens
from speller.pack.hashes import pair_hashes, word_hash
from speller.text.tokens import MAX_WORD_LENGTH, as_word, normalise, symbol

_CORRECTION, _WRONG, _EDIT, _WORD, _BIGRAM = KINDS
# A correction becomes a candidate if it was right for this share of the times the word was typed.
_HABITUAL = 0.05


def memory_of_labels(sentences: Sequence[Labelled]) -> Memory:
    """The corrections and edits of labelled sentences, and the usage of their right forms."""
    typings = Counter(token for sentence in sentences for token in map(normalise, sentence.tokens))
    errors = [
        (typed, meant)
        for sentence in sentences
        for token, gold in zip(sentence.tokens, sentence.gold, strict=True)
        if (typed := as_word(token)) and typed != (meant := normalise(gold)) and _is_phrase(meant)
    ]
    corrections: dict[str, list[str]] = {}
    for (typed, meant), count in Counter(errors).most_common():
        if count > _HABITUAL * typings[typed]:
            corrections.setdefault(typed, []).append(meant)
    hashes = [
        (word_hash(typed), word_hash(meant), Difference(typed, meant).edit)
        for typed, meant in errors
    ]
    wrong, right, edits = np.array(hashes, np.uint32).reshape(-1, 3).T
    events = {_CORRECTION: pair_hashes(wrong, right), _WRONG: wrong, _EDIT: edits}
    return _counted(events, corrections).joined(memory_of_usage(s.gold for s in sentences))


def memory_of_usage(sentences: Iterable[Tokens]) -> Memory:
    """The words and word pairs of right sentences."""
    hashed = cache(lambda token: word_hash(symbol(token)))
    text = (h for tokens in sentences for h in (*map(hashed, " ".join(tokens).split()), 0))
    words = np.fromiter(chain([0], text), np.uint32)
    return _counted({_WORD: words, _BIGRAM: pair_hashes(words[:-1], words[1:])}, {})


def _counted(events: dict[int, Any], corrections: dict[str, list[str]]) -> Memory:
    keys = np.concatenate([pair_hashes(subjects, kind) for kind, subjects in events.items()])
    keys, counts = np.unique(keys, return_counts=True)
    return Memory(keys, counts.astype(np.int32), corrections)


def _is_phrase(text: str) -> bool:
    return len(text) <= MAX_WORD_LENGTH and all(map(as_word, text.split(" ")))
