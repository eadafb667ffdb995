import json

import pytest

from speller.errors import InputError
from speller.files import json_values, source
from speller.files.json_fields import json_records
from speller.files.records import locate

# NAO marks the word to correct, and "nao" the same word where it must stay.
LINES = {
    "spacing and numbers": '{ "n":1.50,"text" :\t"NAO" , "e":1E400, "obs":"nao"}\r\n',
    "escapes": '{"text":"é \\"NAO\\"\\n\\u00e9 \\ud83d\\ude00 \\\\ \\/ NAO \\ud83d NAO"}',
    "same key deeper": '{"user":{"text":"nao"},"all":["text","nao}"],"text":"NAO"}\n',
    "missing values": '{"text":null}\n\n{}\n{"text":10}\n{"text":""}\n \n{"text":"NAO"}\n',
    "another case": '{"Text":"NAO"}\n{"TEXT":"nao","text":"NAO"}\n',
    "repeated key": '{"text":"NAO","text":"NAO"}\n',
    "joined files": '{"text":"NAO"}\n\ufeff{"text":"NAO"}\n',
    "line separator in the text": '{"text":"NAO\u2028NAO"}\n',
    "huge number": '{"id":' + "9" * 5000 + ',"text":"NAO"}\n',
    "empty": "",
    "array": '[{"text":"NAO","n":1.50},null,{"obs":"nao"},{"text":"NAO ] NAO"}]',
    "indented array": '\r\n[\r\n  {\r\n    "text": "NAO"\r\n  } ,\r\n  {"text": "NAO"}\r\n]\r\n',
    "empty array": " [ ]\n",
    "an array on each line": '[{"text":"NAO"}]\n[{"text":"NAO"}]\n',
    "indented objects": '{\n "text": "NAO",\n "ok": true\n}\n{\n "text": "NAO"\n}',
}


@pytest.mark.parametrize("block_size", [1, 1 << 16])
@pytest.mark.parametrize("name", LINES)
def test_only_the_field_changes(corrected, monkeypatch, name, block_size):
    monkeypatch.setattr(source, "BLOCK_SIZE", block_size)
    typed, right = LINES[name].replace("NAO", "nao"), LINES[name].replace("NAO", "não")
    assert corrected(typed, json_records, "text") == right


def test_nested_and_dotted_fields(corrected):
    line = '{"a.b":"nao","c":{"d":{"e":"nao"},"e":"nao"}}'
    result = corrected(line, json_records, "c.d.e", "a.b")
    assert result == '{"a.b":"não","c":{"d":{"e":"não"},"e":"nao"}}'


def test_an_escaped_line_stays_escaped(corrected):
    line = json.dumps({"text": "vç nao aspas é"})
    assert corrected(line, json_records, "text") == json.dumps({"text": 'você não a"b é'})


@pytest.mark.parametrize(
    "lines, message",
    [
        ('{"text":"a"}\n\n{"text":"b\n', "line 3: not valid JSON"),
        ('{"text":"a"} {"text":"b"}\n', "line 1: not valid JSON"),
        ('[{"text":"a"},\n7]', "line 2: not a JSON object"),
        ('[{"text":"a"},\n {"text":"b"}', r"line 2: not valid JSON .*',' or '\]' at column 14"),
        ('[{"text":"a"},\n{"text":\n  b}]', "line 3: not valid JSON .* at column 3"),
        ('[{"text":"a"},]', "line 1: not valid JSON"),
        ('["a"]', "with --field ."),
        ('{"text":["a"]}\n', "line 1: 'text' holds a list"),
        ('{"text":{"pt":"a"}}\n', "such as 'text.pt'"),
        ('{"Text":"a","TEXT":"b"}\n', "could be any of 'Text', 'TEXT'"),
        ('{"id":1,"body":"a"}\n', "no record has a field named 'text'; the first has 'id', 'body'"),
        ('{"text":' + "[" * 200_000, "line 1: the JSON is nested too deeply"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_line_is_refused(corrected, lines, message):
    with pytest.raises(InputError, match=message):
        corrected(lines, json_records, "text")


def test_a_field_of_each_object_in_a_list(corrected):
    typed = '{"total": 2, "data": [{"text": "nao"}, 7, {"text": "nao", "obs": "nao"}]}'
    right = '{"total": 2, "data": [{"text": "não"}, 7, {"text": "não", "obs": "nao"}]}'
    assert corrected(typed, json_records, "data.text") == right


def test_an_array_of_strings(corrected):
    assert corrected('["nao", null, "a \\"nao"]', json_records, ".") == '["não", null, "a \\"não"]'


def test_places_in_an_array_are_those_of_the_file(checked):
    found = checked('[{"text":"nao"}, {"text":"nao"},\n {"text":\n"a nao"}]', json_records, "text")
    assert [place[:2] for item in found for place in locate(*item)] == [(1, 11), (1, 27), (3, 4)]


def test_the_limit_is_on_an_item_and_not_on_the_array(corrected, monkeypatch):
    for module in source, json_values:
        monkeypatch.setattr(module, "MAX_RECORD_LENGTH", 1000)
    monkeypatch.setattr(source, "BLOCK_SIZE", 100)
    many = json.dumps([{"text": "nao"}] * 500, separators=",:")
    assert corrected(many, json_records, "text") == many.replace("nao", "não")
    with pytest.raises(InputError, match="line 1: the record is longer"):
        corrected(json.dumps([{"text": "a" * 5000}]), json_records, "text")


def test_the_correction_can_go_to_a_new_field(corrected):
    typed = '{"b": "nao", "a": {"t": "vç"}}\n{"b":null}\n{}\n'
    right = '{"b": "nao", "B": "não", "a": {"t": "vç", "T": "você"}}\n{"b":null,"B":null}\n{}\n'
    assert corrected(typed, json_records, "a.t", "b", into=["T", "B"]) == right
    with pytest.raises(InputError, match="line 1: there is a field 'a' already"):
        corrected(typed, json_records, "b", into=["a"])
