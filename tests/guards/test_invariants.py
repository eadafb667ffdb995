"""What holds for any text, tried on seeded mixtures of prose, errors, markup and debris."""

import random
import re
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from speller import METHODS, Speller, add_errors
from speller.changes import Change, combined
from speller.methods.protocol import ScoredCandidate
from speller.text.case import strip_accents
from speller.text.edits import apply

PROSE = {
    "pt-BR": [
        "Comprei o micro-ondas ontem e vou devolvê-lo amanhã, porque não é o que eu queria.",
        "Ele levou o carro, deixando-o na rua, e a gente só soube na segunda-feira.",
        "Tive a ideia de pôr o anti-inflamatório na mala, mas eles veem tudo no voo.",
        "A geleia está ótima, apesar de você achar a frequência de entrega péssima.",
    ],
    "es-MX": [
        "Él me dijo que iba a comprármelo, pero todavía no sé cuándo llegará el envío.",
        "Sigo esperándolo y también quiero saber por qué está tan caro el teléfono.",
    ],
    "gl": [
        "Mercámolo onte e díxenlle que aínda non chegara, pero tamén é moi barato.",
        "Gustoume moito a película e quero volver vela mañá coa miña irmá.",
    ],
}
PROTECTED = ["<b>", '<a title="nao sei">', "{usuario}", "%(preco)s", "`funcao x`", "[USUARIO]"]
PROTECTED += ["\n```\nnao mexa\n```\n", "jÃ¡", "exce-\nlente", "docs/pagina"]
DEBRIS = ["PF", "2 tb", "X", "Q", "vc", "d+", "n~ao", "e", "a", "de", "p/", "\n", "😀", "\t", "..."]
DEBRIS += ["PP-Prefiere", "casa-Y", "vendendo-o", "idéia", "vôo", "microondas", "lingüiça"]
DEBRIS += ["the cover is too loose", "ella nunca me contestó", "bom.con", "EH MT BOM", "por que"]
ABOLISHED = re.compile(r"[gq]ü|éia|ôo|êem|microon|antiin|^pára$")
ATTACHED = re.compile(r"\w+ndo-([oa]s?)")
SPELLERS = [(language, "boosted") for language in PROSE] + [("pt-BR", m) for m in METHODS[1:]]


def mixtures(language, count):
    chance = random.Random(language)
    for noisy in add_errors(chance.choices(PROSE[language], k=count), language):
        tokens = list(noisy.tokens)[chance.randrange(6) :]
        for piece in chance.choices(PROTECTED + DEBRIS, k=chance.randrange(5)):
            tokens.insert(chance.randrange(len(tokens) + 1), piece)
        yield " ".join(tokens)


@cache
def checked(language, method):
    speller = Speller(language, method=method)
    texts = list(mixtures(language, 600 if method == "boosted" else 80))
    found = list(zip(texts, speller.check_many(texts), strict=True))
    assert sum(len(corrections) for _, corrections in found) > len(texts) / 2
    return speller, found


def letters(text):
    return re.sub(r"[\W_]", "", strip_accents(text.lower()))


@pytest.mark.parametrize(("language", "method"), SPELLERS)
class TestMixedText:
    def test_no_word_or_pronoun_is_deleted(self, language, method):
        for _, corrections in checked(language, method)[1]:
            for c in corrections:
                parts, new = re.split(r"[\s-]+", c.original), letters(c.replacement)
                assert new
                if len(parts) > 1:
                    assert new not in (letters("".join(parts[1:])), letters("".join(parts[:-1]))), c
                if pronoun := ATTACHED.fullmatch(c.original):
                    assert new.endswith("ndo" + pronoun[1]), c

    def test_nothing_touches_or_joins_across_a_protected_span(self, language, method):
        for text, corrections in checked(language, method)[1]:
            for span in re.finditer("|".join(map(re.escape, PROTECTED)), text):
                assert all(c.end <= span.start() or span.end() <= c.start for c in corrections)

    def test_every_new_word_is_known_and_in_todays_spelling(self, language, method):
        speller, found = checked(language, method)
        words = {w for _, cs in found for c in cs for w in c.replacement.lower().split()}
        assert {word for word in words if word not in speller} == set()
        assert language != "pt-BR" or not list(filter(ABOLISHED.search, words))

    def test_correcting_the_output_changes_nothing(self, language, method):
        speller, found = checked(language, method)
        outputs = [apply(text, corrections) for text, corrections in found]
        assert list(speller.correct_many(outputs)) == outputs


@pytest.mark.parametrize(("language", "method"), SPELLERS)
def test_no_public_method_raises(language, method):
    speller = checked(language, method)[0]
    signs = st.text("aeãÃq_-~´+<>{}[]`\\/.'\" \n\ud800İ", max_size=8)
    pieces = st.sampled_from([*PROTECTED, *DEBRIS, " ", " a gente", "nao "]) | signs | st.text()

    @settings(max_examples=40, deadline=None, derandomize=True, database=None)
    @given(st.lists(pieces, max_size=8))
    def run(tokens):
        text = "".join(tokens)
        assert apply(text, speller.check(text)) == speller.correct(text)
        assert all(text[e.start : e.end] == e.original for e in speller.explain(text))
        assert len(speller.correct_tokens(tokens)) == len(tokens)
        assert all(c.start < c.end <= len(tokens) for c in speller.check_tokens(tokens))
        assert all(suggestion.word for suggestion in speller.suggest(text))
        assert (text in speller) in (True, False)

    run()


def random_changes(text, chance):
    cuts = sorted(chance.sample(range(len(text) + 1), 2 * chance.randrange(len(text) // 3)))
    return [
        Change(a, b, text[a:b], new, [ScoredCandidate(new, 0.5, ("edit",))], False)
        for a, b in zip(cuts[::2], cuts[1::2], strict=True)
        for new in ["".join(chance.choices("xyz", k=chance.randint(1, 4)))]
    ]


def test_two_readings_combine_into_one():
    chance, text = random.Random(0), "abcdefghijklmnop"
    for _ in range(500):
        first = random_changes(text, chance)
        middle = apply(text, first)
        second = random_changes(middle, chance) if len(middle) > 2 else []
        both = combined(text, first, second)
        assert apply(text, both) == apply(middle, second)
        assert all(text[change.start : change.end] == change.original for change in both)
