"""Words run together.

Common phrases are also entries of the letter trie, so the edit search finds those that changed at
the seam (concerteza, derrepente).
"""

from speller.candidates import hyphens, walk
from speller.pack.lexicon import UNSEEN, Entry
from speller.pack.pack import Pack
from speller.pack.phrases import phrase_frequency

# The least frequency of a split's part, by its length: a short one must be a function word.
_LEAST = (9.0, 5.3, 5.3, 4.3, 3.0)
# A longer run is a set phrase, of common words in a likely order.
_MOST_WORDS, _LEAST_IN_A_RUN, _LEAST_RUN = 4, 4.5, 2.0


def generate(word: str, pack: Pack) -> list[str]:
    """`word` as two words, of which the second may have lost its accents."""
    bound = [p for p in pack.lexicon.bound_prefixes(word) if not hyphens.is_free(p, pack)]
    return [
        f"{head} {tail.word}"
        for head in pack.lexicon.prefixes(word[:-1])
        if _stands_alone(head, pack) and head not in bound
        for tail in walk.within(pack.tries[0], word[len(head) :], (_LEAST[-1],), True)
        if _stands_alone(tail.word, pack)
    ]


def runs(word: str, pack: Pack) -> list[str]:
    """`word` as three or four words: tequieromucho."""
    phrases = (" ".join(words) for words in _cut(word, pack, _MOST_WORDS) if len(words) > 2)
    return [phrase for phrase in phrases if entry(phrase, pack).frequency >= _LEAST_RUN]


def entry(text: str, pack: Pack) -> Entry:
    """The entry of a word, or one made up for a phrase: known if all its words are."""
    if " " not in text:
        return pack.entry(text)
    known = all(pack.entry(word).known for word in text.split())
    frequency = max(0.0, phrase_frequency(text, pack.entry, pack.ngrams))
    return UNSEEN._replace(known=known, frequency=frequency, edited=frequency * known)


def _cut(word: str, pack: Pack, most: int) -> list[list[str]]:
    """Each way to cut `word` into at most so many common words, the last with any accents."""
    last = walk.within(pack.tries[0], word, (_LEAST_IN_A_RUN,), True)
    ways = [[match.word] for match in last if _stands_alone(match.word, pack)]
    for head in pack.lexicon.prefixes(word[:-1]) if most > 1 else ():
        if pack.entry(head).frequency >= _LEAST_IN_A_RUN and _stands_alone(head, pack):
            ways += [[head, *rest] for rest in _cut(word[len(head) :], pack, most - 1)]
    return ways


def _stands_alone(word: str, pack: Pack) -> bool:
    alone = pack.entry(word)
    return alone.offered and alone.frequency >= _LEAST[min(len(word), len(_LEAST) - 1)]
