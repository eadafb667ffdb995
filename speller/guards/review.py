"""Put a line's proposed changes through every guard. Start at `Guards.review`."""

from collections.abc import Callable, Sequence
from operator import attrgetter

from speller.guards import codes, coinages, deliberate, offers, repairs, right_words
from speller.guards.facts import base_language, facts_of
from speller.guards.foreign import Foreign
from speller.guards.neighbours import LANGUAGES
from speller.guards.proposal import STRONG, Place, Swap
from speller.methods.protocol import Choice, Method, ScoredCandidate
from speller.pack.pack import SHIPPED, Pack
from speller.text.sieve import Sieve

VETOES: tuple[Callable[[Swap, Place], bool], ...] = (
    codes.is_acronym,
    codes.is_initials,
    codes.is_unit,
    codes.is_label,
    codes.is_path,
    deliberate.is_neutral,
    deliberate.is_stutter,
    deliberate.is_cry,
    deliberate.is_latin,
    deliberate.is_broken,
    right_words.is_name,
    right_words.is_unknown_name,
    right_words.is_valid,
    right_words.is_article,
    right_words.is_guess,
    coinages.is_coined,
)

# A method whose threshold is 1 only ranks. This is about how often its first candidate is right.
_RANKED_FIRST = 0.75
_CACHE_SIZE = 20_000
_POSITION = attrgetter("position")
_NEEDS_REPAIR = Sieve(repairs.SIGNS)


class Guards:
    """The guards of one speller."""

    def __init__(self, pack: Pack, method: Method, *, slang: bool, skip_foreign: bool) -> None:
        self._pack, self._method, self._slang = pack, method, slang
        self._threshold = method.threshold
        self._facts = facts_of(pack.manifest.language)
        self._highest = _RANKED_FIRST if self._threshold >= 1 else 1.0
        language = base_language(pack.manifest.language)
        self._foreign = Foreign(language) if skip_foreign and language in LANGUAGES else None
        self._swaps: dict[tuple[str, str, tuple[str, ...]], Swap] = {}
        self._own_pack = pack.folder.parent != SHIPPED

    def fit(self, token: str, options: Sequence[ScoredCandidate]) -> list[ScoredCandidate]:
        """The options for `token` that a correction may be."""
        return [option for option in options if self._swap(token, option).fit]

    def review(
        self,
        passage: str,
        tokens: list[str],
        choices: list[Choice],
        floor: float,
        foreign: list[str],
    ) -> list[Choice]:
        """The choices for a passage, with the repairs and without those that would do harm.

        If any is dropped because the text is in another language, `foreign` gains that language.
        """
        if _NEEDS_REPAIR.first_in(passage) >= 0 and min(floor, self._highest) <= repairs.SCORE:
            mended = repairs.find(tokens, self._pack, self._facts, self._slang)
            choices = sorted([*choices, *mended], key=_POSITION)
        if choices:
            choices = self._without_vetoed(tokens, choices, floor)
        if choices and self._foreign is not None and self._foreign.may_hold(tokens, choices):
            choices = self._without_foreign(tokens, choices, foreign)
        return choices

    def _without_vetoed(
        self, tokens: list[str], choices: list[Choice], floor: float
    ) -> list[Choice]:
        proposals = []
        slips = 0
        for choice in choices:
            token = typed(tokens, choice)
            swap = self._swap(token, choice.best)
            if not swap.fit:
                options = self.fit(token, choice.options)
                if not options or options[0].score < floor:
                    continue
                choice, swap = Choice(choice.position, options), self._swap(token, options[0])
            slip = swap.slip and choice.best.score >= STRONG
            proposals.append((choice, swap, slip))
            slips += slip
        kept = []
        for choice, swap, slip in proposals:
            score = min(choice.best.score, self._highest)
            place = Place(tokens, choice.position, choice.best.span, score, slips > slip)
            for veto in VETOES:
                if veto(swap, place):
                    break
            else:
                kept.append(choice)
        return kept

    def _without_foreign(
        self, tokens: list[str], choices: list[Choice], foreign: list[str]
    ) -> list[Choice]:
        likely = [choice for choice in choices if choice.best.score >= self._threshold]
        if not (found := self._foreign and self._foreign.find(tokens, likely)):
            return choices
        inside = {position for part in found.positions for position in part}
        kept = [choice for choice in choices if choice.position not in inside]
        if len(kept) < len(choices):
            foreign.append(found.language)
        return kept

    def _swap(self, token: str, option: ScoredCandidate) -> Swap:
        key = token, option.word, option.sources
        swap = self._swaps.get(key)
        if swap is None:
            swap = Swap(token, option, self._method, self._pack, self._facts)
            swap.fit = offers.is_fit(swap, self._own_pack and "learnt" in option.sources)
            if len(self._swaps) >= _CACHE_SIZE:
                self._swaps.clear()
            self._swaps[key] = swap
        return swap


def typed(tokens: list[str], choice: Choice) -> str:
    """The token that a choice is about, or the tokens of a merge with spaces between."""
    span, position = choice.best.span, choice.position
    return tokens[position] if span == 1 else " ".join(tokens[position : position + span])
