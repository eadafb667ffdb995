"""A spaCy component, `nlp.add_pipe("speller")`, that corrects norms and leaves the text alone.

It sets `token.norm_` on misspelt tokens, and gives `doc._.corrections` and `doc._.corrected`.
"""

import dataclasses
import inspect
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import tee
from pathlib import Path
from types import MappingProxyType
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc

from speller import Speller
from speller.errors import InputError
from speller.files import atomic_bytes
from speller.integrations import spacy_settings
from speller.results import Correction, Suggestion
from speller.text.edits import apply

__all__ = ["SpellerComponent", "make_component"]

_FILE = "options.json"
# Under a key of this form, with its offsets, spaCy moves a value along as it cuts and joins docs.
_KEY = ("._.", "speller_correction")
# Release 0.1.0 kept them all under one key, as docs that were saved with it still do.
_FORMER_KEY = "speller.corrections"
# spaCy reads an empty norm as no norm, so the later tokens of a merged word get a space.
_ABSORBED = " "


class SpellerComponent:
    """Annotates each `Doc` with what `speller` finds in its text."""

    # A component that release 0.1.0 pickled has none of these. `_given` is what the config sets.
    _given: Mapping[str, Any] = MappingProxyType({})
    _nlp: Language | None = None
    _config: dict[str, Any] | None = None
    _name = "speller"

    def __init__(self, speller: Speller) -> None:
        self.speller = speller

    @property
    def name(self) -> str:
        return self._name

    @name.setter
    def name(self, name: str) -> None:
        """spaCy names a component once it is added: the first moment at which it has a config."""
        self._name = name
        if self._nlp is not None and name in self._nlp.component_names:
            self._config, self._nlp = self._nlp.get_pipe_config(name), None
            for key, value in self._given.items():
                if (safe := spacy_settings.quoted(value)) is not value:
                    self._config[key] = safe

    def __call__(self, doc: Doc) -> Doc:
        return _annotate(doc, self.speller.check(doc.text))

    def pipe(self, docs: Iterable[Doc], *, batch_size: int = 256) -> Iterator[Doc]:
        ahead, behind = tee(docs)
        found = self.speller.check_many((doc.text for doc in ahead), batch_size=batch_size)
        return map(_annotate, behind, found)

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return spacy_settings.dumps(self.speller)

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> "SpellerComponent":
        """Take the stored options, but for those that the config sets."""
        try:
            self.speller = Speller(**json.loads(data) | dict(self._given))
        except (json.JSONDecodeError, TypeError) as error:
            raise InputError(
                f"the speller's stored options are damaged or of a newer release ({error})"
            ) from None
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        Path(path).mkdir(parents=True, exist_ok=True)
        with atomic_bytes(Path(path, _FILE)) as file:
            file.write(self.to_bytes())

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "SpellerComponent":
        if Path(path, _FILE).exists():
            return self.from_bytes(Path(path, _FILE).read_bytes())
        if (mended := spacy_settings.undoubled(self._given)) != self._given:
            self._given = mended
            if self._config is not None:
                self._config.update({key: spacy_settings.quoted(mended[key]) for key in mended})
        return self.from_bytes(self.to_bytes())


def make_component(nlp: Language, name: str, *values: Any, **settings: Any) -> SpellerComponent:
    """The settings are those of `Speller`. The language defaults to that of the pipeline."""
    given = spacy_settings.given(dict(zip(spacy_settings.NAMES, values, strict=False)) | settings)
    options: dict[str, Any] = {"language": nlp.lang, **given}
    component = SpellerComponent(Speller(**options))
    component._given, component._nlp = given, nlp
    return component


# spaCy checks a config against the factory's signature, which is thus made from `Speller`'s.
make_component.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
    [
        inspect.Parameter(name, inspect.Parameter.POSITIONAL_OR_KEYWORD, annotation=Any)
        for name in ("nlp", "name", *spacy_settings.NAMES)
    ]
)
Language.factory(
    "speller",
    assigns=["token.norm", "doc._.corrections", "doc._.corrected"],
    default_config=dict.fromkeys(spacy_settings.NAMES),
    func=make_component,
)


def _annotate(doc: Doc, corrections: Sequence[Correction]) -> Doc:
    for key in [key for key in doc.user_data if key == _FORMER_KEY or _is_ours(key)]:
        del doc.user_data[key]
    # Plain tuples, because a Doc travels between processes and into a DocBin as msgpack.
    for start, end, *rest in map(dataclasses.astuple, corrections):
        doc.user_data[(*_KEY, start, end)] = tuple(rest)  # type: ignore[index]
    text = doc.text if corrections else ""
    for first, stop, within in _by_tokens(doc, corrections):
        span = doc[first:stop]
        parts, position = [], span.start_char
        for correction in within:
            parts += [text[position : correction.start], correction.replacement]
            position = correction.end
        norm = "".join(parts) + text[position : span.end_char]
        for token in span:
            token.norm_ = (norm.lower() if token.i == first else "") or _ABSORBED
    return doc


def _by_tokens(
    doc: Doc, corrections: Sequence[Correction]
) -> list[tuple[int, int, list[Correction]]]:
    """Runs of spaCy's tokens, each with its corrections. The two tokenisers may cut differently."""
    runs: list[tuple[int, int, list[Correction]]] = []
    for correction in corrections:
        span = doc.char_span(correction.start, correction.end, alignment_mode="expand")
        if not span:
            continue
        if runs and span.start < runs[-1][1]:
            first, _, within = runs.pop()
            runs.append((first, span.end, [*within, correction]))
        else:
            runs.append((span.start, span.end, [correction]))
    return runs


def _is_ours(key: object) -> bool:
    return isinstance(key, tuple) and key[:2] == _KEY


def _corrections(doc: Doc) -> list[Correction]:
    stored = [(*key[2:], *rest) for key, rest in doc.user_data.items() if _is_ours(key)]
    stored += map(tuple, doc.user_data.get(_FORMER_KEY, ()))
    text, reached, corrections = doc.text, 0, []
    for start, end, original, *rest, alternatives in sorted(stored, key=lambda item: item[0]):
        # A doc that is cut from another inherits the corrections of the text around it too.
        if start >= reached and text[start:end] == original:
            others = tuple(Suggestion(word, score, tuple(by)) for word, score, by in alternatives)
            correction = Correction(start, end, original, *rest)
            corrections.append(dataclasses.replace(correction, alternatives=others))
            reached = end
    return corrections


def _corrected(doc: Doc) -> str:
    return apply(doc.text, _corrections(doc))


Doc.set_extension("corrections", getter=_corrections, force=True)
Doc.set_extension("corrected", getter=_corrected, force=True)
