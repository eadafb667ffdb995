"""Which of the forms that a generator tries are words that may be offered.

Nearly none is, and the lexicon takes many reads of memory to say so. The letter tries hold every
stored word that is offered, and the edit search has just read the nodes near the typed word.
"""

from __future__ import annotations

from speller.pack.lexicon import ATTESTED, rules_of
from speller.pack.pack import Pack


class Offers:
    def __init__(self, pack: Pack) -> None:
        self.pack, self.entry, self.tries = pack, pack.entry, pack.tries
        self.stored = pack.tries[0]
        self.rules = rules_of(pack.lexicon)

    @staticmethod
    def of(pack: Pack) -> Offers:
        return pack.once(Offers)

    def holds(self, form: str) -> bool:
        """`Entry.offered`, but sooner."""
        possible = "-" in form or self.frequency(form) > 0 or self._has_affix(form)
        return possible and self.entry(form).offered

    def among(self, forms: list[str]) -> list[str]:
        return [form for form in forms if self.holds(form)]

    def is_own(self, form: str) -> bool:
        """Whether a writer who typed `form`, but for a lost accent or a stretched letter, may be
        given it. It need not be offered, unless it is itself a slip: medico, for médico."""
        entry = self.entry(form)
        if entry.offered or not entry.known or form in self.pack.vocabulary.known:
            return entry.offered
        return entry.frequency >= ATTESTED or not self.spellings(form)

    def _has_affix(self, form: str) -> bool:
        return self.rules.may_derive(form) and len(self.rules.derivations(form)) > 0

    def frequency(self, form: str) -> float:
        """That of a stored word that is offered, to the nearest tenth; 0 for any other."""
        highest = 0.0
        for trie in self.tries:
            highest = max(highest, trie.frequency(form))
        return highest

    def spellings(self, pattern: str) -> list[str]:
        """The stored words and phrases that are `pattern` but for their accents."""
        found: list[str] = []
        for trie in self.tries:
            for word in trie.spellings(pattern, 0):
                if word not in found:
                    found.append(word)
        return found
