"""Find the stretches of a line that are in another language. Start at `Foreign.find`.

Each word votes with the difference between its frequency in a neighbouring language and in ours. A
word that the method would correct counts as its correction, less the cost of the slip, so that bad
spelling is no sign of another language. The stretches are the best path through the votes, where
each change of language has a price. All figures are in tenths of a Zipf.
"""

from collections.abc import Sequence
from typing import NamedTuple

from speller.guards.neighbours import LANGUAGES, open_table
from speller.methods.protocol import Choice, Tokens
from speller.text.tokens import normalise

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
_LANGUAGES = len(LANGUAGES)


class Stretches(NamedTuple):
    language: str
    positions: list[range]


class Foreign:
    def __init__(self, language: str) -> None:
        self._home = LANGUAGES.index(language)
        self._table = open_table()

    def may_hold(self, tokens: list[str], choices: list[Choice]) -> bool:
        """Whether a stretch around a choice could pay its price, if each word voted for the
        language that it likes best. A few look-ups dismiss nearly every line of our own."""
        votes: list[int | None] = [None] * len(tokens)
        for choice in choices:
            left = self._reach(tokens, votes, choice.position - 1, -1)
            if left + self._reach(tokens, votes, choice.position, 1) > STRETCH:
                return True
        return False

    def _reach(self, tokens: list[str], votes: list[int | None], position: int, step: int) -> int:
        """The most that a stretch can gain by going on from `position` in one direction."""
        total, most, length = 0, -SWITCH, len(tokens)
        while 0 <= position < length:
            if (vote := votes[position]) is None:
                vote = votes[position] = self._highest_vote(tokens[position])
            total += vote
            most = max(most, total - SWITCH)
            if total < _HOPELESS or most > STRETCH + SWITCH:
                return most
            position += step
        return max(most, total)

    def _highest_vote(self, token: str) -> int:
        row, most = self._row(token), 0
        for language in range(_LANGUAGES):
            if language != self._home:
                most = max(most, self._table.frequency(row, language))
        vote = _vote(most - self._table.frequency(row, self._home))
        return -(-vote // 2) if vote < 0 and token.istitle() else vote

    def _row(self, token: str) -> int:
        table = self._table
        if token.isalpha():
            return table.row(normalise(token))
        if "'" not in token and "’" not in token:
            return table.unseen
        word = token.lower().replace("’", "'")
        if not word.replace("'", "").isalpha():
            return table.unseen
        row = table.row(word)
        return table.row(word.rpartition("'")[2]) if row == table.unseen else row

    def find(self, tokens: Tokens, choices: Sequence[Choice]) -> Stretches | None:
        """The foreign stretches of a line in which a method made `choices`."""
        table, rows = self._table, [self._row(token) for token in tokens]
        ours = [table.frequency(row, self._home) for row in rows]
        for choice in choices:
            cost = SLIP if _HABITS.isdisjoint(choice.best.sources) else HABIT
            corrected = table.frequency(table.row(choice.best.word), self._home) - cost
            ours[choice.position] = max(ours[choice.position], corrected)
        # Names and titles are the same in any language.
        weights = [0.5 if at and token.istitle() else 1.0 for at, token in enumerate(tokens)]
        found, most = None, 0.0
        for column, language in enumerate(LANGUAGES):
            votes = [
                weights[at] * _vote(table.frequency(rows[at], column) - ours[at])
                for at in range(len(rows))
            ]
            gain, stretches = _best_path(votes, STRETCH + DISTANT * (language not in _NEAR))
            stretches = [part for part in stretches if len(part) >= min(_LONG, len(tokens))]
            if stretches and gain > most:
                found, most = Stretches(language, stretches), gain
        return found


def _vote(difference: int) -> int:
    size = min(max(abs(difference) - NOISE, 0), LOUDEST)
    return size if difference > 0 else -size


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
