"""The draws that every kind of error makes."""

import random
from collections.abc import Mapping, Sequence

from speller.pack.lexicon import Entry


class Chance(random.Random):
    def happens(self, rate: float) -> bool:
        return self.random() < rate

    def among(self, weights: Mapping[str, float]) -> str:
        return self.choices(list(weights), list(weights.values()))[0]

    def perhaps(self, rates: Mapping[str, float]) -> str | None:
        """One of the forms, each at its own rate, or none."""
        return self.among(rates) if self.happens(sum(rates.values())) else None


def seen(form: Entry) -> float:
    """How common a form is as a misspelling, in Zipf."""
    return 0 if form.known or form.foreign or form.capitalised > 0.5 else form.frequency


def inverted(meanings: Mapping[str, Sequence[str]]) -> dict[str, list[str]]:
    """From a table of what each typed form may mean, the ways to type each meaning."""
    forms: dict[str, list[str]] = {}
    for typed, meant in meanings.items():
        for word in meant:
            forms.setdefault(word, []).append(typed)
    return forms
