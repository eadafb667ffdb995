from itertools import product
from pathlib import Path

import numpy as np
import pytest

from speller.speech.listener.evidence import _align
from speller.speech.listener.triphones import read_triphones


def cheapest(costs, optional):
    """The least cost of a chain, by trying every path."""
    frames, states = costs.shape
    needed = set(np.flatnonzero(~optional))
    paths = (path for path in product(range(states), repeat=frames) if needed <= set(path))
    return min(costs[range(frames), path].sum() for path in paths if list(path) == sorted(path))


def test_alignment_finds_the_cheapest_path():
    costs = np.random.default_rng(0).random((5, 12, 5), dtype=np.float32)
    optional = np.array([[1, 0, 0, 1, 0], [0, 1, 0, 1, 0], [1, 0, 0, 0, 1]] * 4, dtype=bool)
    lengths = np.array([4, 5, 5] * 4)
    totals, paths = _align(costs, optional, lengths)
    for row, length in enumerate(lengths):
        assert totals[row] == pytest.approx(
            cheapest(costs[:, row, :length], optional[row, :length])
        )
        assert totals[row] == pytest.approx(costs[range(5), row, paths[:, row]].sum())


def test_senones_are_those_that_pocketsphinx_aligns(said):
    import pocketsphinx

    decoder = pocketsphinx.Decoder(lm=None, bestpath=False)
    pcm = said("splash").read_bytes()[44:]
    for set_search in lambda: decoder.set_align_text("splash"), decoder.set_alignment:
        set_search()
        decoder.start_utt()
        decoder.process_raw(pcm, full_utt=True)
        decoder.end_utt()
    triphones = read_triphones(Path(decoder.config["hmm"]) / "mdef")
    aligned = [int(state.name) for state in decoder.get_alignment().states()]
    spoken = [senone for senone in aligned if senone not in triphones.of_pauses()]
    assert spoken == triphones.of_word(["S", "P", "L", "AE", "SH"], "SIL", "SIL")


def test_reads_a_definition_in_text_and_backs_off(tmp_path):
    (tmp_path / "mdef").write_text(
        "0.3\n2 n_base\n1 n_tri\n#base lft rt p attrib tmat ... state id's ...\n"
        "AA - - - n/a 0 0 1 N\nSIL - - - filler 1 2 3 N\nAA SIL SIL b n/a 0 4 5 N\n"
    )
    triphones = read_triphones(tmp_path / "mdef")
    assert triphones.of_word(["AA"], "SIL", "SIL") == [4, 5]
    assert triphones.of_word(["AA"], "AA", "SIL") == [0, 1]
