"""Fit the recipe to one user's recordings, and the search to their pace. Start with `tailor`."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from speller.speech.acoustics.features import is_loud
from speller.speech.acoustics.model import AcousticModel
from speller.speech.acoustics.phones import SILENCE, plain
from speller.speech.acoustics.search import STATES, Span
from speller.speech.learning.examples import Example
from speller.speech.learning.recipe import PASSES, realign, train

# A pass over less than ten minutes of speech would take too few steps, so it is heard again.
_SPOKEN_FRAMES_IN_A_PASS = 60_000
_MAX_REPEATS = 20
# Unlike the shipped model, a user's will mostly hear voices and rooms like those it learns from.
_GENTLENESS = 0.6
# The shortest twentieth of a phone's uses is taken for misalignment. Fewer uses set no limit.
_USES = 20


def tailor(
    examples: Sequence[Example],
    *,
    start: AcousticModel | None = None,
    passes: Sequence[int] = PASSES,
    on_pass: Callable[[], object] = lambda: None,
) -> tuple[AcousticModel, list[int]]:
    """`train`, for speech like that of the `examples` and not for any speaker."""
    spoken = sum(int(is_loud(example.energies()).sum()) for example in examples)
    weight = min(max(1, _SPOKEN_FRAMES_IN_A_PASS / spoken), _MAX_REPEATS)
    examples = [example._replace(weight=weight, gentleness=_GENTLENESS) for example in examples]
    model, left_out = train(examples, start=start, passes=passes, on_pass=on_pass)
    return _paced(model, examples), left_out


def _paced(model: AcousticModel, examples: Sequence[Example]) -> AcousticModel:
    """A word costs its average frames: the slower the speech, the more room for words not said."""
    aligned = [example for example in realign(examples, model) if example.spans]
    if not aligned:
        return model
    spans = [span for example in aligned for span in example.spans if span.phone != SILENCE]
    words = sum(example.arcs[-1].target for example in aligned)
    cost = sum(span.end - span.start for span in spans) / words
    return replace(model, word_cost=cost, least_frames=_least_frames(spans), weighs_novelty=True)


def _least_frames(spans: Sequence[Span]) -> dict[str, int]:
    lengths = defaultdict(list)
    for phone, start, end in spans:
        for sound in plain(phone):
            lengths[sound].append((end - start) / len(plain(phone)))
    return {
        sound: max(STATES, round(float(np.quantile(frames, 1 / _USES))))
        for sound, frames in lengths.items()
        if len(frames) >= _USES
    }
