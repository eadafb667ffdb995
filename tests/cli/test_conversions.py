"""Parquet, and an output that is named for another kind of file than the input."""

import json
from datetime import date
from pathlib import Path

import pytest
from command_line import run, save

pytestmark = pytest.mark.usefixtures("in_empty_folder")

TYPED, RIGHT = "Eu nao gostei", "Eu não gostei"


@pytest.fixture
def pa():
    pytest.importorskip("pyarrow.parquet", reason="needs the parquet extra")
    return pytest.importorskip("pyarrow")


@pytest.fixture
def table(pa, in_empty_folder):
    texts = [TYPED, None, "", TYPED, "Bom"]
    columns = {
        "id": pa.array(range(5), pa.int16()),
        "day": [date(2024, 3, 5)] * 5,
        "texto": pa.array(texts, pa.large_string()),
        "kind": pa.array(texts).dictionary_encode(),
        "tags": [[TYPED]] * 5,
    }
    table = pa.table(columns, metadata={"owner": "me"})
    pa.parquet.write_table(table, "in.parquet", row_group_size=2, compression="zstd")
    return pa.parquet.read_table("in.parquet")


def test_parquet_keeps_all_but_the_text(pa, table):
    run("correct", "in.parquet", "--column", "Texto", "--column", "4", "--in-place")
    file = pa.parquet.ParquetFile("in.parquet")
    found = file.read()
    assert found.schema.equals(table.schema, check_metadata=True)
    assert found.drop(["texto", "kind"]) == table.drop(["texto", "kind"])
    assert (
        found["texto"].to_pylist() == found["kind"].to_pylist() == [RIGHT, None, "", RIGHT, "Bom"]
    )
    assert (file.num_row_groups, file.metadata.row_group(0).column(0).compression) == (3, "ZSTD")


def test_parquet_takes_a_new_column(pa, table):
    run("correct", "in.parquet", "--column", "texto", "--into", "novo", "--output", "out.parquet")
    found = pa.parquet.read_table("out.parquet")
    assert found.drop(["novo"]) == table
    assert found["novo"].to_pylist() == [RIGHT, None, "", RIGHT, "Bom"]


def test_parquet_is_checked_by_row_and_written_as_json(table):
    assert (
        run("check", "in.parquet", "-c", "texto", code=1)
        .splitlines()[1]
        .startswith("in.parquet:4:4")
    )
    run("correct", "in.parquet", "-c", "texto", "-o", "out.json")
    first = {"id": 0, "day": "2024-03-05", "texto": RIGHT, "kind": TYPED, "tags": [TYPED]}
    assert json.loads(Path("out.json").read_bytes())[0] == first


def test_bad_parquet_gets_a_message(table):
    assert "'id' holds int16, not text" in run("correct", "in.parquet", "-c", "id", code=2)
    assert "the header has 'id', 'day'" in run("correct", "in.parquet", "-c", "x", code=2)
    save("cut.parquet", Path("in.parquet").read_bytes()[:200])
    assert "damaged or cut short" in run("correct", "cut.parquet", "-c", "texto", code=2)


def test_json_and_plain_text_become_parquet(pa):
    records = [{"t": TYPED, "n": 1, "any": 1}, {"t": None, "any": "a"}]
    run("correct", save("in.json", json.dumps(records)), "--field", "t", "-o", "out.parquet")
    assert pa.parquet.read_table("out.parquet").to_pydict() == {
        "t": [RIGHT, None],
        "n": [1, None],
        "any": ["1", "a"],
    }
    run("correct", "-o", "out.parquet", stdin=f"{TYPED}\nBom\n")
    assert pa.parquet.read_table("out.parquet").to_pydict() == {"text": [RIGHT, "Bom"]}


@pytest.mark.parametrize(
    "name, content, output, expected",
    [
        ("a.csv", f"n;t\n1;{TYPED}\n", "b.jsonl", f'{{"n": "1", "t": "{RIGHT}"}}\n'),
        ("a.csv", f"n;t\n1;{TYPED}\n", "b.txt", f"n;t\n1;{RIGHT}\n"),
        ("a.json", f'[{{"t": "{TYPED}", "n": [1]}}]', "b.tsv", f"t\tn\r\n{RIGHT}\t[1]\r\n"),
        ("a.json", f'[{{\n "t": "{TYPED}"\n}}, {{}}]', "b.jsonl", f'{{"t": "{RIGHT}"}}\n{{}}\n'),
        ("a.jsonl", f'{{"t":"{TYPED}"}}\n', "b.json", f'{{"t":"{RIGHT}"}}\n'),
    ],
)
def test_the_outputs_name_says_its_kind(name, content, output, expected):
    run("correct", save(name, content), "--column", "t", "--output", output)
    assert Path(output).read_bytes().decode() == expected


def test_a_missing_extra_is_named_before_any_work(monkeypatch):
    monkeypatch.setattr("speller.extras.find_spec", lambda name: None)
    assert 'pip install ".[xlsx]"' in run("correct", "-o", "out.xlsx", stdin=TYPED, code=2)
    assert list(Path().iterdir()) == []
