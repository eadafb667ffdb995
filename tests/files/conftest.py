import re
from functools import partial

import pytest

from speller.files.records import check_records, splice
from speller.files.selection import Selection
from speller.files.source import Source
from speller.results import Correction

FIXES = {"nao": "não", "prodto": "produto", "vç": "você", "aspas": 'a"b', "lista": "a, b"}


def find_fixes(text):
    return [
        Correction(*word.span(), word[0], FIXES[word[0]], "typo", 1.0)
        for word in re.finditer(r"\w+", text)
        if word[0] in FIXES
    ]


@pytest.fixture
def save(tmp_path):
    """Writes text or bytes to a file, and gives its path."""

    def save(content):
        path = tmp_path / "input"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def checked(save):
    """The records of a file with the edits of a fixed table, so that no model is involved."""

    def checked(content, reader, *names, **options):
        source = Source(save(content))
        records = reader(source, Selection(names, **options)) if names else reader(source)
        return list(check_records(records, partial(map, find_fixes)))

    return checked


@pytest.fixture
def corrected(checked):
    def corrected(*arguments, **options):
        return "".join(splice(*item) for item in checked(*arguments, **options))

    return corrected
