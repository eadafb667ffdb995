import json

import pytest

from speller.errors import InputError
from speller.files.jsonlines import json_records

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
}


@pytest.mark.parametrize("name", LINES)
def test_only_the_field_changes(corrected, name):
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
        ('[{"text":"a"}]\n', "line 1: not a JSON object"),
        ('{"text":["a"]}\n', "line 1: 'text' holds a list"),
        ('{"text":{"pt":"a"}}\n', "such as 'text.pt'"),
        ('{"Text":"a","TEXT":"b"}\n', "could be any of 'Text', 'TEXT'"),
        ('{"id":1,"body":"a"}\n', "no line has a field named 'text'; the first has 'id', 'body'"),
        ('{"text":' + "[" * 200_000, "line 1: the JSON is nested too deeply"),
    ],
    ids=range(8),
)
def test_a_bad_line_is_refused(corrected, lines, message):
    with pytest.raises(InputError, match=message):
        corrected(lines, json_records, "text")
