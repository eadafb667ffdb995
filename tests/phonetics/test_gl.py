"""Galician: each rule's example, the paper's examples, odd input and the reference."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from eval.phonetics import gl as phonetics_gl
from speller.phonetics import sound_key, transcribe, transcribe_text
from speller.phonetics.languages.gl import LANGUAGE, is_loanword
from speller.phonetics.languages.gl.key import KEY
from speller.phonetics.languages.gl.marking import mark
from speller.phonetics.languages.gl.reading import RULES
from speller.phonetics.rules import RuleTable

# The examples of Braga and Coelho, Tables 2 to 10, under the phones that each is given for.
PAPER = {
    "a": "casa cama cal acto pau",
    "i": "río fío ir digo baby bodyboard",
    "u": "xunta último túa rúa puño miúdo",
    "E": """ferro almacén mel exame extra seria recua modestia controversia tamén vén ciencia
        pertenza xene leme vela cadela aquela papel pel felpa fiestra léxico vixésimo dialecto
        técnica""",
    "e": """rochedo ver vello este ese meten cóllenno lugués luguesa avareza penedo saber seo freo
        temeu cheira queira aldea real feo pecho despois español chocolate negro medo""",
    "O": """voz caracol código só lóxico horario hora hotel atroz voces noces desexosa xeitosa mol
        farola caracois ocio odio serodio optar obter obxectar""",
    "o": """curioso don acción papón cor dor mellor mellores desexoso mouro ouro loita coitado
        soltar volver coroa boa veciño carro europeo asubío polir pór hoxe""",
    "j": "queixo loita piano fiestra caixa papeis canción",
    "w": """louvar mouro ruela suor lingüista pingüe cauto ceu pouco fuxiu minguar tenue frecuente
        walkie-talkie whisky""",
    "p": "pé campo pato polo carpa",
    "t": "trato corte tamén",
    "k": """carpa aquí kantiano cando caeu actos dialectal esquina quen queixo quorum karate
        kamikaze""",
    "b": "bebo ben pobre avogado volveu vostede",
    "d": "caldo morder despois vida",
    "g": "guerra guindaste figo galiza fungo",
    "tS": "chamar achar chuvia che",
    "f": "faro feliz café fai flor",
    "T": "fácil zarzallo luz certo cinco zunir prezo",
    "s": "selo cousa cuspir",
    "z": "prosma",
    "S": "xa xente muxica xamón obxecto reloxo",
    "m": "memoria campo cumprido importante tempo ambos",
    "n": "nada onte antes don nai neno once onda",
    "J": "braña niño mariñeiro",
    "N": "unha algunha",
    "l": "lúa valado vela",
    "l*": "calma último alzar colgar sal álxebra",
    "L": "valla muller mollado vello",
    "r": "coro carta mar cara fraco",
    "rr": "rato melro aforrar curro rúa ría honra",
    "dZ": "jeep jazz judo",
    "jj": "yen yang",
    "k s": """anglosaxón aproximar asfixia axila axilar axioma bórax clímax complexo convexo
        crucifixo elixir exacto exame exaxerar exceder excelente excepto exclamar exilio eximir
        éxodo exótico explosión expurgar extenso extensión extensor extra fax galaxia hexágono laxo
        léxico maxilar nexo reflexionar prefixo reflexo saxón sexo sexual sílex sintaxe sufixo taxi
        texto textual tórax tóxico excedente xenofobia xilófono exixir exexese exixencia""",
}


def sampa(text):
    return " | ".join(map(str, transcribe_text(text, "gl", "sampa")))


@pytest.mark.parametrize(
    ("table", "rule"), [(table, rule) for table in (RULES, KEY) for rule in table.rules]
)
def test_a_rule_fires_in_its_example(table, rule):
    text, written = rule.example
    if table is RULES:
        text = " ".join("".join(mark(word)[0]) for word in text.split())
        # An amendment may get to one of the paper's examples first: read the row without them.
        table = RuleTable(*RULES.rules[RULES.rules.index(rule) :], **RULES.classes)
    assert written in [fired.phones for _, _, fired in table.trace(text) if fired is rule]


@pytest.mark.parametrize(
    ("phones", "word"), [(phones, word) for phones in PAPER for word in PAPER[phones].split()]
)
def test_the_papers_examples(phones, word):
    spoken = " ".join(transcribe(word, "gl", "sampa").phones).replace("~", "")
    assert f" {phones} " in f" {spoken} "


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ti e eu", '" t i | E | " e w'),
        ("estás desperto", 'e s . " t a z | d e s . " p E r . t o'),
        ("cruz verde", '" k r u T* | " b e r . d e'),
        ("cruz branca", '" k r u T* | " b r a~ n . k a'),
        ("cruz, branca", '" k r u T | " b r a~ n . k a'),
        ("cruz fría", '" k r u T | " f r i . a'),
        ("unha", '" u~ N . a'),
        ("padriño", 'p a . " d r i~ . J o'),
        ("hoxe haber", '" o . S e | a . " b e r'),
        ("exixir", 'E k . s i . " S i r'),
        ("exemplo marxe", 'e . " S e~ m . p l o | " m a r . S e'),
        ("cantou papeis", 'k a~ n . " t o w | p a . " p e j s'),
        ("puido muíño", '" p u j . d o | m u . " i~ . J o'),
        ("maio seguiu", '" m a . j o | s e . " g i w'),
        ("pode pódese", '" p O . d e | " p O . d e . s e'),
        ("xoga xoguen xogar", '" S O . g a | " S O . g e~ n | S o . " g a r'),
    ],
)
def test_whole_phrases(text, expected):
    assert sampa(text) == expected


def test_ipa():
    assert str(transcribe("mulleres", "gl")).split(" . ")[0::2] == ["m u", "ɾ e s"]
    assert str(transcribe("zarzallo", "gl")) == "θ a ɾ . ˈ θ a . ʎ o"


@pytest.mark.parametrize(
    "spellings",
    [
        "vaca:baca",
        "xente:gente:jente:sente",
        "hoxe:oxe:hoje",
        "muller:muyer",
        "maio:mayo",
        "campo:canpo",
        "unha:una",
        "excelente:escelente:exelente",
        "produción:produccion",
        "queixo:keixo",
        "rei:rey",
        "gato:ghato",
    ],
)
def test_confusable_spellings_share_a_key(spellings):
    assert len({sound_key(word, "gl") for word in spellings.split(":")}) == 1


def test_other_words_do_not():
    words = ["fillo", "fío", "fino", "guerra", "serra", "chave", "cabe", "cama", "cana"]
    assert len({sound_key(word, "gl") for word in words}) == len(words)


def test_loanwords():
    foreign = "jazz software Smith show pizza stop club"
    native = "transporte unha camións deshonra saïamos túnels acción construír"
    assert [word for word in f"{foreign} {native}".split() if is_loanword(word)] == foreign.split()


@settings(derandomize=True, max_examples=400, deadline=None)
@given(st.one_of(st.text(max_size=12), st.text(LANGUAGE.letters + " ", max_size=12)))
def test_any_string_has_a_key_and_a_well_formed_transcription(text):
    assert " " not in sound_key(text, "gl")
    inventory = {phone for rule in RULES.rules for phone in rule.phones.split()} - {"~"}
    for word in transcribe_text(text, "gl", "sampa"):
        assert all(word.syllables)
        assert word.stress is None or word.stress < len(word.syllables)
        assert {phone.rstrip("~") for phone in word.phones} <= inventory


def test_agreement_with_cotovia(shared):
    frequencies = phonetics_gl.word_frequencies(shared)
    assert phonetics_gl.agreement(shared, phonetics_gl.alone, frequencies).rate >= 0.989
    assert phonetics_gl.stress_agreement(shared).rate >= 0.999
