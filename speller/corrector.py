"""The `Speller`: text → tokens → a method's choices → changes spliced into the text.

Read `correct`, then `_changes_in`. Candidates, features and selection are the method's business.
"""

import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import accumulate
from typing import Any, TypeVar

from speller import methods
from speller.changes import Change, is_shouting, written
from speller.errors import OptionError
from speller.methods.protocol import Choice, Labelled, Tokens
from speller.overrides import Overrides, strings
from speller.pack.pack import SHIPPED, Arrays, Pack
from speller.pack.vocabulary import Vocabulary
from speller.parallel import map_batches
from speller.results import Correction, Explanation, Suggestion
from speller.text import edits
from speller.text.inputs import in_groups, passages_of, several, token_list
from speller.text.tokens import as_word, normalise, offsets, split

Text = TypeVar("Text")

# The Zipf frequency of a word that the user adds: as common as an everyday noun.
_ADDED_FREQUENCY = 4.5


class Speller:
    """Corrects the spelling of one language. It can be shared among threads, and pickled.

    Args:
        language: A shipped language's tag, or the path of a pack.
        method: One of `speller.METHODS`.
        min_confidence: The confidence from which a word is changed. Higher is safer.
        slang: Whether chat abbreviations, chat spellings and stretched letters are normalised.
        keep: Words and phrases to leave alone.
        add: Words to leave alone, and to offer as corrections too.
        replace: Replacements to make always.
        protect: Regular expressions whose matches are left alone.
    """

    def __init__(
        self,
        language: str | os.PathLike[str] = "pt-BR",
        *,
        method: str = "boosted",
        min_confidence: float | None = None,
        slang: bool = True,
        keep: Iterable[str] = (),
        add: Iterable[str] = (),
        replace: Mapping[str, str] | None = None,
        protect: Iterable[str | re.Pattern[str]] = (),
    ) -> None:
        if not isinstance(replace, (Mapping, type(None))):
            raise OptionError("replace takes a mapping, such as {'blz': 'beleza'}")
        strings("replace", [part for pair in (replace or {}).items() for part in pair])
        self._setup(
            language,
            {
                "method": method,
                "min_confidence": _checked(min_confidence),
                "slang": slang,
                "keep": strings("keep", keep),
                "add": strings("add", add),
                "replace": dict(replace or {}),
                "protect": strings("protect", protect),  # type: ignore[arg-type]
            },
        )

    def _setup(
        self, pack: str | os.PathLike[str], options: dict[str, Any], learnt: Arrays | None = None
    ) -> "Speller":
        self._options, self._learnt = options, learnt
        self._pack = Pack.open(pack)
        if added := dict.fromkeys(filter(None, map(as_word, options["add"])), _ADDED_FREQUENCY):
            self._pack = Pack(self._pack.folder, self._pack.manifest, Vocabulary(added))
        self._method = methods.make(self.method, self._pack, slang=options["slang"], learnt=learnt)
        kept = options["keep"] + options["add"]
        self._overrides = Overrides(kept, options["replace"], options["protect"])
        return self

    @property
    def language(self) -> str:
        return self._pack.manifest.language

    @property
    def method(self) -> str:
        name: str = self._options["method"]
        return name

    @property
    def min_confidence(self) -> float:
        """The threshold in force: the user's, or else the method's own."""
        chosen: float | None = self._options["min_confidence"]
        return self._method.threshold if chosen is None else chosen

    @property
    def trained_with(self) -> tuple[str, ...]:
        """The digests of the labelled corpora that the pack's selectors have seen."""
        return tuple(self._pack.manifest.trained_with)

    def correct(self, text: Text) -> Text:
        """`text` with its spelling corrected. A missing value (None, NaN) passes through."""
        corrected: Text = self._correct_batch([text])[0]
        return corrected

    def check(self, text: str) -> list[Correction]:
        """The corrections that `correct` would make, in order."""
        return self._check_batch([text])[0]

    def explain(self, text: str) -> list[Explanation]:
        """For each word that was in doubt, its candidates, their sources and their scores."""
        made = {change[:4] for change in self._changes([text], self.min_confidence)[0]}
        doubts = self._changes([text], 0.0, overlapping=True)[0]
        return [change.explanation(made=change[:4] in made) for change in doubts]

    def suggest(self, word: str, limit: int = 5) -> list[Suggestion]:
        """The likeliest other words that `word` stands for, with no context, best first."""
        if limit < 1:
            raise OptionError(f"limit must be 1 or more, not {limit!r}")
        typed = word.strip()
        options = self._method.suggest(form, limit) if (form := as_word(typed)) else []
        return [Suggestion(written(o, typed), o.score, o.sources) for o in options]

    def correct_tokens(self, tokens: Iterable[str]) -> list[str]:
        """As many tokens, corrected. A split holds a space, and a merge leaves "" behind it."""
        corrected = token_list(tokens)
        for change in self._token_changes(corrected, self.min_confidence):
            blanks = [""] * (change.end - change.start - 1)
            corrected[change.start : change.end] = [change.replacement, *blanks]
        return corrected

    def check_tokens(
        self, tokens: Iterable[str], *, min_confidence: float | None = None
    ) -> list[Correction]:
        """Like `check`, but `start` and `end` count tokens."""
        floor = self.min_confidence if _checked(min_confidence) is None else min_confidence
        changes = self._token_changes(token_list(tokens), floor or 0.0)
        return [change.correction(self._pack) for change in changes]

    def correct_many(
        self, texts: Iterable[Text], *, n_jobs: int = 1, batch_size: int = 1024
    ) -> Iterator[Text]:
        """`correct` for each text, lazily and in order, in `n_jobs` processes (-1: every core)."""
        return map_batches(self._correct_batch, several(texts), n_jobs, batch_size)

    def check_many(
        self, texts: Iterable[str], *, n_jobs: int = 1, batch_size: int = 1024
    ) -> Iterator[list[Correction]]:
        """`check` for each text, as `correct_many` does."""
        return map_batches(self._check_batch, several(texts), n_jobs, batch_size)

    def trained_on(self, sentences: Sequence[Labelled]) -> "Speller":
        """A speller like this one that forgets the labelled corpora of its pack, and learns from
        `sentences` instead. It lives in memory; `speller.train` makes a pack."""
        if not methods.learns(self.method):
            return self
        learnt = methods.learn(self.method, self._pack, sentences)
        return _restore(self._pack.folder, self._options, learnt)

    def __contains__(self, word: str) -> bool:
        return self._pack.entry(normalise(word)).known

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(_restore, self._reference(), self._options, self._learnt), ()

    def __repr__(self) -> str:
        return f"Speller({self._reference()!r}, method={self.method!r})"

    def _reference(self) -> str:
        """A shipped pack goes by its tag, which holds on any machine."""
        folder = self._pack.folder
        return folder.name if folder.parent == SHIPPED else str(folder)

    def _correct_batch(self, texts: list[Any]) -> list[Any]:
        found = zip(texts, self._changes(texts, self.min_confidence), strict=True)
        return [edits.apply(text, changes) if changes else text for text, changes in found]

    def _check_batch(self, texts: list[Any]) -> list[list[Correction]]:
        found = self._changes(texts, self.min_confidence)
        return [[change.correction(self._pack) for change in changes] for changes in found]

    def _changes(
        self, texts: list[Any], floor: float, *, overlapping: bool = False
    ) -> list[list[Change]]:
        """Each text's changes, from a bounded amount of text at a time."""
        changes: list[list[Change]] = [[] for _ in texts]
        for batch in in_groups(passages_of(texts)):
            sentences = [split(passage) for _, _, passage in batch]
            for index, choices in self._choices(sentences, floor, overlapping).items():
                owner, shift, passage = batch[index]
                tokens = sentences[index]
                starts = offsets(passage, tokens[: choices[-1].positions.stop])
                changes[owner] += self._changes_in(passage, tokens, starts, choices, shift)
        return changes

    def _token_changes(self, tokens: list[str], floor: float) -> list[Change]:
        choices = self._choices([tokens], floor, False).get(0, [])
        starts = [0, *accumulate(len(token) + 1 for token in tokens)]
        index = {start: position for position, start in enumerate(starts)}
        return [
            change._replace(start=index[change.start], end=index[change.end + 1])
            for change in self._changes_in(" ".join(tokens), tokens, starts, choices, 0)
        ]

    def _choices(
        self, sentences: Sequence[Tokens], floor: float, overlapping: bool
    ) -> dict[int, list[Choice]]:
        """By sentence, the method's choices under the user's rules."""
        found: dict[int, list[Choice]] = {}
        merging = set()
        for choice in self._method.choose(sentences, floor):
            found.setdefault(choice.sentence, []).append(choice)
            if choice.options[0].span > 1 and not overlapping:
                merging.add(choice.sentence)
        for index in merging:
            found[index] = _disjoint(found[index])
        if not self._overrides:
            return found
        return {
            index: choices
            for index, tokens in enumerate(sentences)
            if (choices := self._overrides.apply(index, tokens, found.get(index, [])))
        }

    def _changes_in(
        self, text: str, tokens: Tokens, starts: list[int], choices: list[Choice], shift: int
    ) -> Iterator[Change]:
        protected = self._overrides.protected(text)
        for _, position, options in choices:
            last = position + options[0].span - 1
            start, end = starts[position], starts[last] + len(tokens[last])
            original = text[start:end]
            # Tokens that a tab parts may be cells of a table, so they are not merged.
            if "\t" in original or (protected and any(a < end and start < b for a, b in protected)):
                continue
            shouting = not original.islower() and is_shouting(tokens, position)
            replacement = written(options[0], original, shouting)
            if replacement != original:
                yield Change(start + shift, end + shift, original, replacement, options, shouting)


def _restore(
    pack: str | os.PathLike[str], options: dict[str, Any], learnt: Arrays | None
) -> Speller:
    return Speller.__new__(Speller)._setup(pack, options, learnt)


def _disjoint(choices: list[Choice]) -> list[Choice]:
    """Where a merge overlaps another choice, the surer one stays."""
    taken: set[int] = set()
    kept = []
    for choice in sorted(choices, key=lambda choice: -choice.options[0].score):
        if taken.isdisjoint(choice.positions):
            taken.update(choice.positions)
            kept.append(choice)
    return sorted(kept, key=lambda choice: choice.position)


def _checked(confidence: float | None) -> float | None:
    if confidence is not None and not (
        isinstance(confidence, (int, float)) and 0 <= confidence <= 1
    ):
        raise OptionError(f"min_confidence must be a number from 0 to 1, not {confidence!r}")
    return confidence
