from types import SimpleNamespace

import pytest

from eval.accuracy import compare, peers
from lm.sources import sources
from speller.evaluation import evaluate
from speller.evaluation.readers import Unlabelled, clean_sentences
from speller.pack.lexicon import Lexicon
from speller.training.lexicon import Usage, write_lexicon


@pytest.fixture(autouse=True)
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))


def corrected(peer, *tokens):
    return peer.corrector([Unlabelled(tokens, tokens)])(tokens)


def installed(make, *arguments):
    try:
        return make(*arguments)
    except peers.Unavailable as reason:
        pytest.skip(str(reason))


def test_a_peer_answers_each_word_once_for_each_setup_and_sees_only_words():
    asked = []

    def answer(words):
        asked.extend(words)
        return [word.upper() for word in words]

    tokens = ["um", "@um", "10", "kkkk", "Um", "um", "a pesar", "http://example.com"]
    expected = ["UM", "@um", "10", "kkkk", "UM", "UM", "A PESAR", "http://example.com"]
    assert corrected(peers.Peer("Loud", "1", answer), *tokens) == expected
    assert corrected(peers.Peer("Loud", "1", answer), "um", "dois") == ["UM", "DOIS"]
    assert corrected(peers.Peer("Loud", "2", answer), "um") == ["UM"]
    assert asked == ["Um", "a pesar", "um", "dois", "um"]


def test_symspellpy_has_our_words_and_frequencies(tmp_path):
    pytest.importorskip("symspellpy")
    for name, counts, best in (("a", (900, 90), "casa"), ("b", (90, 900), "cama")):
        usage = Usage.from_counts({"casa": counts[0], "cama": counts[1], "caca": 5000})
        (tmp_path / name).mkdir()
        write_lexicon(tmp_path / name, ["casa", "cama", "caca"], usage=usage, never_offer={"caca"})
        peer = peers.symspellpy(Lexicon(tmp_path / name))
        assert corrected(peer, "caxa", "Caca", "zzzzzz") == [best, "Caca", "zzzzzz"]


def test_hunspell_takes_the_first_suggestion_for_the_whole_word(tmp_path):
    (tmp_path / "xx.aff").write_text("SET ISO8859-1\nTRY ão\n", encoding="latin-1")
    (tmp_path / "xx.dic").write_text("3\nnão\nBrasil\nbeija-flor\n", encoding="latin-1")
    peer = installed(peers.hunspell, "xx", tmp_path)
    assert corrected(peer, "nao", "Brasil", "beija-flr") == ["não", "Brasil", "beija-flor"]


def test_aspell_keeps_its_answers_in_step():
    peer = installed(peers.aspell, "pt_BR")
    tokens = ("casa", "nao", "nao casa", "xzqwkkj")
    assert corrected(peer, *tokens) == ["casa", "não", "não casa", "xzqwkkj"]


def test_enelvo_keeps_the_tokens(monkeypatch):
    monkeypatch.undo()  # Its environment is in the real cache.
    assert installed(peers.enelvo).answer(["vc", "guarda-chuva"]) == ["você", "guarda-chuva"]


@pytest.mark.parametrize("make", [peers.hunspell, peers.aspell])
def test_a_missing_dictionary_is_named(make):
    with pytest.raises(peers.Unavailable, match="xx_XX"):
        make("xx_XX")


def test_the_comparison_has_the_columns_that_the_corpus_allows():
    def cells(corpus):
        reports = {"loud": evaluate(lambda tokens: ["não", *tokens[1:]], corpus)}
        head, _, row = (line.split("|")[1:-1] for line in compare.comparison(reports).splitlines())
        return {name.strip(): cell.split()[0] for name, cell in zip(head, row, strict=True)}

    assert cells([Unlabelled(["nao", "e", "bom"], ["não", "é", "bom"])]) == {
        "System": "loud",
        "Detection": "50.0%",
        "Correction": "50.0%",
        "False positives": "0.00%",
        "diac": "50.0%",
    }
    clean = cells(clean_sentences(["Muito bom, muito bom."]))
    assert clean == {"System": "loud", "Words changed": "1", "Share of 4": "25.00%"}


def test_the_program_prints_a_row_for_each_system_and_names_a_missing_peer(
    tmp_path, monkeypatch, capsys
):
    folder = tmp_path / "data" / "errors" / "pt-BR"
    folder.mkdir(parents=True)
    (folder / "pairs.tsv").write_text("tambem\ttambém\n", encoding="utf-8")
    plan = compare.Plan(("pairs.tsv",), (lambda: peers.hunspell("xx_XX"),))
    monkeypatch.setitem(compare.PLANS, "pt-BR", plan)
    monkeypatch.setattr(peers, "symspellpy", lambda _: peers.Peer("Idle", "1", list))
    compare.main(["--shared", str(tmp_path), "--html", str(tmp_path)])
    printed = capsys.readouterr().out
    assert "Left out: Hunspell" in printed
    rows = [line.replace("|", "").split()[:3] for line in printed.splitlines() if "%" in line]
    assert rows == [["boosted", "100.0%", "100.0%"], ["Idle", "0.0%", "0.0%"]]
    assert (tmp_path / "pt-BR-pairs.tsv.html").exists()


def test_held_out_text_is_the_test_part_of_the_sources(shared):
    corpus = compare.load_corpus(compare.HELD_OUT, SimpleNamespace(language="gl"), shared)
    lines = [line for source in sources("gl", shared) for line in source.lines("test")]
    assert len(lines) > 500
    assert ["".join(s.gold) for s in corpus] == ["".join(line.split()) for line in lines]
