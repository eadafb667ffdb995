"""The benchmark's inputs and arithmetic. No test here depends on how fast anything is."""

import json
from itertools import islice

import pytest

from eval.speed import benchmark as speed
from eval.speed import inputs as speed_inputs
from speller.errors import InputError


@pytest.fixture
def benchmark(tmp_path):
    folder = tmp_path / "data" / "errors" / "pt-BR"
    folder.mkdir(parents=True)
    rows = [("Eu nao sei .", "Eu não sei ."), ("Ele tambem ( sim ) !", "Ele também ( sim ) !")] * 2
    lines = (json.dumps({"tokens": typed.split(), "gold": gold.split()}) for typed, gold in rows)
    (folder / "reviews.jsonl").write_text("\n".join(lines))
    made = speed.Benchmark("pt-BR", tmp_path, tmp_path, tokens=100, repeats=1, peer=False)
    made.running_text = [f"Eu nao sei {number}." for number in range(30)]
    return made


def test_texts_are_distinct_and_read_as_typed(benchmark):
    assert sorted(benchmark.texts) == ["Ele tambem (sim)!", "Eu nao sei."]
    assert sorted(speed_inputs.misspelt_words(benchmark.sentences)) == ["nao", "tambem"]


def test_non_words_are_distinct_and_unknown():
    known = set(next(speed_inputs.non_words(())).split())
    words = " ".join(islice(speed_inputs.non_words(known), 2000)).split()
    assert len(set(words) - known) == len(words) == 40_000


def test_too_little_text_is_refused_rather_than_repeated(tmp_path):
    assert speed_inputs.write_tokens(tmp_path / "a", ["um, dois"] * 9, 4, " ") == 6
    assert (tmp_path / "a").read_text() == "um, dois um, dois "
    with pytest.raises(InputError, match="only 3 tokens"):
        speed_inputs.write_tokens(tmp_path / "a", ["um, dois"], 4)


@pytest.mark.parametrize(
    ("seconds", "ratio", "met"), [(1, "10.00", [True] * 6), (2.5, "4.00", [False, True] * 3)]
)
def test_throughput_is_judged_against_the_peer(benchmark, monkeypatch, seconds, ratio, met):
    def run_trial(trial, **_):
        return dict.fromkeys(("cpu", "wall"), 10 if trial.__name__.startswith("peer") else seconds)

    monkeypatch.setattr(speed, "run_trial", run_trial)
    benchmark.peer, benchmark.index = True, None
    assert [(row.ratio, row.met) for row in benchmark.throughput()] == [(ratio, m) for m in met]


@pytest.mark.parametrize(
    ("part", "rows"),
    [("throughput", 6), ("jobs", 2), ("start", 2), ("latency", 4), ("nonwords", 2)],
)
def test_each_part_runs_in_its_own_processes(benchmark, part, rows):
    assert [any(map(str.isdigit, row.ours)) for row in getattr(benchmark, part)()] == [True] * rows


def test_long_tokens_pass_unchanged(benchmark):
    _, unchanged = benchmark.long()
    assert (unchanged.ours, unchanged.met) == ("5", True)
