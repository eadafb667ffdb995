import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from speller.errors import InputError, InputWarning
from speller.files import rows, source
from speller.files.records import locate
from speller.files.rows import scan_rows
from speller.files.source import Source
from speller.files.tables import table_records

# NAO marks the word to correct, and "nao" the same word where it must stay.
TABLES = {
    "commas": "id,texto,obs\n1,NAO sei,nao\n",
    "semicolons": "id;texto;nota\r\n1;bom, NAO sei;4,5\r\n",
    "tabs": "id\ttexto\nnao\tNAO; sei, NAO",
    "bars": "id|texto\nnao|NAO\n",
    "old Mac line ends": "id,texto\rnao,NAO\rnao,NAO\r",
    "quoted line breaks": 'texto,obs\r\n"NAO\r\n\r\n""NAO"" sei\nNAO","nao\nnao"\r\nNAO,\r\n',
    "all quoted": '"id","texto"\n"nao","NAO"\n"","""NAO"""\n',
    "spaces around": 'id, texto , obs\n1, "NAO, sei" , nao\n',
    "empty rows and cells": "\n\nid;texto\n\n;\n1;\n2\n3;NAO\n\n",
    "trailing separators": "id,texto\n1,NAO,,\n",
    "title": "Avaliações, nao revistas, 2024\nid;texto\n1;NAO\n",
    "padded title": "nao revisto;;\n;;\nid;texto;obs\n1;NAO;nao\n",
    "title that is the name": "Texto\n\nid,texto\nnao,NAO\n",
    "title with an open quote": '"nao revisto\nid,texto\nnao,NAO\n',
    "notes above": "autor,nao\ndata,nao\n\nid,texto\n1,NAO\n",
    "Excel's separator line": "sep=;\nid;texto\nnao;NAO\n",
    "another case": "ID,TEXTO\nnao,NAO\n",
    "exact name wins": "Texto,texto\nnao,NAO\n",
    "line break in the header": '"nota\n(nao)",texto\nnao,NAO\n',
    "one column": 'texto\nNAO, sei; NAO\n"NAO\nsei"\n',
    "name among the data": "id;texto\n1;NAO, texto, a, b\n",
    "stray quotes": 'id,texto\nnao,tela de 5" NAO\nnao,"NAO" sei\n',
    "tabs with no quoting": 'id\ttexto\nnao\t"NAO sei\nnao\tNAO "sei" NAO\nnao\t"NAO\n',
    "header alone": "id,texto",
    "empty": "",
}


@pytest.mark.parametrize("name", TABLES)
def test_only_the_column_changes(corrected, name):
    table = TABLES[name]
    typed, right = table.replace("NAO", "nao"), table.replace("NAO", "não")
    assert corrected(typed, table_records, "texto") == right


def test_several_columns_and_loose_names(corrected):
    table = "Título;id;Review Text\nnao;nao;nao\n"
    result = corrected(table, table_records, "review_text", "titulo", "Título")
    assert result == "Título;id;Review Text\nnão;nao;não\n"


def test_a_replacement_is_quoted_as_it_needs(corrected):
    result = corrected('a,b\naspas lista,1\n"aspas",2\n', table_records, "a")
    assert list(csv.reader(io.StringIO(result))) == [["a", "b"], ['a"b a, b', "1"], ['a"b', "2"]]


def test_places_are_those_of_the_file(checked):
    table = 'Título\nid,texto\n1,"""a"" nao\r\nb nao"\n2,nao\n'
    found = checked(table, table_records, "texto")
    assert [place[:2] for item in found for place in locate(*item)] == [(3, 10), (4, 3), (5, 3)]


@pytest.mark.parametrize(
    "table, message",
    [
        ("Título\nid;review\n1;a\n", "line 2: no column is named 'texto'.* 'id', 'review'"),
        ("id,tipo\n1,texto\n", "line 1: no column is named 'texto'"),
        ("texto,texto\na,b\n", "line 1: several columns"),
        ("TEXTO,Texto\na,b\n", "line 1: several columns"),
        ('id,texto\n1,"a\nb"\n2,bom, barato\n', "line 4: the row has 3 cells"),
        ('id,texto\n1,a\n2,"aberto\n3,b\n', "line 3: a quote opens"),
        ('id,texto\n1,"aberto\n2,"b"\n', "line 2: a quote opens"),
    ],
)
def test_a_bad_table_is_refused_at_its_line(corrected, table, message):
    with pytest.raises(InputError, match=message):
        corrected(table, table_records, "texto")


