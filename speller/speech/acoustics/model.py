"""The acoustic model: a small time-delay network that scores the states of phones in each frame."""

import json
import os
import zipfile
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import numpy as np

from speller.errors import InputError
from speller.files.output import atomic_bytes
from speller.speech.acoustics.features import Frames, spectral_change
from speller.speech.acoustics.search import STATES, Arc, BestPath, Search
from speller.speech.acoustics.voicing import snap_to_voicing

#: Each word's pronunciations, in IPA.
Pronunciations = Mapping[str, Sequence[tuple[str, ...]]]

#: How many frames each layer reads, and how far apart they are.
LAYERS = ((5, 1), (3, 2), (3, 3), (3, 4), (1, 1))
#: The frames on either side that a score depends on.
CONTEXT = sum(taps // 2 * gap for taps, gap in LAYERS)
SHIPPED = Path(__file__).with_name("es-MX.npz")

_FORMAT = 1
_CHANGE_BONUS, _WORD_COST = 2.0, 20.0


@dataclass(frozen=True, eq=False, repr=False)
class AcousticModel:
    """What `train_model` makes, and `label` and `recognise` take as `model`.

    `phones` are those that it tells apart. `pronunciations` is the dictionary that it was trained
    with, if any. The rest guides recognition: `word_cost` is how much better a path must score for
    each word that it adds, `least_frames` how short each phone may be, and `weighs_novelty` whether
    steady frames count for less.
    """

    phones: tuple[str, ...]
    weights: Sequence[Frames]  # Tap, input, output.
    biases: Sequence[Frames]
    log_priors: Frames
    pronunciations: Pronunciations = field(default_factory=dict)
    word_cost: float = _WORD_COST
    least_frames: Mapping[str, int] = field(default_factory=dict)
    weighs_novelty: bool = False

    def scores(self, features: Frames) -> Frames:
        """Each state's log likelihood in each frame, up to a constant for the frame."""
        values = np.pad(features, ((CONTEXT, CONTEXT), (0, 0)), mode="edge")
        for depth, (taps, gap) in enumerate(LAYERS):
            inputs = np.maximum(values, 0) if depth else values
            length = len(inputs) - (taps - 1) * gap
            values = np.tile(self.biases[depth], (length, 1))
            for tap, weights in enumerate(self.weights[depth]):
                values += inputs[tap * gap :][:length] @ weights
        values -= self.log_priors
        return np.asarray(values - values.max(axis=1, keepdims=True))

    def align(self, features: Frames, arcs: Sequence[Arc]) -> BestPath | None:
        """The best path through `arcs`, with boundaries drawn to where the spectrum changes."""
        bonus = _CHANGE_BONUS * spectral_change(features)
        path = Search(arcs, self.phones).best_path(self.scores(features), bonus)
        return path and path._replace(spans=snap_to_voicing(path.spans, features))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the model as one NumPy archive, which holds no code."""
        header = {
            "format": _FORMAT,
            "phones": self.phones,
            "words": dict(self.pronunciations),
            "word_cost": self.word_cost,
            "least_frames": dict(self.least_frames),
            "weighs_novelty": self.weighs_novelty,
        }
        arrays = {"header": np.array(json.dumps(header)), "log_priors": self.log_priors}
        for depth in range(len(LAYERS)):
            arrays[f"weights{depth}"] = self.weights[depth].astype(np.float16)
            arrays[f"biases{depth}"] = self.biases[depth]
        with atomic_bytes(path) as file:
            np.savez_compressed(file, **arrays)  # type: ignore[arg-type]


#: A model, the path of a saved one, or None for the shipped one.
ModelSource = AcousticModel | str | os.PathLike[str] | None


def load_model(source: ModelSource = None) -> AcousticModel:
    """The model that `source` names."""
    if source is None:
        return _shipped()
    if isinstance(source, AcousticModel):
        return source
    try:
        return _read(Path(source))
    except InputError:
        raise
    except OSError as error:
        raise InputError(f"{source}: {error.strerror or error}") from error
    except (ValueError, KeyError, TypeError, EOFError, zipfile.BadZipFile, zlib.error) as error:
        raise InputError(f"{source} is damaged, or is not an acoustic model") from error


@cache
def _shipped() -> AcousticModel:
    return load_model(SHIPPED)


def _read(path: Path) -> AcousticModel:
    with path.open("rb") as file, np.lib.npyio.NpzFile(file) as arrays:
        header = json.loads(str(arrays["header"]))
        if header["format"] != _FORMAT:
            raise InputError(f"{path} is a model of a newer format; upgrade gpm-speller")
        depths = range(len(LAYERS))
        return AcousticModel(
            tuple(header["phones"]),
            [arrays[f"weights{depth}"].astype(np.float32) for depth in depths],
            [arrays[f"biases{depth}"] for depth in depths],
            arrays["log_priors"].reshape(STATES * len(header["phones"])),
            {word: list(map(tuple, ways)) for word, ways in header["words"].items()},
            float(header.get("word_cost", _WORD_COST)),
            {phone: int(frames) for phone, frames in dict(header.get("least_frames", {})).items()},
            bool(header.get("weighs_novelty")),
        )
