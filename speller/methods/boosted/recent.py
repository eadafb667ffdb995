"""The analyses of recent tokens, found for a whole line at once.

A `dict` waits for memory three or four times for each token, one wait after another. Here each step
is taken for every token before the next, so the waits overlap.
"""

from speller.kernel import primitives
from speller.methods.boosted.analysis import Analyser
from speller.methods.boosted.records import EDGE, Analysis
from speller.text.tokens import MAX_WORD_LENGTH

_SLOTS = 1 << 15


class Recent:
    """A token has one slot, by its hash, which it keeps until another token needs it."""

    def __init__(self, analyser: Analyser) -> None:
        self._analyser, self._slots = analyser, [EDGE] * _SLOTS

    def analyses(self, tokens: list[str]) -> list[Analysis]:
        slots, last = self._slots, _SLOTS - 1
        for token in tokens:
            primitives.prefetch_item(slots, hash(token) & last)
        found = [slots[hash(token) & last] for token in tokens]
        for analysis in found:
            primitives.prefetch_object(analysis.token)
            primitives.prefetch_object(analysis.word)
        for at, token in enumerate(tokens):
            analysis = found[at]
            if analysis.token != token:
                analysis = found[at] = self._analyser.token(token)
                if len(token) <= MAX_WORD_LENGTH:
                    analysis.token, slots[hash(token) & last] = token, analysis
        return found
