import gzip
import random
import tracemalloc

import pytest
from saved_forms import ALL_FORMS

from speller.errors import InputError, OptionError
from speller.files import read_lines, read_passages, read_text, source
from speller.text.passages import passages

TEXT = "Primeira linha\r\n“Ação” não é só isso…\n\nAMANHÃ… É” €5\rfim"


@pytest.mark.parametrize("form", ALL_FORMS)
def test_every_saved_form_reads_alike(save, form):
    assert read_text(save(ALL_FORMS[form](TEXT))) == TEXT


@pytest.mark.parametrize("form", ALL_FORMS)
@pytest.mark.parametrize("size", [1, 2, 3, 7])
def test_the_size_of_blocks_does_not_matter(save, monkeypatch, form, size):
    monkeypatch.setattr(source, "BLOCK_SIZE", size)
    lines = list(read_lines(save(ALL_FORMS[form](TEXT))))
    assert lines == ["Primeira linha", "“Ação” não é só isso…", "", "AMANHÃ… É” €5", "fim"]


def test_only_lf_and_cr_end_a_line(save):
    assert list(read_lines(save("a\u2028b\x0cc\x85d\n"))) == ["a\u2028b\x0cc\x85d"]


@pytest.mark.parametrize("content", [b"", b"\xef\xbb\xbf", b"\xff\xfe", gzip.compress(b"")])
def test_an_empty_file_has_no_lines(save, content):
    assert list(read_lines(save(content))) == []


def test_windows_1252_may_show_late_or_in_the_last_byte(save):
    text = "so ascii\n" * 20_000 + "café"
    assert read_text(save(text.encode("cp1252"))) == text


@pytest.mark.parametrize("codec", ["cp850", "mac-roman"])
def test_another_code_page_is_refused_until_it_is_named(save, codec):
    text = "ok\nA ação não é fácil\n"
    path = save(text.encode(codec))
    with pytest.raises(InputError, match=r"line 2: .*--encoding"):
        read_text(path)
    assert read_text(path, encoding=codec) == text


@pytest.mark.parametrize(
    ("text", "codec"),
    [
        ("хороший товар", "cp1251"),
        ("um café 谢谢", "gbk"),
        ("商品已經到了", "big5"),
        ("상품이 도착했습니다", "euc_kr"),
        ("สินค้ามาถึงแล้ว", "cp874"),
    ],
)
def test_another_script_is_not_taken_for_accents(save, text, codec):
    with pytest.raises(InputError, match="neither UTF-8 nor Windows-1252"):
        read_text(save(text.encode(codec)))


def test_laughter_and_stretched_accents_are_no_other_script(save):
    text = "héhéhéhéhéhé, jááááááááááá ¡¡¡¡¡¡¡¡¡¡¿¿¿qué??? AÇÃO"
    assert read_text(save(text.encode("cp1252"))) == text


@pytest.mark.parametrize("first, second", [("utf-8", "cp1252"), ("cp1252", "utf-8")])
@pytest.mark.parametrize("gap", [0, 20_000])
def test_mixed_encodings_are_refused_at_their_line(save, first, second, gap):
    path = save("não\n".encode(first) + b"filler\r\n" * gap + "não\n".encode(second))
    with pytest.raises(InputError, match=f"line {gap + 2}: .*mixes"):
        read_text(path)


def test_a_mark_outranks_the_named_encoding(save):
    assert read_text(save("não".encode("utf-16")), encoding="latin-1") == "não"


@pytest.mark.parametrize("name", ["klingon", "base64", "rot13"])
def test_an_unknown_encoding_is_refused(save, name):
    with pytest.raises(OptionError, match="unknown encoding"):
        read_text(save("a"), encoding=name)


@pytest.mark.parametrize(
    "content, cause",
    [
        (random.Random(0).randbytes(5000), "binary"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\x08\x06\0\0\0", "binary"),
        (bytes(1000), "binary"),
        (b"text\n" * 30_000 + b"\0", "line 30001: a zero byte"),
        (b"PK\x03\x04rest", "xlsx"),
        (b"%PDF-1.7\n", "PDF"),
        (gzip.compress(b"some text\n" * 100)[:-9], "cut short"),
        ("não".encode("utf-16")[:-1], "cut short"),
    ],
    ids=range(8),
)
def test_what_is_not_text_is_refused(save, content, cause):
    with pytest.raises(InputError, match=cause):
        read_text(save(content))


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"cannot read .*absent\.txt"):
        read_text(tmp_path / "absent.txt")


def test_a_line_past_the_limit_is_refused(save):
    path = save(gzip.compress(b"ok\n" + b"a" * (source.MAX_RECORD_LENGTH + 1), 1))
    with pytest.raises(InputError, match=r"line 2: .*10,000,000 characters"):
        list(read_lines(path))


def test_passages_are_those_of_the_whole_text(save):
    text = "Uma frase só. " * 20_000 + "\r\nOutra"
    assert list(read_passages(save(text))) == list(passages(text))


def test_one_huge_line_is_never_held_whole(save):
    path = save("uma frase. " * 1_000_000)
    tracemalloc.start()
    try:
        length = sum(map(len, read_passages(path)))
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert length == 11_000_000
    assert peak < length / 10


def test_an_endless_word_is_refused_at_the_limit_without_reading_on(save):
    member = gzip.compress(b"a" * 1_000_000)
    with pytest.raises(InputError, match="limit of 10,000,000 characters go by with no white"):
        list(read_passages(save(member * 1500)))
    spaced = (member * 6 + gzip.compress(b" ")) * 2
    assert list(map(len, read_passages(save(spaced)))) == [6_000_001] * 2
