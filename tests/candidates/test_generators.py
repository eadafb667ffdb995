"""Each generator alone, and the shortlist that they feed, with the shipped Portuguese pack."""

import pytest

from speller.candidates import (
    diacritic,
    edit,
    hyphens,
    phonetic,
    respelling,
    slang,
    spacing,
    swallowed,
    syllables,
)
from speller.candidates.offered import Offers
from speller.candidates.shortlist import NARROW, SOURCES, shortlist
from speller.pack.hashes import pair_hash, word_hash
from speller.pack.pack import Pack
from speller.pack.vocabulary import Vocabulary


@pytest.fixture(scope="module")
def pack():
    return Pack.open("pt-BR")


@pytest.mark.parametrize(
    ("generate", "typed", "proposed", "not_proposed"),
    [
        (edit.generate, "prodto", "produto", "produtor de"),
        (edit.generate, "casa", "caça", "casa"),
        (phonetic.generate, "duréquis", "durex", "duros"),
        (phonetic.generate, "xuva", "chuva", "luva"),
        (diacritic.generate, "duvida", "dúvida", "devida"),
        (diacritic.generate, "ótímo", "ótimo", "ótímo"),
        (slang.generate, "vc", "você", "vc"),
        (slang.generate, "muuuito", "muito", "muuito"),
        (slang.generate, "carrrro", "carro", "carrro"),
        (spacing.generate, "muitobom", "muito bom", "muit obom"),
        (hyphens.generate, "comprala", "comprá-la", "compra-la"),
        (hyphens.merges, "segunda feira", "segunda-feira", "segundafeira"),
        (hyphens.merges, "a pesar", "apesar", "a-pesar"),
        (hyphens.merges, "lavar las", "lavá-las", "lavar-las"),
        (hyphens.merges, "anti roubo", "antirroubo", "anti-roubo"),
        (hyphens.merges, "materia prima", "matéria-prima", "materia-prima"),
        (hyphens.generate, "ultra-secreto", "ultrassecreto", "ultrasecreto"),
        (hyphens.generate, "microorganismos", "micro-organismos", "micro organismos"),
        (hyphens.generate, "mão-de-obra", "mão de obra", "mãodeobra"),
        (respelling.generate, "fexado", "fechado", "fixado"),
        (respelling.generate, "pençar", "pensar", "pescar"),
        (syllables.generate, "cardeno", "caderno", "cardeno"),
        (syllables.generate, "tefelone", "telefone", "tefelone"),
        (syllables.generate, "qualidadade", "qualidade", "qualidadade"),
        (syllables.generate, "sastifação", "satisfação", "sastifação"),
        (syllables.generate, "eletrotronico", "eletrônico", "eletrotronico"),
        (swallowed.generate, "contalidade", "contabilidade", "contalidade"),
        (spacing.runs, "tudodebom", "tudo de bom", "tudo debom"),
        (diacritic.by_rule, "formata-las", "formatá-las", "formata-las"),
    ],
)
def test_a_generator_proposes_its_own_kind(pack, generate, typed, proposed, not_proposed):
    found = generate(typed, pack)
    assert proposed in found
    assert not_proposed not in found


@pytest.mark.parametrize(
    ("typed", "best", "source"),
    [
        ("prodto", "produto", "edit"),
        ("voce", "você", "diacritic"),
        ("vc", "você", "slang"),
        ("oque", "o que", "spacing"),
        ("mais", "mas", "confusion"),
        ("duréquis", "durex", "phonetic"),
    ],
)
def test_the_shortlist_puts_the_likeliest_first(pack, typed, best, source):
    candidates = shortlist(typed, pack)
    assert candidates[0].word == best
    assert source in SOURCES[candidates[0].sources]
    priors = [candidate.prior for candidate in candidates]
    assert priors == sorted(priors, reverse=True)
    assert priors == pytest.approx([c.frequency - c.cost for c in candidates])
    assert len(candidates) <= NARROW.most


def test_the_quick_test_of_a_form_agrees_with_the_lexicon(pack):
    added = Vocabulary({"zapzapear": 3.0}, {"blorf": 3.0}, ("mesa",))
    pack = Pack(pack.folder, pack.manifest, added)
    stored, derived = ["casa", "zapzapear"], ["formatá-las", "tecladinhos", "teclado-gato"]
    others = ["mesa", "blorf", "merda", "tecla-", "cazza", "de novo", "formata-las", "", "дом"]
    forms = stored + derived + others
    assert Offers(pack).among(forms) == stored + derived
    assert [form for form in forms if pack.entry(form).offered] == stored + derived


def test_a_common_word_has_no_rival_unless_one_was_learnt(pack):
    assert shortlist("geladeira", pack) == []
    [learnt] = shortlist("geladeira", pack, NARROW, ["freezer"])
    assert (learnt.word, SOURCES[learnt.sources]) == ("freezer", ("learnt",))


def words_for(typed, language="pt-BR"):
    return [candidate.word for candidate in shortlist(typed, Pack.open(language))]


