"""The user's own rules, which outrank any method: words to keep, replacements, patterns."""

import re
from collections.abc import Iterable, Iterator, Mapping

from speller.errors import OptionError
from speller.methods.protocol import Choice, ScoredCandidate, Tokens
from speller.text.tokens import exact, normalise, split

USER = ("user",)

_LINE = re.compile(r"[^\r\n]+[\r\n]?")

_Phrases = dict[str, list[tuple[list[str], str]]]


class Overrides:
    """Entries match whole tokens in any case, and may be phrases."""

    def __init__(
        self,
        keep: Iterable[str],
        replace: Mapping[str, str],
        protect: Iterable[str | re.Pattern[str]],
    ) -> None:
        self._kept = _index(dict.fromkeys(keep, ""))
        self._forced = _index(replace)
        self._first_words = frozenset([*self._kept, *self._forced])
        try:
            self._patterns = [re.compile(pattern) for pattern in protect]
        except re.error as error:
            raise OptionError(
                f"protect holds {error.pattern!r}, which is not a regular expression: {error}"
            ) from None

    def __bool__(self) -> bool:
        return bool(self._kept or self._forced or self._patterns)

    def apply(self, tokens: Tokens, choices: list[Choice]) -> list[Choice]:
        """A line's choices, without the kept words and with the forced replacements."""
        if not (choices or self._forced):
            return choices
        words = list(map(normalise, tokens))
        if self._first_words.isdisjoint(words):
            return choices
        forced = [
            Choice(start, [ScoredCandidate(replacement, 1.0, USER, end - start)])
            for start, end, replacement in _find(self._forced, words)
        ]
        taken = {i for start, end, _ in _find(self._kept, words) for i in range(start, end)}
        taken.update(i for choice in forced for i in choice.positions)
        free = [choice for choice in choices if taken.isdisjoint(choice.positions)]
        return sorted(forced + free, key=lambda choice: choice.position)

    def kept(self, tokens: Tokens) -> set[int]:
        """The positions of the words that are to be left alone."""
        found = _find(self._kept, [normalise(token) for token in tokens])
        return {position for start, end, _ in found for position in range(start, end)}

    def protected(self, text: str) -> list[tuple[int, int]]:
        """The spans that the patterns match. They see one line at a time."""
        if not self._patterns:
            return []
        return [
            (line.start() + match.start(), line.start() + match.end())
            for line in _LINE.finditer(text)
            for pattern in self._patterns
            for match in pattern.finditer(line[0])
        ]


def strings(name: str, values: Iterable[str]) -> tuple[str, ...]:
    """An option's entries, after checking that it is a collection of strings."""
    if isinstance(values, (str, bytes)) or not isinstance(values, Iterable):
        raise OptionError(f"{name} takes a list, such as [{values!r}]")
    entries = tuple(values)
    for entry in entries:
        if not isinstance(entry, str) and not (name == "protect" and isinstance(entry, re.Pattern)):
            raise OptionError(f"{name} takes strings, not {entry!r}")
    return entries


def _index(entries: Mapping[str, str]) -> _Phrases:
    """The entries by their first word, longest first."""
    phrases: _Phrases = {}
    for entry in sorted(entries, key=len, reverse=True):
        if words := [normalise(token) for token in split(entry)]:
            phrases.setdefault(words[0], []).append((words, exact(entries[entry])))
    return phrases


def _find(phrases: _Phrases, words: list[str]) -> Iterator[tuple[int, int, str]]:
    end = 0
    for start, word in enumerate(words):
        for phrase, value in phrases.get(word, ()):
            if start >= end and words[start : start + len(phrase)] == phrase:
                end = start + len(phrase)
                yield start, end, value
