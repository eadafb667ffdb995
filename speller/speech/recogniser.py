"""`recognise`: the words of a small vocabulary, in any order (Serridge et al., section 3)."""

from collections.abc import Iterable, Iterator
from itertools import islice, product

from speller.errors import OptionError
from speller.speech.acoustics.features import mel_energies, normalise, novelty
from speller.speech.acoustics.hearing import read_speech
from speller.speech.acoustics.model import AcousticModel, ModelSource, load_model
from speller.speech.acoustics.phones import SILENCE
from speller.speech.acoustics.search import Arc, BestPath, Search
from speller.speech.audio import Audio
from speller.speech.pronouncing import pronounce
from speller.speech.reading import DIGITS, LETTER_NAMES

#: The paper's three tasks: each word as it is written, and the ways to say it.
VOCABULARIES = {
    "digits": {digit: [digit] for digit in DIGITS},
    "yes-no": {"sí": ["sí"], "no": ["no"]},
    "letters": LETTER_NAMES,
}

_MAX_MISFIT = 2.6
_MAX_WORDS, _MAX_PRONUNCIATIONS = 10_000, 16


def recognise(
    audio: Audio,
    *,
    words: str | Iterable[str] | None = None,
    single: bool = False,
    model: ModelSource = None,
) -> str:
    """The words heard, between spaces; or "" if the recording holds none of them.

    `words` is "digits", "yes-no", "letters", or a list of words and phrases. It defaults to the
    digits, or to the dictionary of a `model` that was trained with one. With `single`, the
    recording holds one of them.
    """
    acoustics = load_model(model)
    arcs = _grammar(words, acoustics, single=single)
    energies = mel_energies(read_speech(audio))
    scores = acoustics.scores(normalise(energies))
    weights = novelty(energies) if acoustics.weighs_novelty else None
    search = Search(arcs, acoustics.phones, acoustics.least_frames)
    return _heard(search.best_path(scores, weights=weights))


def _grammar(words: str | Iterable[str] | None, model: AcousticModel, *, single: bool) -> list[Arc]:
    """An arc for each way to say each word: once, or round and round."""
    if words is None:
        words = list(model.pronunciations) or "digits"
    arcs = [
        Arc(0, int(single), word, phones, model.word_cost)
        for word, ways in _vocabulary(words).items()
        for way in ways
        for phones in _pronunciations(way, model)
    ]
    return [*arcs, Arc(0, 1, "", (SILENCE,))] if single else arcs


def _heard(path: BestPath | None) -> str:
    """The path's words, unless it fits so badly that other words must have been said."""
    return " ".join(path.words) if path and path.phone_misfit <= _MAX_MISFIT else ""


def _vocabulary(words: str | Iterable[str]) -> dict[str, list[str]]:
    if isinstance(words, str):
        if words not in VOCABULARIES:
            raise OptionError(f"words must be {', '.join(VOCABULARIES)} or a list, not {words!r}")
        return VOCABULARIES[words]
    listed = list(words)
    if not 0 < len(listed) <= _MAX_WORDS or not all(isinstance(word, str) for word in listed):
        raise OptionError(f"words must be a list of 1 to {_MAX_WORDS:,} strings")
    return {word: [word] for word in listed}


def _pronunciations(phrase: str, model: AcousticModel) -> Iterator[tuple[str, ...]]:
    ways = product(*(ways for _, ways in pronounce(phrase, model.pronunciations)))
    return (sum(way, ()) for way in islice(ways, _MAX_PRONUNCIATIONS))
