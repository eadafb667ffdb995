"""Phonetically rich sentences: the filters, the greedy choice, the command and the figures."""

from collections import Counter
from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from typer.testing import CliRunner

from eval.phonetics import rich_sentences as experiment
from eval.phonetics.pronunciations import running_text
from speller.cli.app import build_app
from speller.phonetics.greedy import IDEAL_COUNT, choose, preselect
from speller.phonetics.rich import select_rich_sentences

FOX = "El zorro viejo cruza la llanura."
GIRL = "Mi hija quiere chocolate con leche."
HOUSE = "La casa de la casa de la casa de la casa."
pools = st.lists(st.lists(st.integers(0, 9), min_size=1, max_size=8), min_size=1, max_size=12)


def run(*arguments, text=None):
    app = build_app(["rich-sentences"])
    return CliRunner().invoke(app, ["rich-sentences", "-l", "es-MX", *map(str, arguments)], text)


@settings(derandomize=True, deadline=None)
@given(pools)
def test_the_incremental_choice_is_the_plain_loops(pool):
    assert choose(pool, len(pool), revisions=0) == list(experiment.plain_loop(pool))


@settings(derandomize=True, deadline=None)
@given(pools)
def test_a_revision_never_moves_away_from_the_ideal(pool):
    def distance(chosen):
        counts = Counter(triphone for position in chosen for triphone in pool[position])
        return sum((counts[triphone] - IDEAL_COUNT) ** 2 for triphone in range(10))

    revised = choose(pool, 4)
    assert len(set(revised)) == min(4, len(pool))
    assert distance(revised) <= distance(choose(pool, 4, revisions=0))


def test_preselection_sums_reciprocal_probabilities():
    assert preselect([[0, 0, 0], [0, 1], [2, 3]], 2) == [2, 1]


def test_varied_sentences_win():
    assert set(select_rich_sentences([HOUSE, FOX, GIRL], "es-MX", count=2).sentences) == {FOX, GIRL}


def test_triphones_run_across_words():
    chosen = select_rich_sentences(["a la a la a"], "es-MX", min_triphones=1)
    # #-a-l, a-l-a twice, l-a-a twice, a-a-l, a-a-#.
    assert (chosen.types, chosen.tokens) == (5, 7)


def test_stress_tells_vowels_apart_unless_turned_off():
    def types(**options):
        limits = {"min_triphones": 1, "min_words": 1}
        return select_rich_sentences(["papa", "papá"], "gl", **limits, **options).types

    assert (types(), types(stress=False)) == (8, 4)


@pytest.mark.parametrize(
    "line",
    [
        "",
        "Ya se fue a su casa.",
        "Extraordinariamente complicadas investigaciones.",
        "El zorro viejo cruza la llanura mientras mi hija quiere chocolate con leche caliente.",
        "El zorro viejo cruza 25 llanuras.",
        "El zorro viejo cruza la Москва grande.",
        "El zorro viejo bebe whisky barato.",
        "¡el zorro viejo, cruza la llanura!",
    ],
)
def test_what_is_left_out(line):
    assert select_rich_sentences([FOX, line], "es-MX").sentences == (FOX,)


@pytest.mark.parametrize(
    ("language", "sentence"),
    [
        ("pt-BR", "Ela comprou um notebook para a escola."),
        ("es-MX", "Ella compró un software para la escuela."),
        ("gl", "Ela mercou un software para a escola."),
    ],
)
def test_loanwords_are_left_out_unless_kept(language, sentence):
    assert select_rich_sentences([sentence], language) == ((), 0, 0, 0)
    assert select_rich_sentences([sentence], language, keep_loanwords=True).sentences == (sentence,)


@pytest.mark.parametrize(
    ("sentences", "options", "message"),
    [
        (FOX, {}, "split it first"),
        ([FOX], {"count": 0}, "count must be at least 1"),
        ([FOX], {"min_triphones": 70}, "must not exceed"),
    ],
)
def test_bad_arguments(sentences, options, message):
    with pytest.raises(ValueError, match=message):
        select_rich_sentences(sentences, "es-MX", **options)


def test_the_command_reads_standard_input_and_tells_of_a_shortfall():
    result = run(text=f"{FOX}\n")
    assert (result.exit_code, result.stdout) == (0, f"{FOX}\n")
    assert "1 of 1 sentences (250 were asked for)" in result.stderr


def test_the_command_writes_a_file_from_another_encoding(tmp_path):
    sentence = "El niño pequeño compró jamón y azúcar."
    (tmp_path / "in.txt").write_text(f"{HOUSE}\r\n{sentence}\r\n", encoding="utf-16")
    assert run(tmp_path / "in.txt", "-n", 1, "-o", tmp_path / "out.txt").exit_code == 0
    assert (tmp_path / "out.txt").read_text(encoding="utf-8") == f"{sentence}\n"


def test_the_command_loses_nothing_when_it_fails(tmp_path):
    corpus = tmp_path / "in.txt"
    corpus.write_text(FOX)
    for result, message in [
        (run(corpus, "-o", corpus), "also an input"),
        (run("-o", corpus, text="Hola.\n"), "No line is a sentence"),
        (run(corpus, "-l", "xx"), "es-MX, gl, pt-BR"),
    ]:
        assert (result.exit_code, message in result.stderr) == (2, True)
    assert corpus.read_text() == FOX


# For speed, Portuguese and Spanish use smaller pools than `eval.phonetics.rich_sentences`.
# The Portuguese one is a fraction of the paper's size, which lowers the gain.
@pytest.mark.parametrize(
    ("language", "source", "ratio", "gain"),
    [("pt-BR", "wikipedia", 0.64, 1.21), ("es-MX", "tatoeba", 0.61, 1.25), ("gl", "*", 0.61, 1.25)],
)
def test_the_papers_figures(shared, language, source, ratio, gain):
    sentences = islice(running_text(shared, language, source), 120_000)
    found = experiment.richness(experiment.make_pool(sentences, language))
    assert found.ratio >= ratio, found
    assert found.gain >= gain, found
