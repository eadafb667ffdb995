"""Mexican Spanish: each rule's example, the papers' examples, odd input and the references."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from eval.phonetics import es_mx as phonetics_es
from speller.phonetics import available_alphabets, sound_key, transcribe
from speller.phonetics.languages.es_mx import (
    allophones,
    cslu,
    duration_factors,
    is_loanword,
    mark_stressed_vowel,
    restore_text,
    syllabify,
    transform_text,
)
from speller.phonetics.languages.es_mx.key import KEY
from speller.phonetics.languages.es_mx.mexbet import phonemes
from speller.phonetics.languages.es_mx.phonemes import PHONEMES
from speller.phonetics.languages.es_mx.stress import LETTERS
from speller.phonetics.languages.es_mx.transformation import TRANSFORMATION

# The words of the Mexbet paper's rule list, at T22 and T50.
MEXBET = r"""
ayer | a . Z e_7 r( | a_j . Z E_7 r(_\
aire | a_7 i . r( e | a_j_7 i( . r( E
aunque | a_7 u n . k e | a_2_7 u( N . k_j e
paola | p a . o_7 . l a | p a_2 . o_7 . l a
altura | a l . t u_7 . r( a | a_2 l_[ . t U_7 . r( a
ajeno | a . x e_7 . n o | a_2 . x e_7 . n o
casa | k a_7 . s a | k a_7 . s a
perro | p e_7 . r o | p E_7 . r O
pensar | p e n . s a_7 r( | p e n . s a_7 r(_\
selvático | s e l . b a_7 . t i . k o | s E l . V a_7 . t i . k o
mercado | m e r( . k a_7 . d o | m E r(_\ . k a_7 . D o
peinar | p e i . n a_7 r( | p E i( . n a_7 r(_\
lejano | l e . x a_7 . n o | l E . x a_7 . n o
montar | m o n . t a_7 r( | m O n_[ . t a_7 r(_\
zorra | s o_7 . r a | s O_7 . r a
heroico | e . r( o_7 i . k o | E . r( O_7 i( . k o
mojar | m o . x a_7 r( | m O . x a_7 r(_\
chiflar | tS i . f l a_7 r( | tS i . f l_0 a_7 r(_\
silbar | s i l . b a_7 r( | s I l . V a_7 r(_\
rico | r i_7 . k o | r I_7 . k o
quijada | k i . x a_7 . d a | k_j I . x a_7 . D a
diario | d i a_7 . r( i o | d j a_7 . r( j o
pulir | p u . l i_7 r( | p u . l I_7 r(_\
funcionar | f u n . s i o . n a_7 r( | f U n . s j o . n a_7 r(_\
puritano | p u . r( i . t a_7 . n o | p U . r( I . t a_7 . n o
sujeto | s u . x e_7 . t o | s U . x e_7 . t o
tetera | t e . t e_7 . r( a | t e . t E_7 . r( a
gato | g a_7 . t o | g a_7 . t o
angosto | a n . g o_7 s . t o | a N . g O_7 s_[ . t o
pegar | p e . g a_7 r( | p e . G a_7 r(_\
mochila | m o . tS i_7 . l a | m o . tS i_7 . l a
reforma | r e . f o_7 r( . m a | r E . f O_7 r(_\ . m a
asbesto | a s . b e_7 s . t o | a z . V e_7 s_[ . t o
asterisco | a s . t e . r( i_7 s . k o | a s_[ . t E . r( I_7 s . k o
desde | d e_7 s . d e | d e_7 z_[ . D e
receta | r e . s e_7 . t a | r E . s e_7 . t a
mejor | m e . x o_7 r( | m E . x O_7 r(_\
yunque | Z u_7 n . k e | dZ U_7 N . k_j e
inyectar | i n . Z e k . t a_7 r( | I n_j . dZ E k . t a_7 r(_\
ulyana | u l . Z a_7 . n a | U l_j . dZ a_7 . n a
payaso | p a . Z a_7 . s o | p a_j . Z a_7 . s o
medieval | m e . d i e . b a_7 l | m e . D j e . V a_2_7 l
invierno | i n . b i e_7 r( . n o | I m . b j E_7 r(_\ . n o
informe | i n . f o_7 r( . m e | I M . f O_7 r(_\ . m e
anterior | a n . t e . r( i o_7 r( | a n_[ . t E . r( j O_7 r(_\
tina | t i_7 . n a | t i_7 . n a
inyección | i n . Z e k . s i o_7 n | I n_j . dZ E k . s j O_7 n
hangar | a n . g a_7 r( | a N . g a_7 r(_\
niño | n i_7 . n~ o | n i_7 . n~ o
alto | a_7 l . t o | a_2_7 l_[ . t o
salchicha | s a l . tS i_7 . tS a | s a_2 l_j . tS i_7 . tS a
planta | p l a_7 n . t a | p l_0 a_7 n_[ . t a
loco | l o_7 . k o | l o_7 . k o
crema | k r( e_7 . m a | k r(_0 E_7 . m a
mermar | m e r( . m a_7 r( | m E r(_\ . m a_7 r(_\
arena | a . r( e_7 . n a | a . r( E_7 . n a
honrado | o n . r a_7 . d o | O n . r a_7 . D o
xicoténcatl | S i . k o . t e_7 n . k a . tl | S i . k o . t e_7 N . k a_j . tl
popocatépetl | p o . p o . k a . t e_7 . p e . tl | p o . p o . k a . t e_7 . p e . tl
enmedio | e n . m e_7 . d i o | e m . m e_7 . D j o
"""
TABLE_2 = """
cuál:cuAl café:cafE maría:marIa noción:nosiOn algún:algUn güero:gWero niño:niNo accionar:aksionar
llamar:Zamar carro:caRo psicología:sicoloxIa gelatina:xelatina gitano:xitano guerra:geRa
guitarra:gitaRa queso:keso quizá:kisA cemento:semento cimiento:simiento buey:buei hola:ola
"""
CSLU_TABLE_1 = """
p:punto b:baile t:tino d:diga k:casa g:gato f:falda s:casa x:jota tS:chato dZ:llanta m:mano n:nada
n~:baño N:mango l:lago r(:pero r:perro w:hueso j:mayo i:piso e:mesa a:caso o:modo u:cura
"""
any_text = st.one_of(st.text(max_size=12), st.text(LETTERS, max_size=12))


def pairs(text):
    return [pair.split(":") for pair in text.split()]


def spoken(word, alphabet):
    return str(transcribe(word, "es-MX", alphabet))


@pytest.mark.parametrize(
    ("table", "rule"),
    [(table, rule) for table in (PHONEMES, TRANSFORMATION, KEY) for rule in table.rules]
    + [(cslu.LETTERS_TO_PHONEMES, rule) for rule in cslu.OWN_RULES],
)
def test_a_letter_rule_fires_in_its_example(table, rule):
    word, written = rule.example
    assert written in [fired.phones for _, _, fired in table.trace(word) if fired is rule]


@pytest.mark.parametrize(("number", "rule"), allophones.RULES)
def test_an_allophone_rule_fires_in_its_example(number, rule):
    word, written = rule.example
    steps = allophones.ALLOPHONES_WITH_MERGER.trace(
        ".".join(map("".join, phonemes(syllabify(word))))
    )
    assert written in [fired.phones for _, _, fired in steps if fired is rule]


def test_all_53_rules_are_there_and_t50_has_its_51_symbols():
    assert {number for number, _ in allophones.RULES} == set(range(1, 54))
    assert len({rule.phones for rule in allophones.ALLOPHONES.rules}) == 51


@pytest.mark.parametrize("row", MEXBET.strip().splitlines())
def test_the_mexbet_papers_examples(row):
    word, t22, t50 = row.split(" | ")
    assert (spoken(word, "t22"), spoken(word, "t50")) == (t22, t50)


def test_rule_36_is_applied_only_on_request():
    assert spoken("enmedio", "t50-mn") == "e . m_n e_7 . D j o"


@pytest.mark.parametrize(
    ("word", "t22"),
    [
        ("sexto", "s e_7 k s . t o"),
        ("oxígeno", "o k . s i_7 . x e . n o"),
        ("xochimilco", "s o . tS i . m i_7 l . k o"),
        ("xilófono", "s i . l o_7 . f o . n o"),
        ("xolos", "S o_7 . l o s"),
        ("xoloescuincle", "S o . l o . e s . k u i_7 n . k l e"),
        ("Ximena", "x i . m e_7 . n a"),
        ("Xavier", "x a . b i e_7 r("),
        ("afromexicanas", "a . f r( o . m e . x i . k a_7 . n a s"),
        ("exhibir", "e k . s i . b i_7 r("),
        ("citlaltépetl", "s i . t l a l . t e_7 . p e . tl"),
        ("deshacer", "d e . s a . s e_7 r("),
        ("subrayar", "s u b . r a . Z a_7 r("),
        ("muy", "m u_7 i"),
        ("fui", "f u i_7"),
        ("y", "i_7"),
        ("fácilmente", "f a_7 . s i l . m e_7 n . t e"),
        ("incremente", "i n . k r( e . m e_7 n . t e"),
    ],
)
def test_the_sounds_of_x_and_other_hard_words(word, t22):
    assert spoken(word, "t22") == t22


def test_ipa():
    assert spoken("chiflando", "ipa") == "t͡ʃ i . ˈ f l a n . d̪ o"
    assert spoken("chiflando", "ipa-narrow") == "t͡ʃ i . ˈ f l̥ a n̪ . d̪ o"


@pytest.mark.parametrize(
    "marked",
    [
        "cAsa",
        "pErro",
        "gAto",
        "cAldo",
        "comIda",
        "teclAdo",
        "ambulAncia",
        "ustEd",
        "relOj",
        "siguiEnte",
        "mUy",
    ],
)
def test_the_stressed_vowel(marked):
    assert mark_stressed_vowel(marked.lower()) == marked


def test_an_accent_gives_way_to_the_capital():
    assert mark_stressed_vowel("¡Avión número 2!") == "¡aviOn nUmero 2!"


@pytest.mark.parametrize(
    "word",
    ["trans-por-te", "des-ha-cer", "pa-ra-no-ia", "ca-í-a", "a-ve-ri-guáis", "que-so", "a-tle-ta"],
)
def test_written_syllables(word):
    assert "-".join(syllabify(word.replace("-", ""))) == word


@pytest.mark.parametrize(("word", "printed"), pairs(TABLE_2))
def test_the_text_transformation(word, printed):
    # The paper shows one row at a time, so its "nociOn" and "sicologIa" keep a c and a g.
    assert transform_text(word, reversible=False) == printed
    assert transform_text(word).isascii()


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.text(LETTERS + "ccllrrguqu ,1", max_size=20))
def test_the_transformation_is_reversible(text):
    assert restore_text(transform_text(text)) == text


@pytest.mark.parametrize(("phoneme", "word"), pairs(CSLU_TABLE_1))
def test_the_worldbet_phonemes(phoneme, word):
    assert phoneme in transcribe(word, "es-MX", "worldbet").phones


@pytest.mark.parametrize(
    ("word", "worldbet"),
    [
        ("sol", "s o l"),
        ("él", "' e l"),
        ("cantan", "' k a n . t a n"),
        ("abril", "a . ' b r( i l"),
        ("feliz", "f e . ' l i s"),
        ("caía", "k a . ' i . a"),
        ("poeta", "' p o e . t a"),  # Table 2 lets o stand before e
        ("instante", "i n s . ' t a n . t e"),
        ("stop", "s t o p"),
    ],
)
def test_cslu_syllables_and_stress(word, worldbet):
    assert spoken(word, "worldbet") == worldbet


def test_duration_factors():
    def factors(word):
        return duration_factors(transcribe(word, "es-MX", "worldbet"))

    assert factors("acabar") == (1.12, 0.82, 0.82, 0.68, 0.68, 0.68)
    assert factors("tren") + factors("trans") == (0.66,) * 4 + (0.54,) * 5
    assert factors("sprints") == (0.5,) * 7


@pytest.mark.parametrize(
    ("right", "wrong"),
    pairs("""vaca:baca hacer:aser zapato:sapato calle:caye gente:jente queso:keso campo:canpo
    enviar:embiar hielo:yelo excelente:exelente explicar:esplicar conexión:coneccion México:mejico
    guitarra:gitarra vergüenza:verguensa alrededor:alrrededor escena:esena muy:mui año:ano
    huevo:webo inmenso:immenso deshacer:desaser"""),
)
def test_confusable_spellings_share_a_key(right, wrong):
    assert sound_key(right, "es-MX") == sound_key(wrong, "es-MX")


@pytest.mark.parametrize(
    ("one", "other"), pairs("casa:caja gato:jato coro:choro cama:cana ola:olla")
)
def test_other_words_do_not(one, other):
    assert sound_key(one, "es-MX") != sound_key(other, "es-MX")


def test_loanwords():
    foreign = "whisky marketing Smith show pizza stop hobby club"
    native = "transporte kilómetro deshacer náhuatl estadounidense rey reloj acción güero"
    assert [word for word in f"{foreign} {native}".split() if is_loanword(word)] == foreign.split()


@settings(derandomize=True, max_examples=400, deadline=None)
@given(any_text)
def test_any_string_has_a_key_and_a_well_formed_transcription(text):
    assert " " not in sound_key(text, "es-MX")
    for alphabet in available_alphabets("es-MX"):
        _, syllables, stress, _ = transcribe(text, "es-MX", alphabet)
        assert all(syllables)
        assert stress is None or stress < len(syllables)
        assert "ipa" in alphabet or "".join(sum(syllables, ())).isascii()


@pytest.mark.parametrize(("level", "floor"), [("t22", 0.992), ("t50", 0.983)])
def test_agreement_with_fonetica3(shared, level, floor):
    assert phonetics_es.mexbet(shared, level).rate >= floor


def test_agreement_with_pylabeador(shared):
    assert phonetics_es.written_syllables(shared).rate >= 0.997
