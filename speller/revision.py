"""The pass over a passage: tokens → a method's choices → guards → the user's rules → changes.

Start at `Reviser.revise`. Candidates, features and selection are the method's business.
"""

from collections.abc import Callable, Collection

from speller.changes import Change, applied, changes_in, combined, disjoint, error_class, filled_in
from speller.guards.review import Guards, typed
from speller.methods.protocol import Choice, Method
from speller.overrides import Overrides
from speller.pack.pack import Pack
from speller.text.tokens import normalise, split

# A passage that still changes after so many more readings never would stop, and stays as typed.
_MOST_READINGS = 5


class Reviser:
    """`classes` are the only classes of error to correct, unless they are None."""

    def __init__(
        self,
        pack: Pack,
        method: Method,
        guards: Guards,
        overrides: Overrides | None,
        classes: Collection[str] | None,
    ) -> None:
        self._pack, self._choose, self._threshold = pack, method.choose, method.threshold
        self._guards, self._overrides, self._classes = guards, overrides, classes

    def revise(
        self, passage: str, cut: Callable[[str], list[str]], floor: float, foreign: list[str]
    ) -> list[Change]:
        """The changes to a passage after which a new reading changes nothing.

        `foreign` gains the passage's language if it is spared a change for being in another.
        """
        changes = self.read(passage, cut(passage), floor, foreign)
        if not changes or len(_unforced(changes)) < len(changes):
            return changes
        if floor < self._threshold:  # no guess is built on a guess
            guesses = [change for change in changes if change.best.score < self._threshold]
            return filled_in(self.revise(passage, cut, self._threshold, []), guesses)
        for _ in range(_MOST_READINGS):
            text = applied(passage, changes)
            more = _unforced(self.read(text, cut(text), floor, []))
            if not more:
                return changes
            changes = combined(passage, changes, more)
        return []

    def read(
        self, passage: str, tokens: list[str], floor: float, foreign: list[str]
    ) -> list[Change]:
        """The changes of one reading."""
        choices = self._choose(tokens, floor)
        choices = self._guards.review(passage, tokens, choices, floor, foreign)
        if self._classes is not None:
            choices = [c for c in choices if self._class_of(tokens, c) in self._classes]
        return self._written(passage, tokens, disjoint(choices))

    def doubts(self, passage: str) -> list[Change]:
        """The best change for each word that has candidates, however unlikely."""
        tokens, choices = split(passage), []
        for choice in self._choose(tokens, 0.0):
            if options := self._guards.fit(typed(tokens, choice), choice.options):
                choices.append(Choice(choice.position, options))
        return self._written(passage, tokens, choices)

    def _written(self, passage: str, tokens: list[str], choices: list[Choice]) -> list[Change]:
        if self._overrides is None:
            return changes_in(passage, tokens, choices, ())
        choices = self._overrides.apply(tokens, choices)
        protected = self._overrides.protected(passage) if choices else []
        return changes_in(passage, tokens, choices, protected)

    def _class_of(self, tokens: list[str], choice: Choice) -> str:
        return error_class(normalise(typed(tokens, choice)), choice.best, self._pack)


def _unforced(changes: list[Change]) -> list[Change]:
    return [change for change in changes if not change.is_forced()]
