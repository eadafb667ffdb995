"""The pass: passages → tokens → a method's choices → guards → the user's rules → changes.

Start at `Reviser.revise`. Candidates, features and selection are the method's business.
"""

from collections.abc import Callable, Collection
from typing import TYPE_CHECKING, Any

from speller.changes import Change, applied, changes_in, combined, disjoint, error_class, filled_in
from speller.guards.review import Guards, typed
from speller.methods.protocol import Choice, Method, Query
from speller.overrides import Overrides
from speller.pack.pack import Pack
from speller.text.inputs import passages_of
from speller.text.passages import is_one_passage
from speller.text.tokens import normalise, split

if TYPE_CHECKING:
    from speller.capitals.capitaliser import Capitaliser

Cut = Callable[[str], list[str]]

# So many passages go through each stage together, while that stage's model is in the cache.
# Many more would hold enough lists to wake the garbage collector.
_TOGETHER = 32
# A passage that still changes after so many more readings never would stop, and stays as typed.
_MOST_READINGS = 5
_NO_CHANGES: list[Change] = []


class Draft:
    """A passage, its `changes` so far, and the `text` that they make of it.

    `foreign` is its language if it was spared a change for being in another.
    """

    def __init__(self, passage: str) -> None:
        self.passage = self.text = passage
        self.changes, self.foreign = _NO_CHANGES, ""

    def take(self, changes: list[Change]) -> None:
        self.changes, self.text = changes, applied(self.passage, changes)


class Reviser:
    """`classes` are the only classes of error to correct, unless they are None."""

    def __init__(
        self,
        pack: Pack,
        method: Method,
        guards: Guards,
        overrides: Overrides | None,
        classes: Collection[str] | None,
        capitaliser: "Capitaliser | None",
    ) -> None:
        self._pack, self._method, self._threshold = pack, method, method.threshold
        self._guards, self._overrides, self._classes = guards, overrides, classes
        self._capitaliser = capitaliser

    def correct(self, texts: list[Any], floor: float) -> list[Any]:
        corrected = []
        for first in range(0, len(texts), _TOGETHER):
            some = texts[first : first + _TOGETHER]
            for at, drafts in enumerate(self.revise(some, floor)):
                corrected.append(_corrected(some[at], drafts))
        return corrected

    def revise(self, texts: list[Any], floor: float) -> list[list[Draft]]:
        """For each text, the finished drafts of its passages."""
        by_text = [_drafts_of(text) for text in texts]
        drafts = [draft for own in by_text for draft in own]
        for first in range(0, len(drafts), _TOGETHER):
            self._settle(drafts[first : first + _TOGETHER], split, floor)
        if self._capitaliser is not None:
            for draft in drafts:
                draft.take(self._capitaliser.add_to(draft.passage, draft.changes))
        return by_text

    def revise_tokens(self, tokens: list[str], floor: float) -> list[Change]:
        """The changes to `tokens` joined by spaces."""
        draft = Draft(" ".join(tokens))
        if draft.passage.split() == tokens:
            self._settle([draft], str.split, floor)
        else:  # the changed text could not be cut in the same way
            query = Query(tokens)
            self._method.answer([query], floor)
            draft.take(self._changes(draft.passage, query, floor, []))
        if self._capitaliser is None:
            return draft.changes
        return self._capitaliser.add_to(draft.passage, draft.changes)

    def doubts(self, passage: str) -> list[Change]:
        """The best change for each word that has candidates, however unlikely."""
        tokens, choices = split(passage), []
        for choice in self._method.choose(tokens, 0.0):
            if options := self._guards.fit(typed(tokens, choice), choice.options):
                choices.append(Choice(choice.position, options))
        return self._written(passage, tokens, choices)

    def _settle(self, drafts: list[Draft], cut: Cut, floor: float) -> None:
        """Give each new draft the changes after which another reading changes nothing."""
        queries = [Query(cut(draft.passage)) for draft in drafts]
        self._method.answer(queries, floor)
        changed = []
        foreign: list[str] = []
        for at, draft in enumerate(drafts):
            changes = self._changes(draft.passage, queries[at], floor, foreign)
            if foreign:
                draft.foreign = foreign.pop()
            if changes:
                draft.take(changes)
                if len(_unforced(changes)) == len(changes):
                    changed.append((draft, queries[at]))
        if floor < self._threshold:
            self._settle_without_guesses([draft for draft, _ in changed], cut)
            return
        for _ in range(_MOST_READINGS):
            if not changed:
                return
            changed = self._read_again(changed, cut, floor)
        for draft, _ in changed:
            draft.take([])

    def _read_again(
        self, changed: list[tuple[Draft, Query]], cut: Cut, floor: float
    ) -> list[tuple[Draft, Query]]:
        """Those that change once more."""
        for draft, query in changed:
            query.tokens = cut(draft.text)
        self._method.answer([query for _, query in changed], floor)
        again = []
        for draft, query in changed:
            if more := _unforced(self._changes(draft.text, query, floor, [])):
                draft.take(combined(draft.passage, draft.changes, more))
                again.append((draft, query))
        return again

    def _settle_without_guesses(self, drafts: list[Draft], cut: Cut) -> None:
        """No guess is built on a guess: those below the method's threshold only fill the gaps."""
        sure = [Draft(draft.passage) for draft in drafts]
        self._settle(sure, cut, self._threshold)
        for draft, other in zip(drafts, sure, strict=True):
            guesses = [change for change in draft.changes if change.best.score < self._threshold]
            draft.take(filled_in(other.changes, guesses))

    def _changes(self, text: str, query: Query, floor: float, foreign: list[str]) -> list[Change]:
        """The changes of one reading, which the method has answered."""
        tokens = query.tokens
        choices = self._guards.review(text, tokens, query.choices, floor, foreign)
        if self._classes is not None:
            choices = [c for c in choices if self._class_of(tokens, c) in self._classes]
        return self._written(text, tokens, disjoint(choices))

    def _written(self, text: str, tokens: list[str], choices: list[Choice]) -> list[Change]:
        if self._overrides is None:
            return changes_in(text, tokens, choices, ())
        choices = self._overrides.apply(tokens, choices)
        return changes_in(text, tokens, choices, self._overrides.protected(text) if choices else ())

    def _class_of(self, tokens: list[str], choice: Choice) -> str:
        return error_class(normalise(typed(tokens, choice)), choice.best, self._pack)


def changes_of(drafts: list[Draft]) -> list[Change]:
    """The changes to the text that the drafts' passages join to."""
    changes, shift = [], 0
    for draft in drafts:
        changes += [change.moved(shift) for change in draft.changes]
        shift += len(draft.passage)
    return changes


def _corrected(text: Any, drafts: list[Draft]) -> Any:
    for draft in drafts:
        if draft.changes:
            return "".join([draft.text for draft in drafts])
    return text


def _drafts_of(text: Any) -> list[Draft]:
    if type(text) is str and is_one_passage(text):
        return [Draft(text)]
    return [Draft(passage) for _, _, passage in passages_of([text])]


def _unforced(changes: list[Change]) -> list[Change]:
    return [change for change in changes if not change.is_forced()]
