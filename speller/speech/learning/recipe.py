"""The training of Serridge et al., section 3.2: align, train a classifier, and align again."""

from collections.abc import Callable, Sequence

from speller.errors import InputError
from speller.speech.acoustics.model import AcousticModel
from speller.speech.learning.classifier import fit
from speller.speech.learning.examples import Example
from speller.speech.learning.flat_start import flat_start

#: The passes over the examples in each of the three generations.
PASSES = (6, 8, 16)
_MAX_MISFIT = 3.5


def train(
    examples: Sequence[Example],
    *,
    start: AcousticModel | None = None,
    passes: Sequence[int] = PASSES,
    on_pass: Callable[[], object] = lambda: None,
) -> tuple[AcousticModel, list[int]]:
    """The last generation's model, and the places of the examples that it could not learn from.

    The first labels are the examples' own if any has them; or else they come from `start`, or from
    a flat start.
    """
    model = start
    for generation, count in enumerate(passes):
        if generation or not any(example.spans for example in examples):
            examples = realign(examples, model) if model else flat_start(examples)
        if not any(example.spans for example in examples):
            raise InputError("no recording fits its transcript; check them, or train from scratch")
        model = fit(examples, passes=count, start=model, seed=generation, on_pass=on_pass)
    assert model
    return model, [index for index, example in enumerate(examples) if not example.spans]


def realign(examples: Sequence[Example], model: AcousticModel) -> list[Example]:
    """The examples with the labels that `model` gives. One that does not fit its text has none."""
    paths = (model.align(example.features(), example.arcs) for example in examples)
    return [
        example._replace(spans=path.spans if path and path.misfit < _MAX_MISFIT else ())
        for example, path in zip(examples, paths, strict=True)
    ]
