"""Opening packs, and the user's own: built, trained and adapted."""

import json
import pickle
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import toy_language as toy
from typer.testing import CliRunner

import speller
from speller import InputError, OptionError, PackError, Speller
from speller.cli.app import build_app
from speller.methods.boosted.memory import DOMAIN, KINDS, Memory
from speller.pack.hashes import pair_hash, word_hash
from speller.pack.pack import Pack
from speller.training.noise import NoisySentence
from speller.training.staging import staged

FORMAT_1 = Path(__file__).parent / "fixtures" / "format-1"


@pytest.fixture
def pack(tmp_path):
    return Path(shutil.copytree(FORMAT_1 / "built", tmp_path / "built"))


def run(*arguments):
    return CliRunner().invoke(build_app(arguments[:1]), list(map(str, arguments)))


@pytest.mark.parametrize(
    ("name", "method", "typed", "meant"),
    [
        ("built", "boosted", toy.TYPED, toy.MEANT),
        ("trained", "boosted", "Você vendeu a bike ontem.", "Você vendeu a bicicleta ontem."),
        ("adapted", "boosted", "A médica procura o saxofnoe.", "A médica procura o saxofone."),
        ("cart", "gpm-ml", toy.TYPED, toy.MEANT),
    ],
)
def test_packs_of_format_1_still_open(name, method, typed, meant):
    """These fixtures are what a release wrote. Never make them again."""
    assert Speller(FORMAT_1 / name, method=method).correct(typed) == meant


def test_a_pack_of_format_1_can_still_be_trained(tmp_path):
    errors = speller.add_errors(toy.LINES[:100], FORMAT_1 / "built")
    layer = speller.train(errors, tmp_path / "layer", language=FORMAT_1 / "built")
    assert Speller(layer).correct(toy.TYPED) == toy.MEANT


@pytest.mark.parametrize(("language", "megabytes"), [("pt-BR", 66), ("es-MX", 24), ("gl", 14)])
def test_a_shipped_pack_fits_and_credits_its_sources(language, megabytes):
    pack = Pack.open(language)
    assert sum(path.stat().st_size for path in pack.folder.iterdir()) <= megabytes * 10**6
    notice = " ".join((Path(__file__).parent.parent / "NOTICE").read_text("utf-8").split())
    assert len(pack.manifest.sources) > 5
    assert [source for source in pack.manifest.sources if source["credit"] not in notice] == []


def test_every_damaged_or_missing_file_is_named(pack):
    for path in sorted(pack.iterdir()):
        content = path.read_bytes()
        for damage in (lambda p=path, c=content: p.write_bytes(c[:-3]), path.unlink):
            damage()
            Pack.forget()
            with pytest.raises(PackError, match=path.name):
                Speller(pack)
        path.write_bytes(content)


def test_a_newer_format_asks_for_an_upgrade(pack):
    (pack / "manifest.json").write_text(json.dumps({"format": 2, "novelty": True}))
    with pytest.raises(PackError, match=r"format 2.*upgrade"):
        Speller(pack)


def test_a_layer_names_its_missing_base(tmp_path):
    layer = shutil.copytree(FORMAT_1 / "adapted", tmp_path / "adapted")
    with pytest.raises(PackError, match=r"layer over \.\./built"):
        Speller(layer)


@pytest.mark.parametrize("language", ["pt", "tlh"])
def test_build_makes_a_pack_that_a_fresh_process_opens(tmp_path, language):
    (tmp_path / "words.txt").write_text("\r\n".join(toy.WORDS), "utf-16")
    (tmp_path / "text.txt").write_text("\n".join(toy.LINES), "cp1252")
    options = ["--words", tmp_path / "words.txt", "-l", language, "-o", tmp_path / "new"]
    assert run("build", tmp_path / "text.txt", *options).exit_code == 0
    command = [sys.executable, "-m", "speller", "correct", "-l", tmp_path / "new"]
    assert subprocess.check_output(command, input=toy.TYPED, encoding="utf-8") == toy.MEANT


def test_a_built_pack_withholds_what_the_shipped_one_does(tmp_path):
    built = Speller(
        speller.build([*toy.WORDS, "merda"], toy.LINES, tmp_path / "new", language="pt")
    )
    assert "merda" in built
    assert "merda" not in [suggestion.word for suggestion in built.suggest("merdq")]


@pytest.mark.parametrize(
    ("words", "lines", "message"),
    [
        (["123"], toy.LINES, "no word in Latin letters"),
        (toy.WORDS, toy.LINES[:5] * 50, "has 5 different lines"),
        (["house"], toy.LINES, "same language"),
    ],
)
def test_build_says_what_it_lacks(tmp_path, words, lines, message):
    with pytest.raises(InputError, match=message):
        speller.build(words, lines, tmp_path / "new", language="pt")
    assert not list(tmp_path.iterdir())


