import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from speller.errors import InputError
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
