"""The rule engine: a table of rewrite rules, read left to right. Start with `RuleTable`.

At each position the first row that matches writes its phones and consumes its letters. Contexts
look at the input, never at what other rows wrote, so a row can be read alone. A character that no
row matches is copied, which carries the marks of syllables, stress and word breaks through.
"""

import re
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple


class Rule(NamedTuple):
    """`letters` sound as `phones` when they stand before `before` and after `after`.

    `phones` are separated by spaces; none means silence. The other three are regular expressions
    without capturing groups, where `{name}` is one of the table's classes. In a context, `#` is
    the edge of the word and a space is the break between two words of a phrase. Each alternative
    of `letters` and of `after` has a fixed width. `example` is a word and what this row writes in
    it.
    """

    letters: str
    phones: str
    before: str = ""
    after: str = ""
    example: tuple[str, str] | None = None


class RuleTable:
    """Ordered rules, compiled on first use into one regular expression.

    >>> table = RuleTable(Rule("c", "s", before="{front}"), Rule("c", "k"), front="[ei]")
    >>> table.apply("cica")
    ['s', 'i', 'k', 'a']
    """

    def __init__(self, *rules: Rule, **classes: str) -> None:
        self.rules = rules
        self.classes = classes

    def apply(self, text: str) -> list[str]:
        """The symbols that the rules write for `text`."""
        phones = self._phones
        symbols: list[str] = []
        for match in self._scanner.finditer(text):
            row = match.lastindex
            symbols += phones[row] if row else match[0]
        return symbols

    def rewrite(self, text: str) -> str:
        """The symbols of `apply` joined, but sooner: the input for a further table."""
        joined = self._joined_phones
        return self._pattern.sub(lambda match: joined[match.lastindex or 0], text)

    def trace(self, text: str) -> Iterator[tuple[int, str, Rule | None]]:
        """Each step's offset, letters and rule; the rule is None for a copied character."""
        for match in self._scanner.finditer(text):
            row = match.lastindex
            yield match.start(), match[0], self._branches[row - 1][1] if row else None

    @cached_property
    def _branches(self) -> list[tuple[str, Rule]]:
        return [(branch, rule) for rule in self.rules for branch in _compile(rule, self.classes)]

    @cached_property
    def _phones(self) -> list[list[str]]:
        return [[], *(rule.phones.split() for _, rule in self._branches)]

    @cached_property
    def _joined_phones(self) -> list[str]:
        return ["".join(phones) for phones in self._phones]

    @cached_property
    def _pattern(self) -> re.Pattern[str]:
        return self._master()

    @cached_property
    def _scanner(self) -> re.Pattern[str]:
        return self._master("(?s:.)")

    def _master(self, *fallback: str) -> re.Pattern[str]:
        # The empty group that ends each branch tells which one matched.
        pattern = re.compile(
            "|".join([*(f"{branch}()" for branch, _ in self._branches), *fallback])
        )
        if pattern.groups != len(self._branches):
            raise ValueError("A rule holds a capturing group: write (?:...) in place of (...).")
        return pattern


def _compile(rule: Rule, classes: Mapping[str, str]) -> Iterator[str]:
    """One regular expression for each alternative of the rule's letters.

    The letters come first, even before the left context, because `re` skips a branch at almost no
    cost when its first character does not match.
    """
    before = _expand(rule.before, classes).replace("#", r"(?!\S)")
    after = _expand(rule.after, classes).replace("#", r"(?<!\S)")
    for letters in _alternatives(_expand(rule.letters, classes)):
        branch = letters
        if after:
            branch += f"(?:{'|'.join(f'(?<={left}{letters})' for left in _alternatives(after))})"
        yield f"{branch}(?={before})" if before else branch


def _expand(pattern: str, classes: Mapping[str, str]) -> str:
    return re.sub(r"\{([^\W\d]\w*)\}", lambda name: _expand(classes[name[1]], classes), pattern)


def _alternatives(pattern: str) -> list[str]:
    """Split at each `|` outside brackets, since one look-behind cannot hold several widths."""
    parts = [""]
    depth = 0
    for token in re.findall(r"\\.|\[(?:\\.|[^\]])+\]|.", pattern):
        depth += (token == "(") - (token == ")")
        if token == "|" and not depth:
            parts.append("")
        else:
            parts[-1] += token
    return parts
