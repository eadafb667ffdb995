"""Long words that lost a syllable: probalidade.

The edit search charges each lost letter as a slip of its own, which only a common word outweighs.
"""

from speller.candidates.channel import VOWELS
from speller.pack.letters import ANY
from speller.pack.pack import Pack
from speller.text.case import strip_accents

# Haplology, the loss of a syllable that is like the one beside it, is the commoner slip.
_ECHO_COST, _OTHER_COST = 3.6, 4.4
_SHORTEST = 6
# The letters at the start and at the end of a word that writers get right.
HEAD, TAIL = 3, 2
_LENGTHS = (2, 3)


def generate(word: str, pack: Pack, least: float = -9.0) -> dict[str, float]:
    """Each word that is `word` with one more syllable inside, and what losing it costs.

    Words too rare to reach a prior of `least` are not sought.
    """
    found: dict[str, float] = {}
    if len(word) < _SHORTEST:
        return found
    for trie in pack.tries:
        # What comes before the gap starts a word, and what comes after it ends one.
        earliest = max(HEAD, len(word) - trie.longest_end(word))
        for start in range(earliest, min(len(word) - TAIL, trie.longest_start(word)) + 1):
            for length in _LENGTHS:
                pattern = word[:start] + ANY * length + word[start:]
                for other in trie.spellings(pattern, least + _ECHO_COST):
                    if cost := _cost(strip_accents(other), start, start + length):
                        found[other] = min(cost, found.get(other, cost))
    return found


def _cost(bare: str, start: int, end: int) -> float:
    """Of losing these letters; 0 unless they hold a vowel and a consonant, as a syllable does."""
    lost = bare[start:end]
    if not lost.isalpha() or not 0 < sum(letter in VOWELS for letter in lost) < len(lost):
        return 0
    before, after = bare[start - len(lost) : start], bare[end : end + len(lost)]
    echoes = any(a == b for beside in (before, after) for a, b in zip(lost, beside, strict=False))
    return _ECHO_COST if echoes else _OTHER_COST
