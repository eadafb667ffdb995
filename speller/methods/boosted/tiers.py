"""The selector's tiers: trees that need ever dearer models, for the sites that are still in doubt.

A stored selector always has the `MAIN` tier, whose arrays' keys have no prefix.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from speller.methods.boosted import features
from speller.methods.boosted.features import Habits, Row
from speller.methods.boosted.lines import Line, new_site
from speller.methods.boosted.memory import Keys, Memory
from speller.methods.boosted.records import EDGE, Rival
from speller.pack.trees import Forest


class Tier(NamedTuple):
    """A site is settled here unless its best chance lies within `doubt`."""

    prefix: str
    ngrams: bool
    reader: bool
    doubt: tuple[float, float]

    def names(self) -> list[str]:
        """Its features, from a blank site: so each name is written once, beside its value."""
        names: list[str] = []
        row, line, site = Row(names), Line([EDGE]), new_site(EDGE, 0, 1)
        site.admit(Rival(EDGE.word, 0, 0.0, 0.0), 0, 0.0)
        [contender] = site.contenders
        features.describe(row, line, Habits(line), site, contender)
        Memory(np.zeros(0, np.uint32), np.zeros(0, np.int32), {}).describe(
            row, Keys(0, 0, 0, 0, 0, 0)
        )
        if self.ngrams:
            features.add_ngrams(row, site, contender)
        if self.reader:
            features.add_reader(row, site, contender)
        return names

    def forest(self, arrays: Mapping[str, NDArray[Any]]) -> Forest | None:
        if self.prefix and f"{self.prefix}nodes" not in arrays:
            return None
        keys = ("features", "nodes", "roots", "depths")
        return Forest({key: arrays[self.prefix + key] for key in keys}, self.names())


QUICK = Tier("quick_", ngrams=False, reader=False, doubt=(0.015, 0.98))
MAIN = Tier("", ngrams=True, reader=False, doubt=(0.03, 0.95))
READER = Tier("reader_", ngrams=True, reader=True, doubt=(0, 0))
TIERS = QUICK, MAIN, READER
