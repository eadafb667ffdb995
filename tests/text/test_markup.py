import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from speller.text import passages as cutting
from speller.text.passages import passages, stream_passages
from speller.text.tokens import as_word, inside_markup, offsets, split

quick = settings(max_examples=400, deadline=None, derandomize=True, database=None)
PIECES = [
    *("```", "```py", "~~~", "`", "<", ">", "<a", " b=", '"', "<b>", "<script>", "</script>"),
    *("<!--", "-->", "[code]", "[/code]", "{", "}", "{%", "%}", "_", "-", "\\n", "Ã©", "](x)"),
    *("\n", "\n", "\r\n", " ", " ", ". ", "casa", "ab"),
]
marked_up = st.lists(st.sampled_from(PIECES), max_size=30).map("".join)


def words(text):
    return [t for passage in passages(text) for t in split(passage) if as_word(t)]


@pytest.mark.parametrize(
    "span",
    [
        "<a href='/oferta' title=\"leia mais\" hidden>",
        '<img\n  src="capa.png"\n  alt="uma capa"\n/>',
        '<Botao aoClicar={() => abrir(tela)} titulo="ok">',
        '<a class=\\"caixa grande\\">',
        "<nome do cliente>",
        "</ns:endereco>",
        '<SCRIPT type="module">\nif (a < b) total = 1\n\n</SCRIPT>',
        "<script>escreva('<script src=x>')</script>",
        "<style>p { cor: azul }</style>",
        "<pre><code>uma linha\noutra</code></pre>",
        "<!-- uma nota\nlonga -->",
        "<?php eco $total ?>",
        "<%= nome completo %>",
        'alt="uma foto"',
        '[quote="ana maria"]',
        "[code]uma\nlinha[/code]",
        "[img]foto[/img]",
        "[NOME DO CLIENTE]",
        "[[outra pagina]]",
        "__CLIENTE__",
        "`abrir tela`",
        "``um ` sinal``",
        "\n```sql\nselecione tudo\n\nde novo\n```\n",
        "\n````\n```\ndentro\n```\n````\n",
        "\n~~~\numa linha\n~~~\n",
        "\n[guia]: instalar\n",
        "{cliente}",
        "{total:>8.2f}",
        "item{plural}",
        "{{ cliente | maiusculas }}",
        "{n, plural, one {um item} other {# itens}}",
        "{% se cliente\n e loja %}",
        "${total}",
        "#{total}",
        "%(total).2f",
        "%<total>s",
        "$(total)",
        "*|NOME|*",
        ":cliente",
        "--saida=tela",
        "abrir()",
        "https://x.example/{id}/tela?a[0]=um",
        "./ajustes",
        "/oferta",
        "src/tela",
        "dados/brutos/janeiro",
        "fotos/capa.webp",
        "D:\\notas\\todas",
        "dados\\brutos",
        "fei<b>joada",
        "cora&ccedil;&atilde;o",
        "entre-\nga",
        "entre-\r\n  ga",
        "ENTRE-\nGA",
        "guarda-\n-chuva",
        "lÃ¡pis",
        "Ã\xa0s",
        "CAFÃ‰",
        "â€œbomâ€\x9d",
        "p√£o",
        "p?o",
        "cora??o",
    ],
)
def test_only_the_prose_around_a_span_has_words(span):
    assert words(f"antes {span} depois") == ["antes", "depois"]


@pytest.mark.parametrize(
    ("text", "prose"),
    [
        ("<p>um<br>dois</p>", "um dois"),
        ("[b][i]um[/i][/b] [dois](alvo) [tres][nota]", "um dois tres"),
        ("_um dois_ __tres__ **quatro** _privado", "um dois tres quatro"),
        ("um\\ndois\\r\\ntres\\tquatro", "um dois tres quatro"),
        ("um&nbsp;dois &amp; tres", "um dois tres"),
        ('{"chave": "um", "outra": "dois"}', "um dois"),
        ("<![CDATA[um dois]]>", "um dois"),
        ("bom.ja veio, loja.es", "bom ja veio"),
        ("um < dois\ntres > quatro", "um dois tres quatro"),
        ("um <dois, tres\nquatro> cinco", "um dois tres quatro cinco"),
        ("um\n```\ndois\ntres", "um dois tres"),
        ("```\num\n```py\ncodigo\n```\ndois", "um dois"),
        ("<code> um\n<code>codigo</code> dois", "um dois"),
        ("<!-- um\ndois { tres ` quatro", "um dois tres quatro"),
        ("um -\ndois-\nTres", "um dois Tres"),
        ("IRMÃ MAÇÃ câmera", "IRMÃ MAÇÃ câmera"),
    ],
)
def test_prose_stays_prose(text, prose):
    assert words(text) == prose.split()


@pytest.mark.parametrize(
    "unit",
    ["<", "`", "` ", "```a\n", "<a ", '<a b="', "<script>\n", "{", "{%", "[", "_a ", "a-\n", "\\"],
)
def test_a_flood_of_openings_hides_nothing_after_it(unit):
    assert words(f"{unit * 5000}\n\nfim")[-1] == "fim"


@quick
@given(marked_up)
def test_tokens_are_the_text_in_order(text):
    tokens = split(text)
    assert "".join("".join(tokens).split()) == "".join(text.split())
    assert all(map(text.startswith, tokens, offsets(text, tokens)))


@quick
@given(marked_up, st.integers(1, 9), st.sampled_from([(12, 25), (12, 999), (99, 999)]))
def test_a_stream_is_cut_where_the_whole_text_is(text, size, limits):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(cutting, "MAX_PASSAGE_LENGTH", limits[0])
        patch.setattr(cutting, "LOOKAHEAD", limits[1])
        whole = list(passages(text))
        blocks = [text[start : start + size] for start in range(0, len(text), size)]
        assert list(stream_passages(blocks)) == whole
        assert "".join(whole) == text
        assert all(list(passages(passage)) == [passage] for passage in whole)


def test_an_unclosed_fence_holds_back_a_bounded_amount(monkeypatch):
    monkeypatch.setattr(cutting, "LOOKAHEAD", 100)
    lines = iter(["```\n", *["uma linha\n"] * 1000])
    assert next(stream_passages(lines)) == "```\n"
    assert len(list(lines)) > 970


def test_at_once_no_line_waits():
    lines = iter(["```\n", "uma linha\n", "```\n"])
    assert next(stream_passages(lines, at_once=True)) == "```\n"
    assert next(lines) == "uma linha\n"


def test_markup_that_another_tokeniser_cut_up():
    tokens = ["veja", "{", "cliente", "}", "em", "src", "/", "tela", "ou", "som", "/", "imagem"]
    assert inside_markup(tokens) == {1, 2, 3, 5, 6, 7}
