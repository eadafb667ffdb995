"""From words to phones, in the order of Aeiouadô: letters, syllables and stress, rules, trees."""

from collections.abc import Mapping, Sequence

from speller.phonetics.cart import Tree
from speller.phonetics.languages.pt_br.acronyms import spell_out
from speller.phonetics.languages.pt_br.exceptions import EXCEPTIONS
from speller.phonetics.languages.pt_br.letters import read_letters
from speller.phonetics.languages.pt_br.sounds import ALLOPHONES, VOWELS
from speller.phonetics.languages.pt_br.syllables import mark
from speller.phonetics.languages.pt_br.trees import decide, shipped_trees
from speller.phonetics.transcription import (
    STRESS,
    SYLLABLE_BREAK,
    WORD_BREAK,
    Alphabet,
    Transcription,
)

_X_SAMPA = {
    "ɛ": "E", "ɔ": "O", "ə": "@", "ɪ": "I", "ʊ": "U",
    "ã": "a~", "ẽ": "e~", "ĩ": "i~", "õ": "o~", "ũ": "u~", "j̃": "j~", "w̃": "w~",
    "ʃ": "S", "ʒ": "Z", "tʃ": "tS", "dʒ": "dZ", "ɲ": "J", "ʎ": "L", "ɾ": "4", "ɣ": "G",
}  # fmt: skip
ALPHABETS = {"ipa": Alphabet({}), "x-sampa": Alphabet(_X_SAMPA, stress_mark='"')}

# Universal Dependencies tags, and the DELAF ones that differ.
_VERB_TAGS = ("VERB", "AUX", "V")
_OTHER_TAGS = (
    "NOUN", "PROPN", "ADJ", "ADV", "ADP", "CCONJ", "SCONJ", "DET", "INTJ", "NUM", "PART", "PRON",
    "PUNCT", "SYM", "X", "N", "A", "PRO", "PREP", "CONJ", "INTERJ", "PFX", "ABREV", "PREPXDET",
    "PREPXPRO", "PREPXADV",
)  # fmt: skip


def transcribe(
    words: Sequence[str],
    alphabet: str,
    pos: str | None,
    *,
    trees: Mapping[str, Tree] | None = None,
    exceptions: Mapping[str, str] = EXCEPTIONS,
) -> list[Transcription]:
    """Transcribe the words of one phrase. The options stand in for what is shipped."""
    trees = trees or shipped_trees()
    word_class = classify(pos)
    # MG is a state, whatever mg stands for.
    respelt = words if word_class == "acronym" else map(exceptions.get, words, words)
    phrase = WORD_BREAK.join(
        decide(apply_rules(word, word_class), word_class, trees) for word in respelt
    )
    return ALPHABETS[alphabet].write(words, ALLOPHONES.apply(phrase))


def apply_rules(word: str, word_class: str) -> str:
    """A word's marked phones, a character each, with capitals where the rules cannot decide."""
    names = spell_out(word, is_acronym=word_class == "acronym")
    *first, last = (mark(read_letters(name)) for name in names)
    unstressed = (VOWELS.rewrite(name).replace(STRESS, "").replace("ɪ", "i") for name in first)
    return SYLLABLE_BREAK.join([*unstressed, VOWELS.rewrite(last)])


def classify(pos: str | None) -> str:
    """The class of word that the trees know, from a tag such as NOUN, verb or V:P1s."""
    if not pos:
        return "other"
    tag = pos.upper().partition(":")[0].partition("+")[0]
    if tag in _VERB_TAGS:
        return "verb"
    if tag == "SIGL":
        return "acronym"
    if tag in _OTHER_TAGS:
        return "other"
    raise ValueError(
        f"Unknown part of speech {pos!r}. Give a Universal Dependencies tag "
        "(NOUN, VERB, ADJ, ...) or a DELAF tag (N:ms, V:P1s, ...)."
    )
