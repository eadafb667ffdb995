import json
import pickle
import re
import shutil
import subprocess
import sys

import pytest
from slow import slow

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


@slow
def test_a_saved_pipeline_loads_by_entry_point_in_a_fresh_process(tmp_path):
    pipeline(keep=["prodto"]).to_disk(tmp_path)
    program = "import spacy, sys; print(spacy.load(sys.argv[1])('Um exelente prodto')._.corrected)"
    result = subprocess.run([sys.executable, "-c", program, tmp_path], capture_output=True)
    assert result.stdout.strip() == b"Um excelente prodto", result.stderr


SIGNS = {
    "replace": [["reais", "R$"], ["#top", "ótimo"], ["@loja", "a loja"], ["a=b", "${x}"]],
    "keep": ["R$", "prodto"],
    "protect": [r"nao$"],
    "slang": False,
    "error_classes": ["diac"],
    "capitalise": True,
}
SIGNED = "vc viu o prodto de 5 reais #top @loja ou nao"


def options(nlp):
    return json.loads(nlp.get_pipe("speller").to_bytes())


@pytest.mark.parametrize("replace", [SIGNS["replace"], {"reais": "R$", "#top": "ótimo", "a=": "b"}])
def test_options_survive_every_way_of_saving(tmp_path, replace):
    nlp = pipeline(**SIGNS | {"replace": replace})
    assert options(nlp)["replace"] == dict(replace)
    nlp.to_disk(tmp_path / "first")
    spacy.load(tmp_path / "first").to_disk(tmp_path / "second")
    config = spacy.util.load_config_from_str(nlp.config.to_str())
    for copy in [
        spacy.load(tmp_path / "second"),
        pipeline().from_disk(tmp_path / "first"),
        pipeline().from_bytes(nlp.to_bytes()),
        spacy.util.load_model_from_config(config),
    ]:
        assert options(copy) == options(nlp)
        assert copy(SIGNED)._.corrected == nlp(SIGNED)._.corrected != SIGNED
    assert pickle.loads(pickle.dumps(nlp.get_pipe("speller"))).to_bytes() == (
        nlp.get_pipe("speller").to_bytes()
    )


def test_a_setting_given_at_load_outranks_the_stored_one(tmp_path):
    pipeline(**SIGNS | {"error_classes": None}).to_disk(tmp_path)
    loaded = spacy.load(tmp_path, config={"components": {"speller": {"slang": True}}})
    assert loaded("vc viu o prodto")._.corrected == "Você viu o prodto"


FIRST_RELEASE = """[components.speller]
factory = "speller"
language = null
method = "boosted"
min_confidence = null
slang = false
keep = ["prodto"]
add = []
protect = []

[components.speller.replace]
reais = "R$$"

"""


def test_a_pipeline_of_the_first_release_loads_with_its_signs_mended(tmp_path):
    pipeline().to_disk(tmp_path)
    shutil.rmtree(tmp_path / "speller")
    others = re.sub(r"\[components.speller\]\n(.+\n)+", "", (tmp_path / "config.cfg").read_text())
    (tmp_path / "config.cfg").write_text(f"{others}\n\n{FIRST_RELEASE}")
    spacy.load(tmp_path).to_disk(tmp_path / "again")
    for nlp in map(spacy.load, [tmp_path, tmp_path / "again"]):
        assert nlp("vc nao viu o prodto em reais")._.corrected == "vc não viu o prodto em R$"


@pytest.mark.filterwarnings("error::UserWarning")
def test_corrections_follow_a_doc_that_is_cut_joined_and_stored():
    nlp = pipeline()
    first, second = nlp("Eu nao gostei do prodto"), nlp("Um exelente dia")
    cut = first[2:].as_doc(copy_user_data=True)
    assert cut._.corrected == "gostei do produto"
    assert [(found.start, found.end) for found in cut._.corrections] == [(10, 16)]
    assert first[:3].as_doc(copy_user_data=True)._.corrected == "Eu não gostei "
    joined = spacy.tokens.Doc.from_docs([second, cut, first])
    assert joined._.corrected == "Um excelente dia gostei do produto Eu não gostei do produto"
    stored = spacy.tokens.DocBin(docs=[joined], store_user_data=True).to_bytes()
    [loaded] = spacy.tokens.DocBin(store_user_data=True).from_bytes(stored).get_docs(nlp.vocab)
    assert loaded._.corrections == joined._.corrections


def test_a_doc_of_the_first_release_keeps_its_corrections():
    doc = spacy.blank("pt")("Eu nao sei")
    doc.user_data["speller.corrections"] = [(3, 6, "nao", "não", "diac", 0.9, ())]
    assert doc._.corrected == "Eu não sei"
    assert pipeline(keep=["nao"])(doc)._.corrected == "Eu nao sei"
