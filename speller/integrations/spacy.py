"""A spaCy component, `nlp.add_pipe("speller")`, that corrects norms and leaves the text alone.

It sets `token.norm_` on misspelt tokens, and gives `doc._.corrections` and `doc._.corrected`.
"""

import dataclasses
from collections.abc import Iterable, Iterator, Sequence
from itertools import tee

from spacy.language import Language
from spacy.tokens import Doc

from speller import Speller
from speller.results import Correction, Suggestion
from speller.text.edits import apply

__all__ = ["SpellerComponent", "make_component"]

_KEY = "speller.corrections"
# spaCy reads an empty norm as no norm, so the later tokens of a merged word get a space.
_ABSORBED = " "


class SpellerComponent:
    """Annotates each `Doc` with what `speller` finds in its text."""

    def __init__(self, speller: Speller) -> None:
        self.speller = speller

    def __call__(self, doc: Doc) -> Doc:
        return _annotate(doc, self.speller.check(doc.text))

    def pipe(self, docs: Iterable[Doc], *, batch_size: int = 256) -> Iterator[Doc]:
        ahead, behind = tee(docs)
        found = self.speller.check_many((doc.text for doc in ahead), batch_size=batch_size)
        return map(_annotate, behind, found)


@Language.factory(
    "speller",
    assigns=["token.norm", "doc._.corrections", "doc._.corrected"],
    default_config={
        "language": None,
        "method": "boosted",
        "min_confidence": None,
        "slang": True,
        "skip_foreign": True,
        "keep": [],
        "add": [],
        "replace": {},
        "protect": [],
    },
)
def make_component(
    nlp: Language,
    name: str,
    language: str | None,
    method: str,
    min_confidence: float | None,
    slang: bool,
    keep: list[str],
    add: list[str],
    replace: dict[str, str],
    protect: list[str],
    skip_foreign: bool = True,
) -> SpellerComponent:
    """The settings are those of `Speller`. The language defaults to that of the pipeline."""
    return SpellerComponent(
        Speller(
            language or str(nlp.lang),
            method=method,
            min_confidence=min_confidence,
            slang=slang,
            skip_foreign=skip_foreign,
            keep=keep,
            add=add,
            replace=replace,
            protect=protect,
        )
    )


def _annotate(doc: Doc, corrections: Sequence[Correction]) -> Doc:
    # Plain tuples, because a Doc travels between processes and into a DocBin as msgpack.
    doc.user_data[_KEY] = [dataclasses.astuple(correction) for correction in corrections]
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


def _corrections(doc: Doc) -> list[Correction]:
    corrections = []
    for *fields, alternatives in doc.user_data.get(_KEY, ()):
        others = tuple(Suggestion(word, score, tuple(by)) for word, score, by in alternatives)
        corrections.append(dataclasses.replace(Correction(*fields), alternatives=others))
    return corrections


def _corrected(doc: Doc) -> str:
    return apply(doc.text, _corrections(doc))


Doc.set_extension("corrections", getter=_corrections, force=True)
Doc.set_extension("corrected", getter=_corrected, force=True)
