import json

from speller.files.records import locate, text_records
from speller.files.reports import as_diff, as_json_lines
from speller.files.tables import table_records


def test_places_count_every_kind_of_line_end(checked):
    found = checked("nao\r\n\r\né nao\rnao\n\nnao", text_records)
    places = [place[:2] for item in found for place in locate(*item)]
    assert places == [(1, 1), (3, 3), (4, 1), (6, 1)]


def test_offsets_and_columns_run_on_through_a_long_line(checked):
    text = "a\r\n" + "Uma frase. " * 1000 + "nao"
    (line,) = "".join(as_json_lines(*item) for item in checked(text, text_records)).splitlines()
    found = json.loads(line)
    assert (found["line"], found["column"]) == (2, 11_001)
    assert text[found["start"] : found["end"]] == "nao"


def test_offsets_in_a_table_index_the_cell(checked):
    item = checked('id,Texto\n1,"""a"" nao"\n', table_records, "texto")[1]
    found = json.loads(as_json_lines(*item))
    assert (found["field"], found["start"], found["end"]) == ("Texto", 4, 7)


def test_a_coloured_diff_marks_the_words_and_disarms_controls(checked):
    (item,) = checked("\x1b nao sei\n", text_records)
    assert as_diff(*item, colour=True).splitlines()[1:] == [
        "\x1b[31m-\ufffd \x1b[7mnao\x1b[27m sei\x1b[0m",
        "\x1b[32m+\ufffd \x1b[7mnão\x1b[27m sei\x1b[0m",
    ]
