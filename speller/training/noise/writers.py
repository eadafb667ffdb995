"""The kinds of writer, and how often each kind of error strikes a word that it can strike.

Together they give the rate and mix of product reviews: about three errors in a hundred tokens, of
which a third are real words and a sixth are in hyphens and spaces.
"""

from typing import NamedTuple


class Writer(NamedTuple):
    share: float
    keyboard: float = 0.0
    sound: float = 0.0
    accents: float = 0.0
    confusion: float = 0.0
    spacing: float = 0.0
    chat: float = 0.0
    real_accents: float = 0.0
    """The loss of an accent that leaves a word, which no checker underlines."""
    hyphens: float = 0.0


WRITERS = {
    "careful": Writer(0.42),
    # A phone or a checker mends this writer's non-words.
    "checked": Writer(0.3, 0.002, 0.001, 0.015, 0.08, 0.005, 0.01, real_accents=0.16, hyphens=0.7),
    "hasty": Writer(0.12, 0.02, 0.008, 0.1, 0.1, 0.018, 0.06, real_accents=0.25, hyphens=0.7),
    "unsure": Writer(0.08, 0.01, 0.045, 0.22, 0.5, 0.05, 0.06, real_accents=0.45, hyphens=0.9),
    "no accents": Writer(0.04, 0.01, 0.015, 0.92, 0.15, 0.015, 0.1, real_accents=0.5, hyphens=0.8),
    "chatty": Writer(0.04, 0.01, 0.015, 0.45, 0.2, 0.04, 0.6, real_accents=0.4, hyphens=0.9),
}
