"""The errors that put one whole form for another: a real word, or a listed chat form."""

from speller.candidates import diacritic, spacing
from speller.pack.pack import Pack
from speller.text.case import strip_accents
from speller.training.noise.chance import Chance, inverted
from speller.training.noise.writers import Writer

# Beside a writer's rate of confusions: that of the commonest slip in an ending, of an accent there
# (fazê for fazer), and of an accent that makes another word.
_ENDING, _ACCENT_FOR_ENDING, _SPURIOUS_ACCENT = 0.9, 0.06, 0.1
# Beside a writer's rate for accents that leave a word: that of losing one from a word of several
# letters, and that of a habitual confusion. They are set to give the rates of the NILC reviews.
_ACCENT_OF_A_LONGER_WORD, _HABIT = 2.0, 1.5
# The shares of the accents that depend on grammar that are left out, and that are put in wrongly.
_GRAMMAR_LOST, _GRAMMAR_ADDED = 0.55, 0.005
# Spelling rules up to this cost are slips that every writer makes at times.
_COMMONEST_RULE = 1.8
# Writers drop a silent last letter far more often than they add one.
_ADDED_LETTER = 0.15


class Swapper:
    def __init__(self, pack: Pack, chance: Chance) -> None:
        self._pack, self._chance = pack, chance
        tables = pack.tables
        self._chat, self._confused = inverted(tables.slang), inverted(tables.confusions)
        self._habitual = inverted(tables.habits)
        self._endings = [rule for rule in tables.spellings if rule.before == "$"]

    def swapped(self, meant: str, writer: Writer) -> str | None:
        """Another form for a word or for two, or None if the writer makes no such error here."""
        happens, pair = self._chance.happens, " " in meant
        if meant in self._chat and happens(writer.chat / (1 + pair)):
            return self._chance.perhaps(self._listed(self._chat, meant))
        habitual = meant in self._habitual and happens(writer.real_accents * _HABIT)
        if habitual and (form := self._chance.perhaps(self._by_habit(meant))):
            return form
        careless = writer.real_accents * (_ACCENT_OF_A_LONGER_WORD if len(meant) > 1 else 1)
        if not pair and not meant.isascii() and happens(careless):
            bare = self._pack.entry(strip_accents(meant))
            if bare.known and bare.edited:
                return strip_accents(meant)
        if not happens(writer.confusion):
            return None
        rates = {} if pair else self._other_endings(meant) | self._other_accents(meant)
        return self._chance.perhaps(rates | self._listed(self._confused, meant))

    def ungrammatical(self, word: str) -> str | None:
        """The word with an accent that depends on grammar lost or added, as any writer may do."""
        entry = self._pack.entry
        rates = {
            form: _GRAMMAR_LOST if entry(form).frequency > entry(word).frequency else _GRAMMAR_ADDED
            for form in self._pack.tables.grammar.get(word, ())
        }
        return self._chance.perhaps(rates) if rates else None

    def _listed(self, forms: dict[str, list[str]], meant: str) -> dict[str, float]:
        rates = {}
        for form in forms.get(meant, ()):
            entry = spacing.entry(form, self._pack)
            lift = -1.5 if entry.known else 1.5
            if len(form) == 1 and forms is self._chat:  # every letter is known, and few are chat
                lift = entry.frequency - entry.edited
            rates[form] = self._rate(form, meant, lift)
        return rates

    def _by_habit(self, meant: str) -> dict[str, float]:
        return {form: self._rate(form, meant, -0.7) for form in self._habitual[meant]}

    def _other_endings(self, word: str) -> dict[str, float]:
        """The words that a rule for endings makes of this one, such as compra of comprar."""
        rates = {}
        for meant, typed, _, _, cost in self._endings:
            if word.endswith(meant) and len(word) > 3:
                form = word.removesuffix(meant) + typed
                rate = _ENDING * min(1, 10 ** (2 * (_COMMONEST_RULE - cost)))
                rate *= 1 if meant else _ADDED_LETTER
                if self._is_word(form):
                    rates[form] = rate * self._rate(form, word)
                for other in diacritic.generate(form, self._pack) if not typed else ():
                    if not other[-1].isascii():
                        rates[other] = rate * _ACCENT_FOR_ENDING
        return rates

    def _other_accents(self, word: str) -> dict[str, float]:
        return {
            other: _SPURIOUS_ACCENT * self._rate(other, word)
            for other in diacritic.generate(word, self._pack)
            if not other.isascii() and self._is_word(other)
        }

    def _is_word(self, form: str) -> bool:
        entry = self._pack.entry(form)
        return entry.known and entry.capitalised <= 0.5

    def _rate(self, form: str, meant: str, lift: float = 0) -> float:
        """Writers put a common word for a rare one far more than the reverse."""
        typed, usual = (spacing.entry(word, self._pack).frequency for word in (form, meant))
        return float(10 ** min(0, 0.6 * (typed - usual + lift)))
