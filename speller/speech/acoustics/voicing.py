"""Start a sonorant where its voice starts, as phoneticians do. Start with `snap_to_voicing`.

An aligner left to itself gives a plosive's burst and aspiration to the vowel after it.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from speller.speech.acoustics.features import Frames
from speller.speech.acoustics.phones import SILENCE, is_sonorant, is_voiceless
from speller.speech.acoustics.search import Span

_VOICE_BANDS = slice(1, 9)  # About 130 to 600 Hz.
_REACH, _SHORTEST = 10, 2
_DROP = 0.8  # 10 dB, in the units of the features.


def snap_to_voicing(spans: Sequence[Span], features: Frames) -> list[Span]:
    """`spans`, with each sonorant after a voiceless sound put off until its voice is strong."""
    voice = features[:, _VOICE_BANDS].max(axis=1)
    snapped = list(spans)
    for index, (before, span) in enumerate(pairwise(spans)):
        if is_sonorant(span.phone) and (before.phone == SILENCE or is_voiceless(before.phone)):
            levels = voice[span.start : min(span.end, span.start + _REACH)]
            delay = int(np.argmax(levels >= levels.max() - _DROP))
            start = max(span.start, min(span.start + delay, span.end - _SHORTEST))
            snapped[index] = snapped[index]._replace(end=start)
            snapped[index + 1] = span._replace(start=start)
    return snapped
