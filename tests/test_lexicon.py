"""The stored lexicon and its rules, on small word lists."""

import json
import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from speller.errors import InputError, PackError
from speller.pack.lexicon import UNSEEN, Entry, Lexicon
from speller.pack.lexicon_rules import Ending, Prefix
from speller.training import lexicon as lexicon_builder
from speller.training.lexicon import Morphology, Usage, write_lexicon, zipf

FREQUENCY = {
    "você": 6.5,
    "voce": 5.0,
    "casa": 5.5,
    "tempo": 5.4,
    "passa": 5.0,
    "passatempo": 3.0,
    "formatar": 3.2,
    "levar": 5.1,
    "levá-lo": 3.9,
    "rápido": 4.8,
    "merda": 5.0,
    "samsung": 4.0,
}
VALID = [word for word in FREQUENCY if word not in ("voce", "levá-lo", "samsung")]
VALID += ["casas", "ha"]
MORPHOLOGY = Morphology(
    endings=[
        Ending("á-lo", "ar", "infinitive", 2.0),
        Ending("inho", "o", "noun"),
        Ending("inha", "a", "noun", condition="da$"),
    ],
    prefixes=[Prefix("super", "[^r]"), Prefix("super-", "r")],
    hosts={
        "infinitive": {"formatar": "formatar", "levar": "levar"},
        "noun": {"rapido": "rápido", "merda": "merda", "casa": "casa"},
    },
)


def write(folder, valid=VALID, **options):
    usage = Usage(FREQUENCY, {"você": 6.0}, {"house": 5.7, "samsung": 4.1}, {"samsung": 0.98})
    write_lexicon(
        folder,
        valid,
        usage=usage,
        morphology=MORPHOLOGY,
        listed=["Samsung"],
        never_offer=["merda"],
        rejected=["ha", "supercasa"],
        **options,
    )
    return Lexicon(folder)


@pytest.fixture(scope="module")
def lexicon(tmp_path_factory):
    return write(tmp_path_factory.mktemp("lexicon"))


def test_entries_give_back_what_was_written(lexicon):
    assert lexicon.entry("você") == Entry(True, True, 6.5, 6.0, 0, 0, False, False)
    assert lexicon.entry("samsung") == Entry(True, True, 4.0, 0, 4.1, 0.98, True, False)
    assert lexicon.entry("voce") == Entry(False, False, 5.0, 0, 0, 0, False, False)
    assert lexicon.entry("house") == Entry(False, False, 0, 0, 5.7, 0, False, False)
    assert lexicon.entry("xyz") == UNSEEN
    assert 0 < lexicon.entry("casas").frequency < 1.5


@pytest.mark.parametrize(
    "word", ["formatá-lo", "rapidinho", "supertempo", "super-rápido", "casa-tempo"]
)
def test_rules_accept(lexicon, word):
    entry = lexicon.entry(word)
    assert entry.known and entry.derived and entry.offered and 0 < entry.frequency < 1.5


@pytest.mark.parametrize(
    "word",
    [
        *("formata-lo", "casá-lo", "á-lo", "rápidinho", "superrápido", "casa-", "casa-voce"),
        "rapido",  # a bound stem is no word
        "casinha",  # fails the ending's condition
        "passa-tempo",  # the closed form is the word
        *("ha", "supercasa"),  # rejected, though a list and a rule have them
    ],
)
def test_rules_refuse(lexicon, word):
    assert word not in lexicon


def test_an_attested_form_that_a_rule_accepts_is_stored(lexicon):
    assert lexicon.entry("levá-lo") == Entry(True, True, 3.9, 0, 0, 0, False, False)
    assert dict(lexicon.offered())["levá-lo"] == 3.9


@pytest.mark.parametrize("word", ["merda", "merdinha", "supermerda", "casa-merda"])
def test_an_obscenity_and_what_is_made_of_it_are_known_but_not_offered(lexicon, word):
    assert word in lexicon and not lexicon.entry(word).offered


