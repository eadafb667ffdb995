"""Hunspell expansion, the recipe on a toy language, and the consistency of the curated lists."""

import lzma
import unicodedata

import pytest

from lexicon import paradigms
from lexicon.build import assemble
from lexicon.hunspell import Hunspell
from lexicon.recipe import HERE, Recipe, alternatives, without_marks
from lexicon.usage import measure
from lm.sources import Source, part_of
from speller.errors import InputError, OptionError
from speller.pack.lexicon import Lexicon

spylls = pytest.importorskip("spylls.hunspell")
pytest.importorskip("wordfreq")

AFFIXES = """SET UTF-8
NEEDAFFIX !
FORBIDDENWORD *
PFX R Y 1
PFX R 0 re .
SFX S Y 2
SFX S 0 s [aeo]
SFX S l is al
SFX V Y 4
SFX V r 0 ar
SFX V ar e ar
SFX V ar á ar
SFX V r dor/S ar
SFX N N 1
SFX N r ção ar
SFX B Y 1
SFX B ar a/!P ar
SFX P Y 1
SFX P 0 mo a
"""
WORDS = [
    *("casa/S", "casal/S", "árvore/S", "merda/S", "só", "SO", "Lima", "vc", "zzq"),
    *("levar/VRN", "lévar/!B", "releve/*", "arvorar/V"),
]
LISTS = {
    "recipe.ini": """[lexicon]
dictionary = toy
foreign = 100
most_valid = 1000
most_offered = 1000
least_unknown = 1
least_listed = 2.3
pronoun_flags = P
skip_entries = ^zzq/
skip_forms = ar>.*á$
[weights]
[host infinitive]
flags = V
lemma_only = yes
[host stressed]
flags = V
word = (e)va$
""",
    "words.txt": "# a comment\napp Samsung",
    "never-offer.txt": "merda",
    "reject.txt": "casais",
    "slang.tsv": "vc\tvocê",
    "endings.tsv": "á-{lo,la}\tar\tinfinitive\t2\nte\t0\tstressed\t2",
    "prefixes.tsv": "ex-\t.",
    "pronouns.txt": "-lo",
}
LANGUAGES = sorted(path.parent.name for path in HERE.glob("*/recipe.ini"))


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    root = tmp_path_factory.mktemp("recipe")
    (root / "toy.aff").write_text(AFFIXES, encoding="utf-8")
    (root / "toy.dic").write_text("\n".join([str(len(WORDS)), *WORDS]), encoding="utf-8")
    (root / "xx").mkdir()
    for name, text in LISTS.items():
        (root / "xx" / name).write_text(text, encoding="utf-8")
    return root


def source(root, name, lines, *, noisy):
    path = root / f"{name}.txt.xz"
    path.write_bytes(lzma.compress("\n".join(lines).encode()))
    return Source("xx", name, path, name, 1, noisy, False, "", "")


@pytest.fixture(scope="module")
def toy(root):
    edited = [f"Vou levar só a árvore da casa de Zuleide {number}" for number in range(20)]
    edited += [line for n in range(200) if part_of(line := f"reservada {n}") != "train"]
    sources = [
        source(root, "edited", edited, noisy=False),
        source(root, "chat", [f"vc viu a caza {number}" for number in range(5)], noisy=True),
    ]
    recipe = Recipe("xx", root)
    measures = measure(recipe, sources)
    assemble(recipe, measures, paradigms.read(recipe, root, measures.if_valid()), root / "out")
    return Lexicon(root / "out")


def test_expansion_gives_the_words_that_hunspell_accepts(root):
    forms = list(Hunspell(root / "toy.dic").forms())
    words = {form.word for form in forms if not form.bound}
    assert {"casais", "levador", "relevá", "levação", "lévamo"} <= words
    assert not {"casals", "releve", "relevação", "levadors"} & words
    assert {form.word for form in forms if form.bound} == {"lévar", "léva"}
    checker = spylls.Dictionary.from_files(str(root / "toy"))
    assert [word for word in words if not checker.lookup(word)] == []


def test_a_missing_or_broken_dictionary_gets_a_clear_error(tmp_path):
    with pytest.raises(InputError, match=r"none\.aff is missing"):
        Hunspell(tmp_path / "none")
    (tmp_path / "bad.aff").write_text("SFX A Y many\n")
    (tmp_path / "bad.dic").write_text("1\nword/A\n")
    with pytest.raises(InputError, match="not a valid Hunspell dictionary"):
        Hunspell(tmp_path / "bad")


def test_an_unknown_language_names_the_valid_ones():
    with pytest.raises(OptionError, match="pt-BR"):
        Recipe("tlh")


@pytest.mark.parametrize(
    "word", ["casas", "relevar", "levá-la", "relevá-lo", "lévamo", "lévate", "ex-casa", "zuleide"]
)
def test_the_recipe_knows(toy, word):
    assert word in toy


@pytest.mark.parametrize(
    "word", ["so", "arvore", "vc", "caza", "casais", "levá", "léva", "levamo", "leva-lo", "zzq"]
)
def test_the_recipe_refuses(toy, word):
    assert word not in toy


def test_the_recipe_records_usage(toy):
    assert toy.entry("caza").frequency > 0 == toy.entry("caza").edited
    assert toy.entry("reservada").frequency == 0, "held-out lines must not be counted"
    assert toy.entry("the").foreign > 7
    assert [toy.entry(w).capitalised for w in ("lima", "samsung", "casa", "app")] == [1, 1, 0, 0]
    assert toy.entry("app").listed and not toy.entry("casa").listed
    assert "merdas" in toy and not toy.entry("merdas").offered
    assert 1.5 > toy.entry("levador").frequency > toy.entry("arvorador").frequency > 0


def test_braces_expand():
    assert alternatives("inh{o,a}{,s}") == ["inho", "inhos", "inha", "inhas"]


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_tables_hold_distinct_pairs(language):
    recipe = Recipe(language)
    for name in ("slang.tsv", "confusions.tsv"):
        rows = [tuple(row) for row in recipe.rows(name)]
        assert len(set(rows)) == len(rows) > 0
        assert [row for row in rows if len(row) != 2 or not row[0].islower()] == []
    for typed, meant in recipe.rows("confusions.tsv"):
        assert without_marks(typed) != without_marks(meant)
        assert typed.count(" ") <= 1 and meant.count(" ") <= 1


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_lists_agree(language):
    recipe = Recipe(language)
    right = {word.lower() for word in recipe.words("words.txt")}
    chat = {row[0] for row in recipe.rows("slang.tsv")}
    assert right & set(recipe.words("reject.txt")) == set()
    assert right & chat <= set(recipe.settings["slang_homographs"].split()) <= chat
    meant = {word for _, reading in recipe.rows("slang.tsv") for word in reading.split()}
    assert meant & set(recipe.words("never-offer.txt")) == set()
    for path in recipe.folder.iterdir():
        assert unicodedata.is_normalized("NFC", path.read_text(encoding="utf-8"))
