"""From a method's choice to a change in the user's text: its span, case and error class."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from operator import attrgetter

from speller.methods.protocol import Choice, ScoredCandidate, Tokens
from speller.overrides import USER
from speller.pack.pack import Pack
from speller.results import Correction, Explanation, Suggestion
from speller.text.case import match_case, strip_accents
from speller.text.tokens import inside_markup, normalise, offsets

Span = tuple[int, int]

# Tokens that a tab or a page break parts may be cells of a table, so they are not merged.
_BREAKS = frozenset("\t\n\r\v\f\x1c\x1d\x1e\x1f\x85\u2028\u2029")


class Change:
    """The best of `options`, written out for the span that reads `original`."""

    def __init__(
        self,
        start: int,
        end: int,
        original: str,
        replacement: str,
        options: list[ScoredCandidate],
        shouting: bool,
    ) -> None:
        self.start, self.end, self.original, self.replacement = start, end, original, replacement
        self.options, self.best, self.shouting = options, options[0], shouting

    def placed(self, start: int, end: int) -> Change:
        return Change(start, end, self.original, self.replacement, self.options, self.shouting)

    def moved(self, by: int) -> Change:
        return self.placed(self.start + by, self.end + by) if by else self

    def rewritten(self, replacement: str) -> Change:
        return Change(self.start, self.end, self.original, replacement, self.options, self.shouting)

    def is_forced(self) -> bool:
        """Whether it is one of the user's own replacements."""
        return self.best.sources is USER

    def correction(self, pack: Pack) -> Correction:
        kind = error_class(normalise(self.original), self.best, pack)
        others = self._suggestions(self.options[1:])
        return Correction(
            self.start, self.end, self.original, self.replacement, kind, self.best.score, others
        )

    def explanation(self, *, made: bool) -> Explanation:
        replacement, candidates = (
            self.replacement if made else None,
            self._suggestions(self.options),
        )
        return Explanation(self.start, self.end, self.original, replacement, candidates)

    def _suggestions(self, options: list[ScoredCandidate]) -> tuple[Suggestion, ...]:
        return tuple(
            Suggestion(written(option, self.original, self.shouting), option.score, option.sources)
            for option in options
            if option.span == self.best.span
        )


def changes_in(
    text: str, tokens: list[str], choices: list[Choice], protected: Sequence[Span]
) -> list[Change]:
    """The `choices` for the `tokens` of `text`, written out. None touches a `protected` span."""
    changes = []
    passed = reached = 0
    for choice in choices:
        position, span = choice.position, choice.best.span
        while passed < position:
            token = tokens[passed]
            reached = text.find(token, reached) + len(token)
            passed += 1
        original = tokens[position]
        start = text.find(original, reached)
        if span > 1:
            merged = tokens[position : position + span]
            last = offsets(text[start:], merged)[-1]
            original = text[start : start + last + len(merged[-1])]
            if not _BREAKS.isdisjoint(original):
                continue
        end = start + len(original)
        if protected and _overlaps(start, end, protected):
            continue
        shouting = not original.islower() and is_shouting(tokens, position)
        replacement = written(choice.best, original, shouting)
        if replacement != original:
            changes.append(Change(start, end, original, replacement, choice.options, shouting))
    return changes


def applied(text: str, changes: list[Change]) -> str:
    """`text` with `changes`, which come in order and do not overlap."""
    pieces, reached = [], 0
    for change in changes:
        pieces.append(text[reached : change.start])
        pieces.append(change.replacement)
        reached = change.end
    pieces.append(text[reached:])
    return "".join(pieces)


def _overlaps(start: int, end: int, spans: Sequence[Span]) -> bool:
    return any(first < end and start < last for first, last in spans)


def by_token(tokens: Tokens, changes: Sequence[Change]) -> list[Change]:
    """`changes` to the `tokens` joined by spaces, with spans that count tokens.

    Those inside markup are dropped, since another tokeniser may have cut it into words.
    """
    starts = accumulate([len(token) + 1 for token in tokens], initial=0)
    index = {start: position for position, start in enumerate(starts)}
    protected = inside_markup(tokens)
    found = []
    for change in changes:
        start, end = index.get(change.start, 0), index.get(change.end + 1, 0)
        whole = change.original == " ".join(tokens[start:end])
        if whole and (protected.isdisjoint(range(start, end)) or change.is_forced()):
            found.append(change.placed(start, end))
    return found


def filled_in(changes: Sequence[Change], others: Sequence[Change]) -> list[Change]:
    """`changes`, with those `others` that overlap none of them."""
    spans = [(change.start, change.end) for change in changes]
    free = [other for other in others if not _overlaps(other.start, other.end, spans)]
    return sorted([*changes, *free], key=attrgetter("start"))


def disjoint(choices: list[Choice]) -> list[Choice]:
    """Where a merge overlaps another choice, the surer one stays."""
    reached = 0
    for choice in choices:
        if choice.position < reached:
            return _surest(choices)
        reached = choice.position + choice.best.span
    return choices


def _surest(choices: list[Choice]) -> list[Choice]:
    taken: set[int] = set()
    kept = []
    for choice in sorted(choices, key=lambda choice: -choice.best.score):
        if taken.isdisjoint(choice.positions):
            taken.update(choice.positions)
            kept.append(choice)
    return sorted(kept, key=lambda choice: choice.position)


def combined(text: str, first: list[Change], second: list[Change]) -> list[Change]:
    """The changes to `text` that do what `first` does, and then `second` to its result."""
    middle, shift = applied(text, first), 0
    # Each change with its span in `middle`, and by how much it has lengthened the text.
    marks = [(change.start, change.end, 0, change) for change in second]
    for change in first:
        growth = len(change.replacement) - len(change.original)
        marks.append((change.start + shift, change.end + shift + growth, growth, change))
        shift += growth
    groups: list[tuple[int, int, int, list[Change]]] = []
    for start, end, growth, change in sorted(marks, key=lambda mark: mark[0]):
        if groups and start < groups[-1][1]:
            start, last_end, grown, members = groups.pop()
            groups.append((start, max(end, last_end), grown + growth, [*members, change]))
        else:
            groups.append((start, end, growth, [change]))
    changes, shift = [], 0
    for start, end, growth, members in groups:
        later = [change.moved(-start) for change in second if start <= change.start < end]
        replacement = applied(middle[start:end], later)
        start, end, shift = start - shift, end - shift - growth, shift + growth
        options = members[0].options
        if len(members) > 1:
            doubt = min([change.best for change in members], key=attrgetter("score"))
            options = [ScoredCandidate(replacement.lower(), doubt.score, doubt.sources, doubt.span)]
        if replacement != (original := text[start:end]):
            changes.append(Change(start, end, original, replacement, options, members[0].shouting))
    return changes


def written(option: ScoredCandidate, typed: str, shouting: bool) -> str:
    """The option in the typed word's case. A user's replacement with capitals keeps its own."""
    if (option.sources is USER or "capitals" in option.sources) and not option.word.islower():
        return option.word
    return option.word if typed.islower() else match_case(option.word, typed, shouting=shouting)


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
    if option.sources is USER or "capitals" in option.sources:
        return "other"
    if "diacritic" in option.sources or strip_accents(typed) == strip_accents(meant):
        return "diac"
    if pack.entry(meant).listed:
        return "other"
    if _letters(typed) == _letters(meant):
        return "typo"
    sounds_alike = "phonetic" in option.sources or pack.sound_key(typed) == pack.sound_key(meant)
    return "phono" if sounds_alike else "typo"


def _letters(text: str) -> str:
    return strip_accents(text).replace(" ", "").replace("-", "")