def test_only_the_commonest_are_offered(tmp_path):
    lexicon = write(tmp_path, most_offered=3)
    assert dict(lexicon.offered()) == {"você": 6.5, "casa": 5.5, "tempo": 5.4}
    assert set(dict(lexicon.valid())) == {*VALID, "samsung", "levá-lo"} - {"ha"}
    assert len(lexicon) == len(VALID) + 1


def test_prefixes_are_attested_known_words(lexicon):
    assert lexicon.prefixes("passatempos") == ["passa", "passatempo"]
    assert lexicon.prefixes("casasgrandes") == ["casa"]
    assert lexicon.prefixes("vocesabe") == []


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.text(st.characters() | st.sampled_from("-\0\ud800"), max_size=8))
def test_no_string_raises_or_passes_for_a_word(lexicon, text):
    assert lexicon.entry(f"casa\0{text}") == UNSEEN
    assert lexicon.entry(f"{text}-\0á-lo") == UNSEEN
    assert lexicon.prefixes(f"\0{text}") == []


def test_a_word_list_and_counts_are_enough(tmp_path):
    usage = Usage.from_counts({"Gato": 400, "gato": 500, "gatto": 100})
    write_lexicon(tmp_path / "new", ["GATO", "ca\u0303o", ""], usage=usage)
    lexicon = Lexicon(tmp_path / "new")
    assert dict(lexicon.valid()) == {"gato": 8.95, "cão": 1.0}
    assert lexicon.entry("gatto") == Entry(False, False, 8.0, 8.0, 0, 0, False, False)
    assert sorted(path.name for path in (tmp_path / "new").iterdir()) == sorted(Lexicon.FILES)


def test_zipf_is_log10_per_billion():
    assert zipf({"a": 1, "b": 999, "c": 0}) == pytest.approx({"a": 6, "b": 8.9996}, abs=1e-4)


def test_the_files_do_not_depend_on_the_order_of_the_words(tmp_path):
    write(tmp_path / "a")
    write(tmp_path / "b", VALID[::-1])
    for name in Lexicon.FILES:
        assert (tmp_path / "a" / name).read_bytes() == (tmp_path / "b" / name).read_bytes()


def test_too_many_profiles_are_rounded_but_never_to_absent(tmp_path, monkeypatch):
    monkeypatch.setattr(lexicon_builder, "MOST_PROFILES", 30)
    frequency = {f"w{step}": step / 20 for step in range(1, 80)} | {"common": 6.35}
    write_lexicon(tmp_path, frequency, usage=Usage(frequency))
    stored = dict(Lexicon(tmp_path).valid())
    assert len(set(stored.values())) <= 30 and min(stored.values()) > 0
    assert stored == pytest.approx(frequency, abs=0.16) and stored["common"] == 6.35


def test_a_worker_process_can_receive_it(lexicon):
    assert pickle.loads(pickle.dumps(lexicon)).entry("você") == lexicon.entry("você")


def test_a_failed_write_leaves_the_old_lexicon(tmp_path):
    write(tmp_path)
    with pytest.raises(InputError, match="at least one valid word"):
        write_lexicon(tmp_path, [])
    with pytest.raises(InputError, match="verb"):
        write_lexicon(tmp_path, ["a"], morphology=Morphology([Ending("-se", "", "verb")]))
    assert "você" in Lexicon(tmp_path)


@pytest.mark.parametrize("name", Lexicon.FILES)
@pytest.mark.parametrize("damage", ["missing", "empty", "cut"])
def test_a_damaged_file_gets_a_clear_error(tmp_path, name, damage):
    write(tmp_path)
    content = (tmp_path / name).read_bytes()
    (tmp_path / name).unlink()
    if damage != "missing":
        (tmp_path / name).write_bytes(content[: len(content) // 2] if damage == "cut" else b"")
    with pytest.raises(PackError, match="missing or damaged"):
        Lexicon(tmp_path)


def test_damaged_rules_get_a_clear_error(tmp_path):
    write(tmp_path)
    header = json.loads((tmp_path / "lexicon.json").read_bytes())
    (tmp_path / "lexicon.json").write_text(json.dumps(header | {"classes": []}))
    with pytest.raises(PackError, match="missing or damaged"):
        Lexicon(tmp_path).entry("xyz")
