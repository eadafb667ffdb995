import json
import lzma
import shutil
from collections import Counter
from pathlib import Path

import pytest

import lm.build
import lm.sources
from lm.cleaning import Cleaner, known_sentences, sentences
from lm.overlap import without_overlap
from lm.sources import PARTS, part_of, sources
from lm.tune import tune
from speller.errors import InputError, OptionError
from speller.pack.lexicon import Lexicon
from speller.pack.ngrams import NgramModel
from speller.training.lexicon import Usage, write_lexicon

FREQUENCIES = {
    **dict.fromkeys(
        [
            "e",
            "é",
            "de",
            "não",
            "você",
            "muito",
            "bom",
            "isso",
            "carro",
            "ele",
            "d",
            "n",
            "tá",
            "para",
        ],
        6.0,
    ),
    **dict.fromkeys(["dê", "avó", "avô", "lei", "artigo"], 4.0),
}
SLANG = {"vc": ["você"], "d": ["de", "dê"], "n": ["não", "para"], "tá": ["está"], "p/": ["para"]}
HEADER = "name\tregister\tweight\tnoisy\ttarget\tauthor\toverlaps\tlicence\tcredit\n"


@pytest.fixture
def lexicon(tmp_path):
    usage = Usage(frequency=FREQUENCIES | {"máquina": 4.0, "maquina": 1.0})
    write_lexicon(tmp_path / "pack", usage.frequency, usage=usage, never_offer=["maquina"])
    return Lexicon(tmp_path / "pack")


@pytest.fixture
def data(tmp_path, monkeypatch):
    """A data folder with two sources, and their table."""
    folder = tmp_path / "data" / "text" / "pt-BR"
    folder.mkdir(parents=True)
    texts = {"chat": "Isso é muitooo bom zzyx {}", "laws": "Artigo {} de lei"}
    for name, line in texts.items():
        lines = "".join(line.format(number) + "\n" for number in range(1000))
        (folder / f"{name}.txt.xz").write_bytes(lzma.compress(lines.encode()))
    rows = "chat\tchat\t0.9\tyes\tyes\tpeople\t-\tCC0\tus\n"
    rows += "laws\tprose\t0.1\tno\tno\tpeople\t-\tCC0\tus\n"
    (tmp_path / "pt-BR.tsv").write_text(HEADER + rows)
    monkeypatch.setattr(lm.sources, "_TABLES", tmp_path)
    return tmp_path


@pytest.mark.parametrize(
    ("typed", "cleaned"),
    [
        ("vc é bom p/ isso", "você é bom para isso"),
        ("d lei", "de lei"),
        ("n tá bom", "<unk> tá bom"),  # two likely readings; a word in its own right
        ("muitooo bomm carrrro", "muito bom carro"),
        ("nao , voce", "não , você"),
        ("maquina de lei", "máquina de lei"),  # valid, but nearly always a slip
        ("avo", "avo"),  # two words fit
        ("zzyx <num>", "zzyx <num>"),
        ("ele e você", "ele e você"),
        ("isso e bom", ""),  # no sign that this writer uses accents
        ("você nao e bom", ""),
        ("carro de ele", "carro de ele"),  # `dê` is too rare to doubt `de`
    ],
)
def test_cleaning(lexicon, typed, cleaned):
    assert Cleaner(lexicon, SLANG).clean(typed.split()) == cleaned.split()


def test_the_parts_divide_the_lines(data):
    source = sources("pt-BR", data)[1]
    lines = [line for part in PARTS for line in source.lines(part)]
    assert sorted(lines) == sorted(f"Artigo {number} de lei" for number in range(1000))
    shares = Counter(part_of(f"linha {number}") for number in range(20000))
    assert [shares[part] / 200 for part in PARTS] == pytest.approx([95, 4, 1], abs=0.4)
    with pytest.raises(OptionError, match="train, selector, test"):
        next(source.lines("dev"))


def test_text_that_people_did_not_write_is_never_tested_on():
    for author, expected in {"model": [85, 15, 0], "translator": [95, 5, 0]}.items():
        shares = Counter(part_of(f"linha {number}", author) for number in range(20000))
        assert [shares[part] / 200 for part in PARTS] == pytest.approx(expected, abs=0.6)
        assert not shares["test"]


def test_lines_shared_with_an_error_corpus_are_left_out(tmp_path):
    corpus = tmp_path / "errors.jsonl"
    pairs = [("Abra o arqivo e salve a cópia nova", "Abra o arquivo e salve a cópia nova")]
    pairs += [("Bom trabalo", "Bom trabalho")]
    rows = (json.dumps({"tokens": typed.split(), "gold": gold.split()}) for typed, gold in pairs)
    corpus.write_text("\n".join(rows))
    kept = ["Abra o arquivo e salve tudo.", "Bom trabalho a todos."]
    shared = ["Depois, o arquivo: e salve a COPIA.", "Bom trabalho!"]
    assert list(without_overlap(shared + kept, corpus)) == kept


def test_non_words_reach_the_model_as_unknown(data, lexicon):
    chat = sources("pt-BR", data)[0]
    assert " ".join(next(sentences(chat, lexicon))) == "isso é muito bom zzyx <num>"
    assert " ".join(next(known_sentences(chat, lexicon))) == "isso é muito bom <unk> <num>"


def test_tuning_favours_the_target(data, lexicon):
    weights = tune(sources("pt-BR", data), lexicon)
    assert weights["chat"] > 0.9
    assert sum(weights.values()) == pytest.approx(1)


def test_the_recipe_builds_a_weighted_model(data, lexicon, monkeypatch):
    # KenLM tells a file's format by its content, so the test needs no compiler.
    monkeypatch.setattr(lm.build, "compact", shutil.copy)
    model = NgramModel(lm.build.build("pt-BR", data / "pack", data))
    assert model.score("<s> isso") > model.score("<s> artigo") + 0.5
    assert 1 < lm.build.perplexity("pt-BR", data / "pack", data) < 2
    assert "muitooo" not in model and "zzyx" not in model
    assert {path.name for path in (data / "pack").iterdir()} == {*Lexicon.FILES, "ngrams.klm"}


def test_a_wrong_language_or_folder_is_named(tmp_path):
    with pytest.raises(OptionError, match="es-MX, gl, pt-BR"):
        sources("fr", tmp_path)
    with pytest.raises(InputError, match="--shared"):
        sources("gl", tmp_path)


@pytest.mark.parametrize("language", ["pt-BR", "es-MX", "gl"])
def test_each_table_credits_and_weighs_every_file(shared, language):
    found = sources(language, shared)
    outside = {s.path for s in found if s.name != "written"}
    assert outside == set(Path(shared, "data").glob(f"*text/{language}/*.xz"))
    assert all(s.licence and s.credit and s.weight > 0 for s in found)
    assert sum(s.weight for s in found) == pytest.approx(1, abs=0.002)
