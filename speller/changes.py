"""From a method's choice to a change in the user's text: its span, case and error class."""

from typing import NamedTuple

from speller.methods.protocol import ScoredCandidate, Tokens
from speller.overrides import USER
from speller.pack.pack import Pack
from speller.results import Correction, Explanation, Suggestion
from speller.text.case import match_case, strip_accents
from speller.text.tokens import normalise


class Change(NamedTuple):
    """The best of `options`, written out for the span that reads `original`."""

    start: int
    end: int
    original: str
    replacement: str
    options: list[ScoredCandidate]
    shouting: bool

    def correction(self, pack: Pack) -> Correction:
        best = self.options[0]
        kind = error_class(normalise(self.original), best, pack)
        others = self._suggestions(self.options[1:])
        return Correction(*self[:4], kind, best.score, others)

    def explanation(self, *, made: bool) -> Explanation:
        candidates = self._suggestions(self.options)
        return Explanation(*self[:3], self.replacement if made else None, candidates)

    def _suggestions(self, options: list[ScoredCandidate]) -> tuple[Suggestion, ...]:
        return tuple(
            Suggestion(written(option, self.original, self.shouting), option.score, option.sources)
            for option in options
            if option.span == self.options[0].span
        )


def written(option: ScoredCandidate, typed: str, shouting: bool = False) -> str:
    """The option in the typed word's case. A user's replacement with capitals keeps its own."""
    if option.sources is USER and not option.word.islower():
        return option.word
    return match_case(option.word, typed, shouting=shouting)


def is_shouting(tokens: Tokens, position: int) -> bool:
    """Whether a lone capital letter stands among words in capitals."""
    around = [*tokens[max(0, position - 2) : position], *tokens[position + 1 : position + 3]]
    words = [token for token in around if len(token) > 1 and token.isalpha()]
    return bool(words) and all(map(str.isupper, words))


def error_class(typed: str, option: ScoredCandidate, pack: Pack) -> str:
    """The class, by the NILC corpus's names, of the error that `option` corrects."""
    meant = option.word
    if "slang" in option.sources:
        return "int_slang"
    if option.sources is USER:
        return "other"
    if strip_accents(typed) == strip_accents(meant):
        return "diac"
    if pack.entry(meant).listed:
        return "other"
    if _letters(typed) == _letters(meant):
        return "typo"
    sounds_alike = "phonetic" in option.sources or pack.sound_key(typed) == pack.sound_key(meant)
    return "phono" if sounds_alike else "typo"


def _letters(text: str) -> str:
    return strip_accents(text).replace(" ", "").replace("-", "")
