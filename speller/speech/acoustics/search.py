"""The Viterbi search through a grammar of words. Start with `Search.best_path`.

A grammar is a list of arcs, each one pronunciation of a word, between numbered nodes. A path
starts at node 0, ends at the last node, and may be silent at any node. A phone is a chain of
`STATES` states that each last a frame or more.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from speller.errors import InputError
from speller.speech.acoustics.features import Frames
from speller.speech.acoustics.phones import SILENCE, nearest

STATES = 3
_MAX_CELLS = 1 << 30


class Arc(NamedTuple):
    """One pronunciation of a word, and what it costs to take it."""

    source: int
    target: int
    word: str
    phones: tuple[str, ...]
    cost: float = 0


class Span(NamedTuple):
    """A phone's first frame, and the frame after its last."""

    phone: str
    start: int
    end: int


class BestPath(NamedTuple):
    """The words and phones found, and how far below the best state's score each frame's lies."""

    words: list[str]
    spans: list[Span]
    shortfalls: Frames

    @property
    def misfit(self) -> float:
        """The mean shortfall over the frames that hold speech or should."""
        counted = self.shortfalls > 1
        for phone, start, end in self.spans:
            counted[start:end] |= phone != SILENCE
        return float(self.shortfalls[counted].sum() / max(1, counted.sum()))

    @property
    def phone_misfit(self) -> float:
        """The mean shortfall of a phone, in which one that is squeezed in counts like any other."""
        spoken = [span for span in self.spans if span.phone != SILENCE]
        return float(np.mean([self.shortfalls[start:end].mean() for _, start, end in spoken] or 0))


def in_sequence(words: Sequence[tuple[str, Sequence[tuple[str, ...]]]]) -> list[Arc]:
    """The grammar of a known text: each word in turn, by any of its pronunciations."""
    return [
        Arc(place, place + 1, word, phones)
        for place, (word, pronunciations) in enumerate(words)
        for phones in pronunciations
    ]


class Search:
    """A grammar laid out as one row of states, for a model that knows the phones `known`.

    A phone in `least_frames` repeats its states, so that it cannot be shorter than that.
    """

    def __init__(
        self,
        arcs: Sequence[Arc],
        known: tuple[str, ...],
        least_frames: Mapping[str, int] | None = None,
    ) -> None:
        chains = {
            sound: _chain(STATES * index, (least_frames or {}).get(sound, STATES))
            for index, sound in enumerate(known)
        }
        nodes = range(max(arc.target for arc in arcs) + 1)
        pauses = [Arc(node, node, "", (SILENCE,)) for node in nodes]
        self._arcs = sorted([*pauses, *arcs], key=lambda arc: arc.target)
        self._names: dict[int, str] = {}
        columns: list[int] = []
        firsts = []
        for arc in self._arcs:
            firsts.append(len(columns))
            for phone in arc.phones:
                self._names[len(columns)] = phone
                for sound in nearest(phone, known):
                    columns += chains[sound]
        self._columns = np.array(columns)
        self._firsts = np.array(firsts)
        self._lasts = np.append(self._firsts[1:], len(columns)) - 1
        self._sources = np.array([arc.source for arc in self._arcs])
        self._costs = np.array([arc.cost for arc in self._arcs], dtype=np.float32)
        # The arcs into node n are those from _into[n] up to _into[n + 1].
        self._into = np.searchsorted([arc.target for arc in self._arcs], range(len(nodes) + 1))

    def best_path(
        self, scores: Frames, bonus: Frames | None = None, weights: Frames | None = None
    ) -> BestPath | None:
        """The best path, or None if there are too few frames for any.

        `scores` has a column for each state of each known phone. `bonus` is what a phone earns by
        starting at each frame, and `weights` how much each frame counts in choosing the path.
        """
        frames, width = len(scores), len(self._columns)
        if frames * width > _MAX_CELLS:
            raise InputError("too many words for a recording this long; shorten one or the other")
        moved = np.empty((frames, width), dtype=bool)
        exits = np.empty((frames, len(self._arcs)), dtype=np.float32)
        starts_phone = np.zeros(width, dtype=np.float32)
        starts_phone[list(self._names)] = 1
        states, arriving = np.full((2, width), -np.inf, dtype=np.float32)
        nodes = np.full(len(self._into) - 1, -np.inf, dtype=np.float32)
        nodes[0] = 0
        into = self._into[:-1]
        weighted = scores if weights is None else scores * weights[:, None]
        for frame in range(frames):
            arriving[1:] = states[:-1]
            arriving[self._firsts] = nodes[self._sources] - self._costs
            if bonus is not None:
                arriving += bonus[frame] * starts_phone
            np.greater(arriving, states, out=moved[frame])
            np.maximum(arriving, states, out=states)
            states += weighted[frame][self._columns]
            exits[frame] = states[self._lasts]
            nodes = np.maximum.reduceat(exits[frame], into)
        return self._trace(scores, moved, exits) if np.isfinite(nodes[-1]) else None

    def _trace(self, scores: Frames, moved: NDArray[np.bool_], exits: Frames) -> BestPath:
        words: list[str] = []
        spans: list[Span] = []
        visited = np.empty(len(scores), dtype=int)
        node, frame = len(self._into) - 2, len(scores)
        end = frame
        while frame:
            first, last = self._into[node : node + 2]
            index = first + int(exits[frame - 1, first:last].argmax())
            arc, state = self._arcs[index], int(self._lasts[index])
            while state >= self._firsts[index]:
                frame -= 1
                visited[frame] = state
                if moved[frame, state]:
                    if phone := self._names.get(state):
                        if phone == SILENCE and spans and spans[-1].phone == SILENCE:
                            end = spans.pop().end
                        spans.append(Span(phone, frame, end))
                        end = frame
                    state -= 1
            words += [arc.word] if arc.word else []
            node = arc.source
        taken = scores[np.arange(len(scores)), self._columns[visited]]
        return BestPath(words[::-1], spans[::-1], scores.max(axis=1) - taken)


def _chain(first: int, frames: int) -> list[int]:
    """The columns of a phone's states, spread evenly over `frames` frames."""
    return [first + int((frame + 0.5) / frames * STATES) for frame in range(frames)]
