"""The `Speller`: its options, and the forms in which it takes text and gives its answers.

Read `correct`, then `speller.revision`, which is the pass over each passage.
"""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any, TypeVar

from speller import methods
from speller.changes import Change, by_token, written
from speller.errors import OptionError
from speller.guards.review import Guards
from speller.methods.protocol import Labelled
from speller.overrides import Overrides, strings
from speller.pack.pack import SHIPPED, Arrays, Pack
from speller.pack.vocabulary import Vocabulary
from speller.parallel import map_batches
from speller.results import ERROR_CLASSES, Correction, Explanation, Suggestion
from speller.revision import Reviser, changes_of
from speller.text.inputs import passages_of, several, token_list
from speller.text.tokens import as_word, normalise

Text = TypeVar("Text")

# The Zipf frequency of a word that the user adds: as common as an everyday noun.
_ADDED_FREQUENCY = 4.5
# Options that a pickle of an earlier release lacks.
_LATER_OPTIONS = {
    "skip_foreign": True,
    "error_classes": None,
    "capitalise": False,
    "grammar": False,
}


class Speller:
    """Corrects the spelling of one language. It can be shared among threads, and pickled.

    Args:
        language: A shipped language's tag, or the path of a pack.
        method: One of `speller.METHODS`.
        min_confidence: The confidence from which a word is changed. Higher is safer.
        slang: Whether chat abbreviations, chat spellings and stretched letters are normalised.
        grammar: Whether accents that depend on grammar are corrected too: à, têm, vêm, pôr.
        skip_foreign: Whether lines and long stretches in another language are left alone.
        error_classes: The only classes of error to correct, such as ["diac"] for accents.
        capitalise: Whether sentence starts, names and acronyms in lower case get their capitals.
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
        grammar: bool = False,
        skip_foreign: bool = True,
        error_classes: Iterable[str] | None = None,
        capitalise: bool = False,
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
                "grammar": grammar,
                "skip_foreign": skip_foreign,
                "error_classes": _checked_classes(error_classes),
                "capitalise": capitalise,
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
        self._method = methods.make(
            self.method,
            self._pack,
            slang=options["slang"],
            learnt=learnt,
            grammar=options["grammar"],
        )
        self._floor = self.min_confidence
        self._guards = Guards(
            self._pack,
            self._method,
            slang=options["slang"],
            skip_foreign=options["skip_foreign"],
        )
        kept = options["keep"] + options["add"]
        overrides = Overrides(kept, options["replace"], options["protect"]) or None
        capitaliser = None
        if options["capitalise"]:
            from speller.capitals.capitaliser import Capitaliser

            capitaliser = Capitaliser(
                self._pack,
                overrides,
                floor=options["min_confidence"] or 0.0,
                skip_foreign=options["skip_foreign"],
            )
        self._reviser = Reviser(
            self._pack, self._method, self._guards, overrides, options["error_classes"], capitaliser
        )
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
        corrected: Text = self._reviser.correct([text], self._floor)[0]
        return corrected

    def check(self, text: str) -> list[Correction]:
        """The corrections that `correct` would make, in order."""
        return [change.correction(self._pack) for change in self._changes(text)]

    def explain(self, text: str) -> list[Explanation]:
        """For each word that was in doubt, its candidates, their sources and their scores."""
        made = {(change.start, change.end): change for change in self._changes(text)}
        doubts = {(change.start, change.end): change for change in self._doubts(text)} | made
        in_order = sorted(doubts, key=lambda span: (span[0], -span[1]))
        return [doubts[span].explanation(made=span in made) for span in in_order]

    def suggest(self, word: str, limit: int = 5) -> list[Suggestion]:
        """The likeliest other words that `word` stands for, with no context, best first."""
        if limit < 1:
            raise OptionError(f"limit must be 1 or more, not {limit!r}")
        token = word.strip()
        options = self._method.suggest(form, 2 * limit) if (form := as_word(token)) else []
        fit = self._guards.fit(token, options)[:limit]
        return [Suggestion(written(o, token, False), o.score, o.sources) for o in fit]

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
        self,
        texts: Iterable[str],
        *,
        n_jobs: int = 1,
        batch_size: int = 1024,
        foreign_lines: Counter[str] | None = None,
    ) -> Iterator[list[Correction]]:
        """`check` for each text, as `correct_many` does.

        `foreign_lines` counts, by language, the lines that `skip_foreign` spared a change.
        """
        checked = map_batches(self._check_batch, several(texts), n_jobs, batch_size)
        return _counting(checked, Counter() if foreign_lines is None else foreign_lines)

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
        return self._reviser.correct(texts, self._floor)

    def _check_batch(self, texts: list[Any]) -> list[tuple[list[Correction], list[str]]]:
        """Each text's corrections, and the languages of its foreign lines."""
        return [
            (
                [change.correction(self._pack) for change in changes_of(drafts)],
                [draft.foreign for draft in drafts if draft.foreign],
            )
            for drafts in self._reviser.revise(texts, self._floor)
        ]

    def _changes(self, text: Any) -> list[Change]:
        return changes_of(self._reviser.revise([text], self._floor)[0])

    def _token_changes(self, tokens: list[str], floor: float) -> list[Change]:
        changes = self._reviser.revise_tokens(tokens, floor)
        return by_token(tokens, changes) if changes else []

    def _doubts(self, text: str) -> Iterator[Change]:
        for _, shift, passage in passages_of([text]):
            yield from (change.moved(shift) for change in self._reviser.doubts(passage))


def _restore(
    pack: str | os.PathLike[str], options: dict[str, Any], learnt: Arrays | None
) -> Speller:
    return Speller.__new__(Speller)._setup(pack, _LATER_OPTIONS | options, learnt)


def _counting(
    checked: Iterable[tuple[list[Correction], Sequence[str]]], foreign_lines: Counter[str]
) -> Iterator[list[Correction]]:
    for corrections, languages in checked:
        if languages:
            foreign_lines.update(languages)
        yield corrections


def _checked(confidence: float | None) -> float | None:
    if confidence is not None and not (
        isinstance(confidence, (int, float)) and 0 <= confidence <= 1
    ):
        raise OptionError(f"min_confidence must be a number from 0 to 1, not {confidence!r}")
    return confidence


def _checked_classes(classes: Iterable[str] | None) -> tuple[str, ...] | None:
    chosen = None if classes is None else strings("error_classes", classes)
    for name in set(chosen or ()) - set(ERROR_CLASSES):
        raise OptionError(f"error_classes takes some of {', '.join(ERROR_CLASSES)}, not {name!r}")
    return chosen
