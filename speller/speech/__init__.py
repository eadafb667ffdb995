"""Speech: listen to recordings, label and recognise them, and speak. All need the `speech` extra.

Audio is a path, or `(samples, rate)` with float samples. Names are imported on first use.
"""

from typing import TYPE_CHECKING

from speller.extras import MissingExtraError, lazy_names

if TYPE_CHECKING:
    from speller.speech.acoustics.model import AcousticModel
    from speller.speech.labelling.labeller import NoMatchError, Segment, label
    from speller.speech.labelling.outputs import write_labels
    from speller.speech.learning.trainer import train_model
    from speller.speech.listener.checker import Mispronunciation, listen
    from speller.speech.recogniser import recognise
    from speller.speech.synthesis.speaker import speak, to_pho

__all__ = [
    "AcousticModel",
    "Mispronunciation",
    "MissingExtraError",
    "NoMatchError",
    "Segment",
    "label",
    "listen",
    "recognise",
    "speak",
    "to_pho",
    "train_model",
    "write_labels",
]

_HOMES = {
    "AcousticModel": "acoustics.model",
    "Mispronunciation": "listener.checker",
    "NoMatchError": "labelling.labeller",
    "Segment": "labelling.labeller",
    "label": "labelling.labeller",
    "listen": "listener.checker",
    "recognise": "recogniser",
    "speak": "synthesis.speaker",
    "to_pho": "synthesis.speaker",
    "train_model": "learning.trainer",
    "write_labels": "labelling.outputs",
}

__getattr__ = lazy_names(__name__, _HOMES)


def __dir__() -> list[str]:
    return __all__