def test_an_open_quote_stops_at_the_limit(corrected, monkeypatch):
    for module in source, rows:
        monkeypatch.setattr(module, "MAX_RECORD_LENGTH", 1000)
    with pytest.raises(InputError, match="line 2: the record is longer"):
        corrected('id,texto\n1,"a\n' + "2,b\n" * 1000, table_records, "texto")


@settings(derandomize=True, max_examples=300, deadline=None)
@given(
    st.lists(st.lists(st.text('a ",;\t\r\n', max_size=6), min_size=2, max_size=4), max_size=4),
    st.sampled_from(",;\t"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_rows_agree_with_the_csv_module(table, separator, quoting):
    file = io.StringIO(newline="")
    csv.writer(file, delimiter=separator, quoting=quoting).writerows(table)
    file.seek(0)
    found = list(scan_rows(Source("table"), file, separator))
    assert [row.values() for row in found] == table
    assert "".join(row.raw for row in found) == file.getvalue()


@pytest.mark.parametrize(
    "position, table",
    [
        ("2", "1\tNAO sei\n2\tNAO\n"),
        ("2", "2\tNAO\n1\tNAO\n"),
        ("2", "id;nao;nota\n1;bom, NAO sei;4,5\n2;NAO, sei;3,5\n"),
        ("2", "Avaliações, nao revistas\n\n1;NAO;nao\n;;\n2;NAO;nao\n"),
        ("2", "nao revisto;;\nid;nao;obs\n1;NAO;nao\n"),
        ("2", "sep=;\nid;nao\n1;NAO\n"),
        ("3", 'nao,2024-03-05,"NAO, sei"\nnao,2024-03-06,NAO\n'),
        ("1", "Bom, mas NAO chegou.\nNAO, sei\n"),
        ("1", ",0,1\n0,nao,NAO\n1,nao,NAO\n"),
        ("1", "id, nao\n1, nao\n2, nao\n"),
        ("2", "NaN;NAO\n1E+00;NAO\n"),
        ("2024", "id,2024\nnao,NAO\n"),
    ],
)
@pytest.mark.filterwarnings("error")
def test_a_number_is_a_position_unless_it_names_a_column(corrected, position, table):
    typed, right = table.replace("NAO", "nao"), table.replace("NAO", "não")
    assert corrected(typed, table_records, position) == right


def test_a_doubtful_header_is_spared_and_can_be_settled(corrected):
    table = "ana;nao\nrui;nao\n"
    with pytest.warns(InputWarning, match="line 1: 'ana', 'nao' is taken for a header"):
        assert corrected(table, table_records, "2") == "ana;nao\nrui;não\n"
    assert corrected(table, table_records, "2", header=False) == "ana;não\nrui;não\n"
    assert corrected("1;nao\n2;nao\n", table_records, "2", header=True) == "1;nao\n2;não\n"
    with pytest.raises(InputError, match="no column 3; the table has 2"):
        corrected("1;nao\n2;nao\n", table_records, "3")


@pytest.mark.parametrize(
    "column, typed, right",
    [
        ("t", "Título\nt;n\r\nnao;1\r\n;\r\n", "Título\nt;n;novo\r\nnao;1;não\r\n;\r\n"),
        ("t", 't,n\n"""nao""\nsei"', 't,n,novo\n"""nao""\nsei",,"""não""\nsei"'),
        ("t", "n,t\n1\n2,lista,,\n", 'n,t,novo\n1,,\n2,lista,"a, b",,\n'),
        ("t", "t\nnao, sei\nnao\n", 't,novo\n"nao, sei","não, sei"\nnao,não\n'),
        ("2", "1\tnao\n2\tsim\n", "1\tnao\tnão\n2\tsim\tsim\n"),
    ],
)
def test_the_correction_can_go_to_a_new_column(corrected, column, typed, right):
    assert corrected(typed, table_records, column, into=["novo"]) == right


def test_a_new_column_does_not_take_a_name_in_use(corrected):
    with pytest.raises(InputError, match="there is a column 'n' already"):
        corrected("t,n\nnao,1\n", table_records, "t", into=["n"])


def test_a_row_that_is_taken_for_a_title_is_told_of(corrected):
    with pytest.warns(InputWarning, match="line 1: this row is taken for a title"):
        assert corrected("nao;\nnao;4\nnao;5\n", table_records, "1") == "nao;\nnão;4\nnão;5\n"
