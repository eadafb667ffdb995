"""Words run together.

Common phrases are also entries of the letter trie, so the edit search finds those that changed at
the seam (concerteza, derrepente).
"""

from speller.candidates import hyphens
from speller.candidates.offered import Offers
from speller.pack.lexicon import ATTESTED, Entry
from speller.pack.pack import Pack
from speller.pack.phrases import phrase_frequency

# The least frequency of a split's part, by its length: a short one must be a function word.
_LEAST = (9.0, 5.3, 5.3, 4.3, 3.0)
# A longer run is a set phrase, of common words in a likely order.
_MOST_WORDS, _LEAST_IN_A_RUN, _LEAST_RUN = 4, 4.5, 2.0
# How far a frequency in the letter trie may lie below the lexicon's.
_ROUNDING = 0.06


def generate(word: str, pack: Pack) -> list[str]:
    """`word` as two words, of which the second may have lost its accents."""
    offers, found = Offers.of(pack), []
    for head in _heads(word, offers, 0):
        for tail in _tails(word[len(head) :], offers, _LEAST[-1]):
            if _may_lead(head, offers, 0) and not _is_bound(head, word, pack):
                found.append(f"{head} {tail}")
    return found


def runs(word: str, pack: Pack) -> list[str]:
    """`word` as three or four words: tequieromucho."""
    ways = _cut(word, Offers.of(pack), _MOST_WORDS)
    phrases = [" ".join(words) for words in ways if len(words) > 2]
    return [phrase for phrase in phrases if entry(phrase, pack).frequency >= _LEAST_RUN]


def entry(text: str, pack: Pack) -> Entry:
    """The entry of a word, or one made up for a phrase: known if all its words are."""
    if " " not in text:
        return pack.entry(text)
    known = False not in [pack.entry(word).known for word in text.split()]
    frequency = max(0.0, phrase_frequency(text, pack.entry, pack.ngrams))
    return Entry(known, False, frequency, frequency if known else 0.0, 0.0, 0.0, False, False)


def _cut(word: str, offers: Offers, most: int) -> list[list[str]]:
    """Each way to cut `word` into at most so many common words, the last with any accents."""
    ways = [[tail] for tail in _tails(word, offers, _LEAST_IN_A_RUN)]
    if most > 1:
        for head in _heads(word, offers, _LEAST_IN_A_RUN):
            rests = _cut(word[len(head) :], offers, most - 1)
            if rests and _may_lead(head, offers, _LEAST_IN_A_RUN):
                ways += [[head, *rest] for rest in rests]
    return ways


def _heads(word: str, offers: Offers, least: float) -> list[str]:
    """The starts of `word` that the tries find common enough. `_may_lead` has the last word."""
    starts = [word[:cut] for cut in range(1, len(word))]
    return [s for s in starts if offers.frequency(s) + _ROUNDING >= max(least, _least(s))]


def _tails(rest: str, offers: Offers, least: float) -> list[str]:
    return [tail for tail in offers.stored.spellings(rest, least) if _stands_alone(tail, offers, 0)]


def _may_lead(head: str, offers: Offers, least: float) -> bool:
    stored = offers.pack.lexicon.entry(head)
    return stored.known and stored.frequency >= ATTESTED and _stands_alone(head, offers, least)


def _is_bound(head: str, word: str, pack: Pack) -> bool:
    return head in pack.lexicon.bound_prefixes(word) and not hyphens.is_free(head, pack)


def _stands_alone(word: str, offers: Offers, least: float) -> bool:
    alone = offers.entry(word)
    return alone.offered and alone.frequency >= max(least, _least(word))


def _least(word: str) -> float:
    return _LEAST[min(len(word), len(_LEAST) - 1)]
