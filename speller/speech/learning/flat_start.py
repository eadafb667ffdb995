"""First labels from no model at all, in place of the paper's ten speakers labelled by hand.

Phones start evenly spread over the loud part of each recording. Then one Gaussian for each state
is fitted to the labels and the labels to the Gaussians, in turn.
"""

from collections.abc import Sequence

import numpy as np

from speller.speech.acoustics.features import Frames, cepstra, is_loud, normalise, spectral_change
from speller.speech.acoustics.search import STATES, Search, Span
from speller.speech.acoustics.voicing import snap_to_voicing
from speller.speech.learning.examples import Example, Targets, inventory

# While a phone's states share one Gaussian, none of them can drift into the neighbouring phone.
_TIED_ROUNDS, _FREE_ROUNDS = 4, 2
_PRIOR_FRAMES = 10
_CHANGE_BONUS = 4.0


def flat_start(examples: Sequence[Example]) -> list[Example]:
    """The examples with their phones aligned. One that is too short for its text has none."""
    phones = inventory(examples)
    searches = [Search(example.arcs, phones) for example in examples]
    features = [example.features() for example in examples]
    bonuses = [_CHANGE_BONUS * spectral_change(frames) for frames in features]
    vectors = [_clean_cepstra(example) for example in examples]
    aligned = [example._replace(spans=_spread_evenly(example)) for example in examples]
    for tied in [STATES] * _TIED_ROUNDS + [1] * _FREE_ROUNDS:
        known = [index for index, example in enumerate(aligned) if example.spans]
        if not known:
            break
        weights, biases = _fit(
            np.vstack([vectors[index] for index in known]),
            np.concatenate([aligned[index].targets(phones) for index in known]) // tied,
            STATES * len(phones) // tied,
        )
        for index, frames in enumerate(vectors):
            scores = (np.hstack([frames, frames**2]) @ weights + biases).repeat(tied, axis=1)
            path = searches[index].best_path(scores, bonuses[index])
            spans = snap_to_voicing(path.spans, features[index]) if path else []
            aligned[index] = aligned[index]._replace(spans=spans)
    return aligned


def _clean_cepstra(example: Example) -> Frames:
    """Cepstra and their steps, with the noise taken out so that one Gaussian fits all silences."""
    energies = example.energies()
    floor = 3e-4 * energies[is_loud(energies)].mean()
    clean = np.maximum(energies - 3 * np.quantile(energies, 0.1, axis=0), 0) + floor
    static = cepstra(normalise(clean), 13)
    return np.hstack([static, np.gradient(static, axis=0)])


def _spread_evenly(example: Example) -> list[Span]:
    words = {arc.source: arc.phones for arc in example.arcs}
    phones = [phone for word in words.values() for phone in word]
    # Only up to 4 kHz: in pre-emphasised spectra, one hiss can outweigh all the vowels.
    loud = np.flatnonzero(is_loud(example.spectra[:, 2:128]))
    edges = np.quantile(loud, np.linspace(0, 1, len(phones) + 1)).astype(int).tolist()
    return list(map(Span, phones, edges, edges[1:]))


def _fit(vectors: Frames, classes: Targets, count: int) -> tuple[Frames, Frames]:
    """Each class's log density, as weights on the features and their squares, and a constant."""
    moments = np.hstack([vectors, vectors**2])
    sums = np.array([np.bincount(classes, column, count) for column in moments.T])
    sizes = np.bincount(classes, minlength=count) + _PRIOR_FRAMES
    means, squares = np.split((sums + _PRIOR_FRAMES * moments.mean(axis=0)[:, None]) / sizes, 2)
    variances = squares - means**2 + 1e-6
    weights = np.vstack([means / variances, -0.5 / variances])
    biases = -0.5 * (means**2 / variances + np.log(variances)).sum(axis=0)
    return weights.astype(np.float32), biases.astype(np.float32)
