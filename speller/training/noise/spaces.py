"""The errors in spaces and hyphens: words run together or cut in two, a hyphen lost or added."""

import re

from speller.candidates import spacing
from speller.pack.pack import Pack
from speller.text.case import strip_accents
from speller.training.noise.chance import Chance, seen
from speller.training.noise.writers import Writer

# Beside a writer's rate for spacing: that of a cut anywhere, of a cut into two common words, of a
# space missed between any two words, and of a hyphen put there.
_ANY_CUT, _NATURAL_CUT, _MISSED_SPACE, _HYPHEN_FOR_SPACE = 0.02, 1.2, 0.06, 0.5
# In chat, the commonest phrases are run together at this share of the rate for chat forms.
_RUN_TOGETHER = 0.12
# Beside a writer's rate for hyphens: that of parting a prefix from its stem.
_PARTED_PREFIX = 0.5
# The share of lost hyphens that leave a space.
_SPACE_FOR_HYPHEN = 0.75
# The Zipf frequency from which a half of a word is a common word, and a pair a set phrase.
_COMMON_HALF, _SET_PHRASE = 4.3, 5.5
_DOUBLED = re.compile(r"^([rs])(?=\1)")


class Spacer:
    def __init__(self, pack: Pack, chance: Chance) -> None:
        self._pack, self._chance = pack, chance

    def respaced(self, word: str, writer: Writer) -> str:
        chance = self._chance
        if "-" in word:
            return self._unhyphenated(word) if chance.happens(writer.hyphens) else word
        if (parted := self._parted(word)) and chance.happens(writer.hyphens * _PARTED_PREFIX):
            return parted
        if len(word) < 4 or not chance.happens(writer.spacing * _NATURAL_CUT):
            return word
        rates = {}
        for at in range(1, len(word)):
            head, tail = word[:at], word[at:]
            halves = [self._pack.entry(half) for half in (head, tail)]
            least = min(half.edited if half.known else 0 for half in halves)
            # A last letter alone is no word to the ear.
            natural = min(1, 10 ** (least - _COMMON_HALF)) if len(tail) > 1 else 0
            natural *= 1 if len(head) > 1 or head in "aeiou" else 0
            rates[f"{head} {tail}"] = natural + _ANY_CUT / len(word)
            if f"-{tail}" in self._pack.tables.pronouns or len(tail) > 4:
                rates[f"{head}-{tail}"] = natural / 3
        form = chance.perhaps(rates) or word
        return word if "-" in form and self._pack.entry(form).edited else form

    def _parted(self, word: str) -> str | None:
        """With the hyphen or the space that older rules put after a prefix: co-autor."""
        for prefix in self._pack.lexicon.bound_prefixes(word):
            stem = _DOUBLED.sub("", word[len(prefix) :])
            entry, whole = self._pack.entry(stem), self._pack.entry(word)
            hyphenated = self._pack.entry(f"{prefix}-{stem}")
            plain = len(stem) > 3 and entry.known and entry.frequency > whole.frequency + 1
            if not hyphenated.known and (seen(hyphenated) or (plain and len(prefix) > 3)):
                return prefix + self._chance.choice("-- ") + stem
        return None

    def _unhyphenated(self, word: str) -> str:
        if self._chance.happens(_SPACE_FOR_HYPHEN):
            # Without its pronoun a verb's accent looks wrong: usa lo.
            spaced = word.replace("-", " ")
            bare = strip_accents(spaced)
            return spaced if self._pack.entry(spaced.split()[0]).edited else bare
        joined = word.replace("-", "")
        return strip_accents(joined) if self._chance.happens(0.5) else joined

    def joined(self, word: str, after: str, writer: Writer) -> str | None:
        """Two words typed as one, or None if the writer keeps them apart."""
        happens, joined = self._chance.happens, word + after
        if not happens(exposure := min(1, 10 * writer.spacing)):
            return None
        entry, hyphenated = self._pack.entry(joined), self._pack.entry(f"{word}-{after}")
        if entry.known:
            return None
        # Few pairs are ever run together, but some set phrases often are.
        phrase = spacing.entry(f"{word} {after}", self._pack).frequency
        rate = writer.spacing * _MISSED_SPACE
        if len(joined) > 4 and seen(entry):
            rate += exposure * min(0.5, 10 ** (seen(entry) - phrase + 1.5))
        if len(joined) <= 9:
            rate += writer.chat * _RUN_TOGETHER * min(1, 10 ** (phrase - _SET_PHRASE))
        if happens(rate / exposure):
            return joined
        lookalike = hyphenated.frequency >= 1.5 and not hyphenated.known
        if lookalike and happens(writer.spacing * _HYPHEN_FOR_SPACE / exposure):
            return f"{word}-{after}"
        return None
