"""Hunspell expansion, the recipe on a toy language, and the consistency of the curated lists."""

import lzma
import unicodedata

import pytest

from lexicon import paradigms, slips
from lexicon.build import assemble
from lexicon.hunspell import Hunspell
from lexicon.neighbours import Neighbours
from lexicon.recipe import HERE, Recipe, alternatives, without_marks
from lexicon.usage import Measures, measure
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
    *("casa/S", "casal/S", "árvore/S", "merda/S", "só", "SO", "Lima", "vc", "zzq", "lerva"),
    *("levar/VRN", "lévar/!B", "releve/*", "arvorar/V"),
]
LISTS = {
    "recipe.ini": """[lexicon]
dictionary = toy
foreign = 100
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
    "misspellings.tsv": "lerva\tlevar",
    "slips.txt": "casal",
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


def source(root, name, lines, *, noisy, author="people"):
    path = root / f"{name}.txt.xz"
    path.write_bytes(lzma.compress("\n".join(lines).encode()))
    return Source("xx", name, path, name, 1, noisy, False, "", "", author)


@pytest.fixture(scope="module")
def toy(root):
    edited = [f"Vou levar só a árvore da casa de Zuleide {number}" for number in range(20)]
    edited += [f"Tem a fritadeira, a fritadera e o casal {number}" for number in range(4)]
    edited += [line for n in range(200) if part_of(line := f"reservada {n}") != "train"]
    sources = [
        source(root, "edited", edited, noisy=False),
        source(root, "shop", [f"A fritadeira de Zuleide {n}" for n in range(9)], noisy=False),
        source(root, "ads", ["Uma fritadera"], noisy=False),
        source(root, "chat", [f"vc viu a caza {number}" for number in range(5)], noisy=True),
        source(root, "posts", ["a pipoqueira da cassa, vc viu"], noisy=False, author="model"),
    ]
    recipe = Recipe("xx", root)
    measures = measure(recipe, sources)
    found = paradigms.read(recipe, root, measures.if_valid())
    bearers = {"jandira": 900, "levir": 900, "lavar": 50_000, "casá": 900, "xuleica": 20}
    assemble(recipe, measures, found, root / "out", bearers)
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
    "word", ["so", "lerva", "vc", "caza", "casais", "levá", "léva", "levamo", "leva-lo", "zzq"]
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


@pytest.mark.parametrize("word", ["arvore", "casal"])
def test_a_valid_form_that_is_mostly_a_slip_is_known_but_rare(toy, word):
    entry = toy.entry(word)
    assert entry.known and not entry.offered
    assert entry.frequency < 1.5 and entry.edited == 0


def test_running_text_adds_words_but_not_their_misspellings(toy):
    assert toy.entry("fritadeira").offered
    assert "fritadera" not in toy


def test_model_written_text_adds_words_unless_one_use_may_be_a_slip(toy):
    assert toy.entry("pipoqueira").offered
    assert "cassa" not in toy


def test_listed_names_are_known_unless_they_could_hide_a_slip(toy):
    assert toy.entry("jandira")[:2] == (True, False)
    assert toy.entry("jandira").capitalised == 1
    assert "lavar" in toy, "one edit from `levar`, but many bear it"
    assert not any(name in toy for name in ("levir", "casá", "xuleica"))


@pytest.mark.parametrize(
    ("word", "near"),
    [("prato", 0), ("prto", 5), ("pratos", 5), ("parto", 5), ("práta", 5), ("patro", 0)],
)
def test_neighbours_are_one_edit_away(word, near):
    assert Neighbours({"prato": 5}).commonest(word) == near


def test_a_seldom_used_form_that_people_type_too_often_is_a_slip():
    forms = {"reponde": 0.6, "repondo": 0.6, "responde": 1.4}
    found = paradigms.Paradigms(forms, set(forms), set(forms))
    found.affix_use = {"reponde": 0.05, "repondo": 0.6, "responde": 0.9}
    measures = Measures({"reponde": 2.3, "repondo": 2.3, "responde": 4.8}, {"responde": 4.8})
    neighbours = Neighbours({"responde": 4.8, "respondo": 4.5})
    assert slips.among_forms(found, measures, slips.Twins((), measures), neighbours) == {"reponde"}


def test_braces_expand():
    assert alternatives("inh{o,a}{,s}") == ["inho", "inhos", "inha", "inhas"]


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_tables_hold_distinct_pairs(language):
    recipe = Recipe(language)
    for name in ("slang.tsv", "confusions.tsv", "misspellings.tsv"):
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
    wrong = set(recipe.words("reject.txt")) | {row[0] for row in recipe.rows("misspellings.tsv")}
    assert right & wrong == set()
    assert {row[1] for row in recipe.rows("misspellings.tsv")} & wrong == set()
    grammar = {tuple(row) for row in recipe.rows("grammar.tsv")}
    assert grammar == {pair[::-1] for pair in grammar}
    assert not grammar & {tuple(row) for row in recipe.rows("variants.tsv")}
    assert right & chat <= set(recipe.settings["slang_homographs"].split()) <= chat
    meant = {word for _, reading in recipe.rows("slang.tsv") for word in reading.split()}
    assert meant & set(recipe.words("never-offer.txt")) == set()
    for path in recipe.folder.iterdir():
        assert unicodedata.is_normalized("NFC", path.read_text(encoding="utf-8"))
