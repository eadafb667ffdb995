"""From a method's choice to a change in the user's text: its span, case and error class."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from speller.methods.protocol import Choice, ScoredCandidate, Tokens
from speller.overrides import USER
from speller.pack.pack import Pack
from speller.results import Correction, Explanation, Suggestion
from speller.text import edits
from speller.text.case import match_case, strip_accents
from speller.text.tokens import inside_markup, normalise, offsets

Span = tuple[int, int]

# Tokens that a tab or a page break parts may be cells of a table, so they are not merged.
_BREAKS = frozenset("\t\n\r\v\f\x1c\x1d\x1e\x1f\x85\u2028\u2029")


class Change(NamedTuple):
    """The best of `options`, written out for the span that reads `original`."""

    start: int
    end: int
    original: str
    replacement: str
    options: list[ScoredCandidate]
    shouting: bool

    def moved(self, by: int) -> "Change":
        return Change(self.start + by, self.end + by, *self[2:]) if by else self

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


def changes_in(
    text: str, tokens: Tokens, choices: Sequence[Choice], protected: Sequence[Span] = ()
) -> list[Change]:
    """The `choices` for the `tokens` of `text`, written out. None touches a `protected` span."""
    changes = []
    passed = reached = 0
    for position, options in choices:
        while passed < position:
            token = tokens[passed]
            reached = text.find(token, reached) + len(token)
            passed += 1
        original, span = tokens[position], options[0].span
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
        replacement = written(options[0], original, shouting)
        if replacement != original:
            changes.append(Change(start, end, original, replacement, options, shouting))
    return changes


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
        if whole and (protected.isdisjoint(range(start, end)) or is_forced(change)):
            found.append(change._replace(start=start, end=end))
    return found


def filled_in(changes: Sequence[Change], others: Sequence[Change]) -> list[Change]:
    """`changes`, with those `others` that overlap none of them."""
    spans = [(change.start, change.end) for change in changes]
    return sorted([*changes, *[c for c in others if not _overlaps(c.start, c.end, spans)]])


def is_forced(change: Change) -> bool:
    """Whether it is one of the user's own replacements."""
    return change.options[0].sources is USER


def disjoint(choices: list[Choice]) -> list[Choice]:
    """Where a merge overlaps another choice, the surer one stays."""
    reached = 0
    for position, options in choices:
        if position < reached:
            return _surest(choices)
        reached = position + options[0].span
    return choices


def _surest(choices: list[Choice]) -> list[Choice]:
    taken: set[int] = set()
    kept = []
    for choice in sorted(choices, key=lambda choice: -choice.options[0].score):
        if taken.isdisjoint(choice.positions):
            taken.update(choice.positions)
            kept.append(choice)
    return sorted(kept, key=lambda choice: choice.position)


def combined(text: str, first: Sequence[Change], second: Sequence[Change]) -> list[Change]:
    """The changes to `text` that do what `first` does, and then `second` to its result."""
    middle, shift = edits.apply(text, first), 0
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
        later = (change.moved(-start) for change in second if start <= change.start < end)
        replacement = edits.apply(middle[start:end], later)
        start, end, shift = start - shift, end - shift - growth, shift + growth
        options = members[0].options
        if len(members) > 1:
            doubt = min((change.options[0] for change in members), key=lambda best: best.score)
            options = [doubt._replace(word=replacement.lower())]
        if replacement != (original := text[start:end]):
            changes.append(Change(start, end, original, replacement, options, members[0].shouting))
    return changes


def written(option: ScoredCandidate, typed: str, shouting: bool = False) -> str:
    """The option in the typed word's case. A user's replacement with capitals keeps its own."""
    if (option.sources is USER or "capitals" in option.sources) and not option.word.islower():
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
