import json

import pytest

# Written for these tests, in the format of NILC's corpus.
XML = """\
<?xml version="1.0" encoding="UTF-8"?>
<corpus>
 <header><title>Três frases</title></header>
 <sentence id="1">
  <w status="correct">O</w>
  <w status="wrong" correct_form="fogão" error_type="diac" contextual="no">fogao</w>
  <w status="wrong" correct_form="é" error_type="diac" contextual="yes">e</w>
  <w status="wrong" correct_form="pesado" error_type="phono" contextual="no">pezado</w>
  <w status="correct">.</w>
 </sentence>
 <sentence id="2">
  <w status="correct" correct_form="você" error_type="int_slang" contextual="no">Vc</w>
  <w status="correct">vai</w>
  <w status="wrong" correct_form="gostar" error_type="phono" contextual="yes">gosta</w>
  <w status="correct">do</w>
  <w status="wrong" correct_form="tablet" error_type="other" contextual="no">tablete</w>
 </sentence>
 <sentence id="3">
  <w status="wrong" correct_form="chegou" error_type="typo" contextual="no">Chgou</w>
  <w status="correct">ontem</w>
 </sentence>
</corpus>
"""


@pytest.fixture
def xml_text():
    return XML


@pytest.fixture
def write(tmp_path):
    """Saves text, bytes, or (typed, gold) strings cut at bars as JSON Lines, and gives the path."""

    def save(name, content):
        if isinstance(content, list):
            rows = (
                {"tokens": typed.split("|"), "gold": gold.split("|")} for typed, gold in content
            )
            content = "".join(json.dumps(row, ensure_ascii=False) + "\n" for row in rows)
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return save


@pytest.fixture
def corpus(write):
    from speller.evaluation import read_corpus

    return read_corpus(write("corpus.xml", XML))


@pytest.fixture
def replacing():
    """Makes a system that replaces tokens by a table."""
    return lambda **table: lambda tokens: [table.get(token, token) for token in tokens]
