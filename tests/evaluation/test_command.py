import json
from dataclasses import replace

import pytest
from typer.testing import CliRunner

from speller import Speller
from speller.cli.app import build_app
from speller.evaluation import corpus_digest, read_corpus
from speller.pack.pack import Pack

ROWS = [
    ("Eu|nao|gostei", "Eu|não|gostei"),
    ("Ele|tambem|veio", "Ele|também|veio"),
    ("Muito|bom|.", "Muito|bom|."),
]


@pytest.fixture
def path(write):
    return write("reviews.jsonl", ROWS)


def run(*arguments):
    return CliRunner().invoke(build_app(["evaluate"]), ["evaluate", *map(str, arguments)])


def figures(*arguments):
    result = run(*arguments, "--json")
    assert result.exit_code == 0, result.output
    return json.JSONDecoder().raw_decode(result.stdout)[0]


def test_methods_side_by_side(path):
    result = run(path, "--method", "boosted", "--method", "soundex", "--curve")
    assert result.exit_code == 0
    assert result.output.startswith("reviews.jsonl: 3 sentences, 9 tokens, 2 errors.\n\n")
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in result.output.splitlines()]
    assert ["Rate", "Of", "boosted", "soundex"] in rows
    assert ["non-word diac", "2", *["100.0% (100.0-100.0)"] * 2] in rows
    assert "Confidence of soundex" in result.output


def test_json(path):
    report = figures(path)["reports"]["boosted"]
    assert (report["correction"]["count"], report["false_positives"]["count"]) == (2, 0)
    assert report["curve"]["points"][0]["correction"] == 1


def test_the_threshold_reaches_the_speller(path, monkeypatch):
    used = set()
    monkeypatch.setattr(Speller, "correct_tokens", lambda s, t: used.add(s.min_confidence) or t)
    figures(path, "--min-confidence", 0.875)
    assert used == {0.875}


def test_folds_train_on_the_other_sentences(path, monkeypatch):
    trainings = []
    monkeypatch.setattr(Speller, "trained_on", lambda self, rows: trainings.append(rows) or self)
    found = figures(path, "--folds", 3)
    assert [len(rows) for rows in trainings] == [2, 2, 2]
    assert found["reports"]["boosted"]["unseen_pairs"]["total"] == 2


def test_scoring_on_the_training_corpus_is_flagged(path, monkeypatch, tmp_path):
    assert "trained on this corpus" not in run(path).output
    pack = Pack.open("pt-BR")
    seen = replace(pack.manifest, trained_with=[corpus_digest(read_corpus(path))])
    monkeypatch.setattr(pack, "manifest", seen)
    assert "trained on this corpus" in run(path, "--html", tmp_path / "a.html").output
    assert "trained on this corpus" in (tmp_path / "a.html").read_text(encoding="utf-8")
    assert figures(path, "--method", "boosted", "--method", "gpm")["trained_on_corpus"] == [
        "boosted"
    ]


def test_predictions_alone_or_beside_a_method(path, write):
    output = write("other.txt", "Eu não gostei\nEle tambem velo\nMuito bom.\n")
    [(name, report)] = figures(path, "--predictions", output)["reports"].items()
    assert name == str(output)
    assert (report["correction"]["count"], report["false_positives"]["count"]) == (1, 1)
    both = figures(path, "--predictions", output, "--method", "gpm")["reports"]
    assert list(both) == ["gpm", str(output)]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--method", "best"], "boosted"),
        (["--folds", "9"], "folds must be"),
        (["--language", "xx"], "xx"),
        (["--html", "reviews.jsonl"], "would overwrite"),
        (["--html", "nowhere/a.html"], "folder that exists"),
        (["--predictions", "missing.txt"], "cannot read"),
    ],
)
def test_bad_options_get_a_message(path, monkeypatch, options, message):
    monkeypatch.chdir(path.parent)
    before = path.read_bytes()
    result = run(path, *options)
    assert result.exit_code == 2
    assert message in result.output
    assert path.read_bytes() == before


def test_several_files_are_one_corpus_and_each_guess_is_told(path, write):
    tokens = write("more.tsv", "Eu\tEu\nnao\tnão\nsei\tsei\n\nxpzq\tcarro\nnovo\tnovo\n")
    clean = write("clean.csv", "id;texto\n1;A loja abre cedo\n")
    output = run(path, tokens, clean).output
    assert "reviews.jsonl + more.tsv + clean.csv: 6 sentences, 18 tokens, 4 errors." in output
    assert "more.tsv is read as multilexnorm" in output
    assert "column 'texto'" in output
    assert "is read as" not in run(tokens, "--format", "multilexnorm").output
    found = figures(path, tokens, clean)
    assert list(found["formats"].values()) == ["jsonl", "multilexnorm", "table"]
    report = found["reports"]["boosted"]
    assert (report["error_reduction"]["value"], report["false_positives"]["count"]) == (0.75, 0)


def test_a_right_word_in_a_list_of_pairs_is_no_false_positive(write):
    pairs = write("a.tsv", "nao\tnão\ncasa\tcasa\n")
    report = figures(pairs, "--format", "pairs")["reports"]["boosted"]
    assert (report["correction"]["count"], report["false_positives"]["count"]) == (1, 0)


def test_the_sample_files_get_their_true_figures(shared):
    for name, errors, right in [
        ("multilexnorm.norm", 3, 3),
        ("sentence-pairs.csv", 5, 15),
        ("clean-reviews.csv", 0, 8),
    ]:
        report = figures(shared / "files" / name)["reports"]["boosted"]
        found = report["false_positives"]
        assert (report["correction"]["total"], found["total"], found["count"]) == (errors, right, 0)


def test_positions_in_doubt_count_neither_way(write):
    row = {
        "tokens": ["Eu", "nao", "vi", "tambem", "xpzq"],
        "gold": ["Eu", "não", "vi", "tambem", "carro"],
    }
    path = write("a.jsonl", json.dumps(row | {"unsure": [3], "grammar": {"4": "à"}}))
    report = figures(path)["reports"]["boosted"]
    assert (report["correction"]["value"], report["false_positives"]["total"]) == (1, 2)
    assert report["curve"]["points"][0] | {"threshold": 0} == {
        "threshold": 0,
        "correction": 1,
        "false_positives": 0,
    }
    assert "positions of tokens" in run(write("b.jsonl", json.dumps(row | {"unsure": [5]}))).output
