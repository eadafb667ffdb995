import subprocess
import sys

import pytest

from speller import Speller

spacy = pytest.importorskip("spacy", reason="needs the spacy extra")
integration = pytest.importorskip("speller.integrations.spacy")

TEXT = "Eu NAO gostei  do prodto!\nVeja https://exemplo.com/nao"


def pipeline(**config):
    nlp = spacy.blank("pt")
    nlp.add_pipe("speller", config=config)
    return nlp


def test_norms_change_and_the_text_does_not():
    doc = pipeline()(TEXT)
    plain = spacy.blank("pt")(TEXT)
    assert doc.text == TEXT
    pairs = zip(doc, plain, strict=True)
    assert {new.text: new.norm_ for new, old in pairs if new.norm != old.norm} == {
        "NAO": "não",
        "prodto": "produto",
    }
    assert doc._.corrections == Speller("pt-BR").check(TEXT)
    assert doc._.corrected == Speller("pt-BR").correct(TEXT)


@pytest.mark.parametrize(
    "words, spaces, norms",
    [
        (["Bom prodto exelente"], [False], ["bom produto excelente"]),
        (["Bom", "prod", "to"], [True, False, False], ["bom", "produto", " "]),
    ],
)
def test_tokens_that_are_cut_otherwise(words, spaces, norms):
    nlp = pipeline()
    doc = nlp(spacy.tokens.Doc(nlp.vocab, words=words, spaces=spaces))
    assert [token.norm_ for token in doc] == norms


@pytest.mark.parametrize("processes", [1, 2])
def test_pipe_agrees_with_single_calls(processes):
    nlp = pipeline()
    texts = [TEXT, "", "Um exelente prodto"] * 3
    docs = nlp.pipe(texts, n_process=processes, batch_size=2)
    assert [doc._.corrections for doc in docs] == [nlp(text)._.corrections for text in texts]


def test_a_saved_pipeline_loads_by_entry_point_in_a_fresh_process(tmp_path):
    pipeline(keep=["prodto"]).to_disk(tmp_path)
    program = "import spacy, sys; print(spacy.load(sys.argv[1])('Um exelente prodto')._.corrected)"
    result = subprocess.run([sys.executable, "-c", program, tmp_path], capture_output=True)
    assert result.stdout.strip() == b"Um excelente prodto", result.stderr