def test_train_learns_the_corpus_own_corrections(pack, tmp_path):
    rows = [
        {"tokens": line.replace("caderno", "cdn").split(), "gold": line.split()}
        for line in toy.LINES[::3]
    ]
    (tmp_path / "labelled.jsonl").write_text("\n".join(map(json.dumps, rows)))
    assert (
        run("train", tmp_path / "labelled.jsonl", "-l", pack, "-o", tmp_path / "mine").exit_code
        == 0
    )
    assert Speller(pack).correct("Você vendeu o cdn ontem.") == "Você vendeu o cdn ontem."
    trained = pickle.loads(pickle.dumps(Speller(tmp_path / "mine")))
    assert trained.correct("Você vendeu o cdn ontem.") == "Você vendeu o caderno ontem."
    assert len(trained.trained_with) == 1


@pytest.mark.parametrize(
    ("gold", "method", "message"),
    [
        (["não"], "soundex", "learns nothing"),
        (["nao"], "boosted", "use adapt"),
        (["não", "sei"], "boosted", "different lengths"),
    ],
)
def test_train_refuses_what_it_cannot_learn_from(tmp_path, gold, method, message):
    with pytest.raises((InputError, OptionError), match=message):
        speller.train([NoisySentence(["nao"], gold)], tmp_path / "mine", method=method)


def test_adapt_learns_the_domains_words_and_not_its_misspellings(tmp_path):
    reviews = [f"{n};o kefirzol {n} eh exelente, voce nao tem prodto igual" for n in range(30)]
    reviews += [f"{n};gostei do produto {n}" for n in range(90)] + ["91;"]
    (tmp_path / "reviews.csv").write_text("\n".join(["id;texto", *reviews]))
    assert (
        run("adapt", tmp_path / "reviews.csv", "-c", "texto", "-o", tmp_path / "mine").exit_code
        == 0
    )
    adapted = Speller(tmp_path / "mine")
    assert "kefirzol" in adapted and "kefirzol" not in Speller()
    typed = "o kefirzl eh exelente, voce nao tem prodto igual"
    assert adapted.correct(typed) == "o kefirzol é excelente, você não tem produto igual"
    assert sum(path.stat().st_size for path in (tmp_path / "mine").iterdir()) < 20_000


def test_adapt_counts_its_corrections_but_none_that_a_guard_stops(tmp_path):
    lines = [f"o pedido {n} nao veio, vc manda PF" for n in range(30)]
    layer = Pack.open(speller.adapt([*lines, "por favor"], tmp_path / "mine"))
    memory = Memory.from_arrays(layer.arrays(DOMAIN))

    def times(typed, meant):
        key = pair_hash(pair_hash(word_hash(typed), word_hash(meant)), KINDS[0])
        return memory.counts[memory.keys == key].sum()

    assert (times("nao", "não"), times("pf", "por favor")) == (30, 0)
    assert memory.corrections == {}


def test_layers_stack_and_move_with_their_base(pack, tmp_path):
    for name, base, word in [
        ("first", pack, "saxofone"),
        ("second", tmp_path / "first", "trompete"),
    ]:
        speller.adapt(
            [f"você vendeu o {word} {n}" for n in range(9)], tmp_path / name, language=base
        )
    moved = Path(shutil.copytree(tmp_path, tmp_path.with_name(f"{tmp_path.name}-moved")))
    shutil.rmtree(pack)
    assert all(word in Speller(moved / "second") for word in ("saxofone", "trompete", "violão"))


def test_a_failure_leaves_the_earlier_pack_whole(pack):
    with pytest.raises(KeyboardInterrupt), staged(pack) as draft:
        (draft / "half").write_text("written")
        raise KeyboardInterrupt
    assert [path.name for path in pack.parent.iterdir()] == ["built"]
    assert Speller(pack).correct(toy.TYPED) == toy.MEANT


def test_only_a_pack_is_replaced(pack, tmp_path):
    with pytest.raises(OptionError, match="base of the new pack"):
        speller.adapt(toy.LINES, pack, language=pack)
    with pytest.raises(OptionError, match="not a pack"):
        speller.adapt(toy.LINES, tmp_path, language=pack)
    for _ in range(2):
        speller.adapt(toy.LINES, tmp_path / "mine", language=pack)
    (tmp_path / "mine" / "notes.txt").write_text("mine")
    with pytest.raises(OptionError, match=r"holds notes\.txt"):
        speller.adapt(toy.LINES, tmp_path / "mine", language=pack)
