from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from speller.pack.reader import SentenceReader, read_together

NAMES = ["", "~", "~ar", "~r", "e", "é", "bom", "a gente", "."]
WIDTH, MEMORY, HIDDEN = 32, 24, 64
LINE = [6, 4, 2, 5, 8, 1, 6, 3]


@pytest.fixture
def arrays():
    random = np.random.RandomState(0)  # its stream is the same in every NumPy
    rows, seen = len(NAMES), WIDTH + MEMORY
    made = {
        "names": np.frombuffer("\n".join(NAMES).encode(), np.uint8),
        "inputs": random.randint(0, 256, (rows, WIDTH), np.uint8),
        "outputs": random.randint(-127, 128, (rows, WIDTH), np.int8),
        "priors": random.randint(-7000, -1000, rows, np.int16),
        "tanh": np.rint(4096 * np.tanh((np.arange(-512, 512) + 0.5) / 128)).astype(np.int32),
        "units": np.array([0.01, 0.01, 0.001, 0.01]),
    }
    for name, units, inputs, zero, scale in (
        ("forward", 4 * MEMORY, seen, 128, 9000),
        ("backward", 4 * MEMORY, seen, 128, 9000),
        ("hidden", HIDDEN, 2 * seen, 128, 4000),
        ("context", WIDTH, HIDDEN, 0, 60_000),
    ):
        weights = made[f"{name}_weights"] = random.randint(-63, 64, (units, inputs), np.int8)
        made[f"{name}_bias"] = (-zero * weights.sum(axis=1)).astype(np.int32)
        made[f"{name}_scale"] = random.randint(scale // 2, scale, units, np.int32)
    return made


def by_the_book(arrays, ids, start, end, word):
    """The same network in floating point, as a textbook would write it."""

    def layer(name, *inputs):
        sums = arrays[f"{name}_weights"] @ np.concatenate(inputs) + arrays[f"{name}_bias"]
        return sums * arrays[f"{name}_scale"] / 2**20

    def read(name, tokens):
        cells = state = np.zeros(MEMORY)
        for embedding in arrays["inputs"][[0, *tokens]].astype(float):
            gates = np.tanh(layer(name, embedding, 128 + 127 * state) / 128).reshape(4, -1)
            opened, held, _, shown = (1 + gates) / 2
            cells = held * cells + opened * gates[2]
            state = shown * np.tanh(cells)
        return embedding, 128 + 127 * state

    seen = *read("forward", ids[:start]), *read("backward", ids[end:][::-1])
    context = layer("context", np.floor(layer("hidden", *seen)).clip(0, 255))
    return context @ arrays["outputs"][word] * 1e-5 / np.log(10) + arrays["priors"][word] / 1000


def test_scores_are_those_of_an_lstm_in_each_direction(arrays):
    reading = SentenceReader(arrays).read(LINE)
    places = [(start, end) for start in range(8) for end in range(start + 1, min(start + 3, 9))]
    got = [reading.score(*place, word) for place in places for word in (4, 5)]
    wanted = [by_the_book(arrays, LINE, *place, word) for place in places for word in (4, 5)]
    assert np.ptp(np.array(wanted[::2])) > 2
    assert got == pytest.approx(wanted, abs=0.06)


def test_scores_are_the_same_on_every_machine_and_kernel(arrays):
    reading = SentenceReader(arrays).read(LINE * 40)
    assert [reading.score(at, at + 1, 5) for at in (0, 161, 319)] == [
        -2.30580553482232,
        -3.632523061698926,
        -2.8678390526877755,
    ]


def test_the_order_of_questions_and_the_thread_change_nothing(arrays):
    reader = SentenceReader(arrays)

    def ask(order):
        reading = reader.read(LINE)
        return {at: reading.score(at, at + 1, 4) for at in order}

    with ThreadPoolExecutor(4) as threads:
        answers = list(threads.map(ask, [np.roll(range(8), n).tolist() for n in range(16)]))
    assert all(answer == ask(range(7, -1, -1)) for answer in answers)


def test_lines_read_together_score_as_they_do_alone(arrays):
    reader, lines = SentenceReader(arrays), [(LINE * 2)[start:] for start in range(11)]
    readings = list(map(reader.read, lines))
    for reading in readings:
        reading.expect(2, 3)
    read_together(readings + readings[:3])
    alone = [reader.read(line).score(at, at + 1, 4) for line in lines for at in (2, 4)]
    assert [reading.score(at, at + 1, 4) for reading in readings for at in (2, 4)] == alone


def test_the_tokens_at_a_place_are_not_looked_at(arrays):
    reader = SentenceReader(arrays)
    one, two, other = reader.read([6, 4, 8]), reader.read([6, 5, 2, 8]), reader.read([2, 4, 8])
    assert one.score(1, 2, 7) == two.score(1, 3, 7) != other.score(1, 2, 7)


def test_a_word_without_a_row_is_known_by_its_longest_ending(arrays):
    reader = SentenceReader(arrays)
    ids = [reader.id(word) for word in ("é", "a gente", "comprar", "vender", "xyz")]
    assert [NAMES[row] for row in ids] == ["é", "a gente", "~ar", "~r", "~"]
    assert reader.knows("a gente") and not reader.knows("comprar")


@pytest.mark.parametrize(
    ("ids", "question"),
    [
        ([4], (0, 2, 4)),
        ([4], (-1, 1, 4)),
        ([4], (0, 1, 9)),
        ([4], (0, 1, -1)),
        ([9, 4], (1, 2, 4)),
        ([4, -1], (0, 1, 4)),
    ],
)
def test_nothing_is_read_out_of_bounds(arrays, ids, question):
    with pytest.raises(IndexError):
        SentenceReader(arrays).read(ids).score(*question)


def test_damaged_arrays_are_refused(arrays):
    for key, values in arrays.items():
        damaged = [{k: v for k, v in arrays.items() if k != key}, {**arrays, key: values[:-2]}]
        if key != "names":
            damaged.append({**arrays, key: values.astype(np.float32)})
        if key.endswith(("weights", "bias", "scale", "tanh")):
            damaged.append({**arrays, key: np.full_like(values, np.iinfo(values.dtype).max)})
        for each in damaged:
            with pytest.raises((KeyError, ValueError)):
                SentenceReader(each)