@pytest.mark.parametrize(
    ("language", "typed", "meant"),
    [
        ("pt-BR", "comprar", "compra"),
        ("pt-BR", "precisa", "precisar"),
        ("pt-BR", "da", "dar"),
        ("pt-BR", "gostão", "gostam"),
        ("pt-BR", "pesão", "pesam"),
        ("pt-BR", "arvore", "árvore"),
        ("pt-BR", "mortandela", "mortadela"),
        ("pt-BR", "parcelamente", "parcelamento"),
        ("pt-BR", "frequemente", "frequentemente"),
        ("pt-BR", "auto-escola", "autoescola"),
        ("es-MX", "cansao", "cansado"),
        ("es-MX", "nocheeees", "noches"),
        ("es-MX", "muxaaas", "muchas"),
        ("es-MX", "kemao", "quemado"),
        ("es-MX", "noloveo", "no lo veo"),
        ("es-MX", "prestamelo", "préstamelo"),
        ("gl", "mandamoscho", "mandámoscho"),
    ],
)
def test_the_word_meant_is_weighed(language, typed, meant):
    assert meant in words_for(typed, language)


@pytest.mark.parametrize(
    ("pair", "indexed"),
    [
        ("guarda chuva", True),
        ("placa mae", True),
        ("troca lo", True),
        ("trata se", True),
        ("anti aderente", True),
        ("super rápido", False),
        ("bem vindos", True),
        ("bem feito", False),
        ("muito bom", False),
        ("de novo", False),
    ],
)
def test_the_merge_pairs_hold_what_is_typed_apart(pack, pair, indexed):
    key = pair_hash(*map(word_hash, pair.split()))
    assert (pack.merge_pairs.find(key) >= 0) == indexed


@pytest.mark.parametrize("verb", ["levando", "levou", "tornando", "mostrou", "chamava", "deixo"])
@pytest.mark.parametrize("pronoun", ["o", "a", "os", "se", "me", "lhe"])
def test_no_candidate_loses_a_pronoun(verb, pronoun):
    typed = f"{verb}-{pronoun}"
    assert all(word.endswith(f"-{pronoun}") for word in words_for(typed))


@pytest.mark.parametrize(
    ("language", "typed", "barred"),
    [
        ("pt-BR", "governo-e", "governo"),
        ("es-MX", "salarios-y", "salarios"),
        ("es-MX", "regañarlo", "regañar"),
        ("gl", "desacougante", "des acougante"),
        ("es-MX", "desgobiernno", "des gobierno"),
        ("pt-BR", "asterístico", "austerístico"),
    ],
)
def test_no_candidate_drops_a_word_or_is_made_up(language, typed, barred):
    assert barred not in words_for(typed, language)


@pytest.mark.parametrize(
    ("language", "typed", "meant"),
    [
        ("pt-BR", "paralepipedo", "paralelepípedo"),
        ("pt-BR", "hipopotamomo", "hipopótamo"),
        ("pt-BR", "oftalmogista", "oftalmologista"),
        ("pt-BR", "eritrocina", "eritromicina"),
        ("pt-BR", "ornitorrinconco", "ornitorrinco"),
        ("pt-BR", "reinvidicar", "reivindicar"),
        ("es-MX", "probalidad", "probabilidad"),
        ("es-MX", "refrigedor", "refrigerador"),
        ("es-MX", "murciégalo", "murciélago"),
        ("gl", "competividade", "competitividade"),
        ("gl", "biblioteteca", "biblioteca"),
    ],
)
def test_a_syllable_lost_doubled_or_disordered_counts_as_one_slip(language, typed, meant):
    costs = {c.word: c.cost for c in shortlist(typed, Pack.open(language))}
    assert costs[meant] <= 4.4


def test_a_syllable_like_its_neighbour_is_the_likelier_to_be_lost(pack):
    echo = swallowed.generate("dificuldes", pack)["dificuldades"]
    assert echo < swallowed.generate("aspidores", pack)["aspiradores"]
    assert "transporte" not in swallowed.generate("traporte", pack)  # ns is no syllable


@pytest.mark.parametrize(
    ("language", "typed", "own"),
    [
        ("pt-BR", "merdaaaa", "merda"),
        ("pt-BR", "cuzao", "cuzão"),
        ("pt-BR", "mudaramos", "mudáramos"),
        ("es-MX", "mierdaaa", "mierda"),
        ("es-MX", "tejeriais", "tejeríais"),
    ],
)
def test_a_word_that_is_never_offered_is_still_the_writers_own(language, typed, own):
    assert not Pack.open(language).entry(own).offered
    assert own in words_for(typed, language)


@pytest.mark.parametrize(("typed", "barred"), [("merdsa", "merda"), ("arvoreee", "arvore")])
def test_but_it_is_not_the_correction_of_another_slip(typed, barred):
    assert barred not in words_for(typed)


def test_a_word_that_the_user_only_keeps_is_not_offered(pack):
    kept = Pack(pack.folder, pack.manifest, Vocabulary(known={"zorblá": 4.0}))
    assert "zorblá" not in [
        c.word for typed in ("zorbla", "zorblááá") for c in shortlist(typed, kept)
    ]


@pytest.mark.parametrize(("typed", "barred"), [("aiiiii", "a"), ("ohhhh", "o"), ("uiiiii", "um")])
def test_no_candidate_drops_a_stretched_letter(typed, barred):
    assert barred not in words_for(typed)


def test_a_stretched_letter_may_be_a_misspelt_sound():
    assert "feliz" in words_for("felissss")
