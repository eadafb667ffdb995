"""Find the stretches of a line that are in another language. Start at `Foreign.find`.

Each word votes with the difference between its frequency in a neighbouring language and in ours. A
word that the method would correct counts as its correction, less the cost of the slip, so that bad
spelling is no sign of another language. The stretches are the best path through the votes, where
each change of language has a price. All figures are in tenths of a Zipf.
"""

from collections.abc import Sequence
from typing import NamedTuple

from speller.guards.neighbours import LANGUAGES, UNSEEN, open_table
from speller.methods.protocol import Choice, Tokens
from speller.text.tokens import MAX_WORD_LENGTH, normalise

# A difference counts from the first figure, and up to the second.
NOISE, LOUDEST = 1, 25
# The price of a stretch, of each end of it inside the line, and of a language that is seldom met.
STRETCH, SWITCH, DISTANT = 22, 20, 12
_NEAR = ("pt", "es", "gl", "en")
# How much rarer than the right word a habit (no accent, a chat form) is, and any other slip.
HABIT, SLIP = 15, 35
# A shorter stretch is a loan, or a few slips in a row.
_LONG = 4
# Past so many votes for our language, a stretch is not followed further.
_HOPELESS = -35
_HABITS = frozenset({"diacritic", "slang"})
_CACHE_SIZE = 40_000

_SIZES = [min(max(difference - NOISE, 0), LOUDEST) for difference in range(256)]
_VOTES = _SIZES + [-size for size in _SIZES[:0:-1]]  # by difference, negative ones from the end


class Stretches(NamedTuple):
    language: str
    positions: list[range]


class Foreign:
    def __init__(self, language: str) -> None:
        self._home = LANGUAGES.index(language)
        self._row = open_table()
        self._highest: dict[str, int] = {}

    def may_hold(self, tokens: Tokens, choices: Sequence[Choice]) -> bool:
        """Whether a stretch around a choice could pay its price, if each word voted for the
        language that it likes best. A few cached look-ups dismiss nearly every line of our own."""
        for position, _ in choices:
            left = self._reach(tokens, position - 1, -1)
            if left + self._reach(tokens, position, 1) > STRETCH:
                return True
        return False

    def _reach(self, tokens: Tokens, position: int, step: int) -> int:
        """The most that a stretch can gain by going on from `position` in one direction."""
        total, most, length = 0, -SWITCH, len(tokens)
        while 0 <= position < length:
            token = tokens[position]
            vote = self._highest.get(token)
            total += self._learn(token) if vote is None else vote
            most = max(most, total - SWITCH)
            if total < _HOPELESS or most > STRETCH + SWITCH:
                return most
            position += step
        return max(most, total)

    def _learn(self, token: str) -> int:
        row, most = self._look_up(token), 0
        for column in range(len(row)):
            if column != self._home and row[column] > most:
                most = row[column]
        vote = _VOTES[most - row[self._home]]
        if vote < 0 and token.istitle():
            vote = -(-vote // 2)
        if len(self._highest) >= _CACHE_SIZE:
            self._highest.clear()
        if len(token) <= MAX_WORD_LENGTH:
            self._highest[token] = vote
        return vote

    def _look_up(self, token: str) -> bytes:
        if token.isalpha():
            return self._row(normalise(token))
        word = token.lower().replace("’", "'")
        if not word.replace("'", "").isalpha():
            return UNSEEN
        row = self._row(word)
        return self._row(word.rpartition("'")[2]) if row is UNSEEN else row

    def find(self, tokens: Tokens, choices: Sequence[Choice]) -> Stretches | None:
        """The foreign stretches of a line in which a method made `choices`."""
        rows = list(map(self._look_up, tokens))
        ours = [row[self._home] for row in rows]
        for position, (best, *_) in choices:
            cost = SLIP if _HABITS.isdisjoint(best.sources) else HABIT
            ours[position] = max(ours[position], self._row(best.word)[self._home] - cost)
        # Names and titles are the same in any language.
        weights = [0.5 if at and token.istitle() else 1 for at, token in enumerate(tokens)]
        found, most = None, 0.0
        for language, column in zip(LANGUAGES, zip(*rows, strict=True), strict=True):
            votes = [w * _VOTES[a - b] for w, a, b in zip(weights, column, ours, strict=True)]
            gain, stretches = _best_path(votes, STRETCH + DISTANT * (language not in _NEAR))
            stretches = [part for part in stretches if len(part) >= min(_LONG, len(tokens))]
            if stretches and gain > most:
                found, most = Stretches(language, stretches), gain
        return found


def _best_path(votes: Sequence[float], price: int) -> tuple[float, list[range]]:
    """The stretches whose votes most exceed their price, and by how much."""
    outside, inside, start = 0.0, float(-price), 0
    closed: list[range] = []
    earlier = closed
    for position, vote in enumerate(votes):
        if inside - SWITCH > outside:
            outside, closed = inside - SWITCH, [*earlier, range(start, position)]
        elif outside - SWITCH - price > inside:
            inside, earlier, start = outside - SWITCH - price, closed, position
        inside += vote
    if inside > outside:
        return inside, [*earlier, range(start, len(votes))]
    return outside, closed
