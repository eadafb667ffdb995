"""Put a line's proposed changes through every guard. Start at `Guards.review`."""

from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import NamedTuple

from speller.guards import codes, deliberate, offers, repairs, right_words
from speller.guards.facts import base_language, facts_of
from speller.guards.foreign import Foreign
from speller.guards.neighbours import LANGUAGES
from speller.guards.proposal import STRONG, Place, Swap
from speller.methods.protocol import Choice, ScoredCandidate, Tokens
from speller.pack.pack import SHIPPED, Pack

VETOES: tuple[Callable[[Swap, Place], bool], ...] = (
    codes.is_acronym,
    codes.is_unit,
    codes.is_label,
    codes.is_path,
    deliberate.is_neutral,
    deliberate.is_stutter,
    deliberate.is_latin,
    deliberate.is_broken,
    right_words.is_name,
    right_words.is_valid,
    right_words.is_guess,
)

# A method whose threshold is 1 only ranks. This is about how often its first candidate is right.
_RANKED_FIRST = 0.75
_CACHE_SIZE = 20_000
_POSITION = attrgetter("position")


class Review(NamedTuple):
    """The choices that stand, and the language of the text that was left as foreign, if any."""

    choices: list[Choice]
    foreign: str | None = None


class Guards:
    """The guards of one speller, whose method changes words from `threshold` by default."""

    def __init__(self, pack: Pack, threshold: float, *, slang: bool, skip_foreign: bool) -> None:
        self._pack, self._threshold, self._slang = pack, threshold, slang
        self._facts = facts_of(pack.manifest.language)
        self._highest_score = _RANKED_FIRST if threshold >= 1 else 1.0
        language = base_language(pack.manifest.language)
        self._foreign = Foreign(language) if skip_foreign and language in LANGUAGES else None
        self._swaps: dict[tuple[str, str, tuple[str, ...]], Swap | None] = {}

    def repairs(
        self, passages: Sequence[str], sentences: Sequence[Tokens], floor: float
    ) -> dict[int, list[Choice]]:
        """By sentence, the choices to add to the method's."""
        found, may_apply = {}, repairs.may_apply
        for index, passage in enumerate(passages):
            if may_apply(passage) and min(floor, self._highest_score) <= repairs.SCORE:
                tokens = sentences[index]
                found[index] = [*repairs.find(index, tokens, self._pack, self._facts, self._slang)]
        return found

    def fit(self, token: str, options: Sequence[ScoredCandidate]) -> list[ScoredCandidate]:
        """The options for `token` that a correction may be."""
        return [option for option in options if self._swap(token, option)]

    def review(self, tokens: Tokens, choices: list[Choice], floor: float) -> Review:
        """One line's choices, without those that would do harm."""
        proposals = []
        slips = 0
        for choice in sorted(choices, key=_POSITION) if len(choices) > 1 else choices:
            token = typed(tokens, choice)
            if not (swap := self._swap(token, choice.options[0])):
                options = self.fit(token, choice.options)
                if not options or options[0].score < floor:
                    continue
                choice, swap = choice._replace(options=options), self._swap(token, options[0])
            if swap:
                slip = swap.slip and choice.options[0].score >= STRONG
                proposals.append((choice, swap, slip))
                slips += slip
        kept = []
        for choice, swap, slip in proposals:
            _, score, _, span = choice.options[0]
            score = min(score, self._highest_score)
            place = Place(tokens, choice.position, span, score, slips > slip)
            for veto in VETOES:
                if veto(swap, place):
                    break
            else:
                kept.append(choice)
        return self._without_foreign(tokens, kept) if kept and self._foreign else Review(kept)

    def _without_foreign(self, tokens: Tokens, choices: list[Choice]) -> Review:
        likely = [choice for choice in choices if choice.options[0].score >= self._threshold]
        if not (found := self._foreign and self._foreign.find(tokens, likely)):
            return Review(choices)
        kept = [c for c in choices if not any(c.position in part for part in found.positions)]
        return Review(kept, found.language if len(kept) < len(choices) else None)

    def _swap(self, token: str, option: ScoredCandidate) -> Swap | None:
        """None if the option is unfit."""
        key = token, option.word, option.sources
        try:
            return self._swaps[key]
        except KeyError:
            swap = Swap(token, option, self._pack, self._facts)
            taught = "learnt" in option.sources and self._pack.folder.parent != SHIPPED
            if len(self._swaps) >= _CACHE_SIZE:
                self._swaps.clear()
            found = self._swaps[key] = swap if offers.is_fit(swap, taught=taught) else None
            return found


def typed(tokens: Tokens, choice: Choice) -> str:
    """The token that a choice is about, or the tokens of a merge with spaces between."""
    span, position = choice.options[0].span, choice.position
    return tokens[position] if span == 1 else " ".join(tokens[position : position + span])
