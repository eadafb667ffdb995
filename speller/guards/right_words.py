"""Names and valid words, which only strong evidence may change.

A method's score assumes text with many errors. A line that starts with a capital and has no plain
misspelling is likelier to be right, so more is asked there.
"""

from speller.candidates.difference import Difference
from speller.candidates.slang import EMPHASIS
from speller.guards.proposal import LIKELY, OVERWHELMING, PROBABLE, STRONG, SURE, Place, Swap
from speller.pack.lexicon import ATTESTED
from speller.text.tokens import symbol

# The share of uses with a capital from which a word is a name.
_NAME = 0.8
# In Zipf: a word in use and an everyday word; the gap within which two words are about as common,
# and the gap between a slip and its source.
_IN_USE, _EVERYDAY = 3.5, 4.1
_AS_COMMON, _FAR_COMMONER = 1.3, 2.0
# A dictionary lists nearly any two letters, as a symbol or an abbreviation.
_ABBREVIATION, _FUNCTION_WORD = 2, 5.0
_CONTENT_WORD = 5  # letters
# No noun is this common, in Zipf.
_PARTICLE = 6.1
# How much (log10) the n-grams must prefer a word's rival in an edited sentence.
_WIDE_MARGIN = 2.0


def is_name(swap: Swap, place: Place) -> bool:
    """A name that the pack knows, or a capital that the start of a sentence does not explain."""
    token, entry, target = swap.token, swap.entry, swap.target
    named = entry.known and entry.capitalised >= _NAME and not swap.chat
    if token.islower() or token.isupper():
        return named and entry.listed and place.score < SURE
    to_name = target.capitalised >= _NAME
    if named:
        if swap.accents:
            inside = SURE if place.hasty else OVERWHELMING
            return to_name or place.score < (LIKELY if place.opens_sentence() else inside)
        return not (target.listed and swap.same_letters())
    if not token.isalpha() and not token[1:].islower() and not swap.same_letters():
        return True  # Barcelona-Levante, precios-Y
    if " " in token:
        return token[0].islower()
    if place.opens_sentence():
        guess = not (swap.chat or swap.same_letters()) and place.score < SURE
        return guess and _names_a_person(place.after, swap)
    if swap.chat:
        return len(token) <= _ABBREVIATION and swap.word not in swap.facts.never_units  # Mn, Tb
    if swap.accents:
        return place.score < (STRONG if swap.meant.isascii() else LIKELY if to_name else PROBABLE)
    if target.listed or (not to_name and _is_in_title_case(place)):
        return place.score < PROBABLE
    if to_name or _names_a_person(place.before, swap):
        return True
    if place.hasty:
        return place.score < SURE
    return place.score < OVERWHELMING or place.tokens[place.position - 1].islower()


def is_unknown_name(swap: Swap, place: Place) -> bool:
    """A careful writer may slip once in a word but not twice, and doubles no last letter: Orr."""
    if place.hasty or place.score >= OVERWHELMING or swap.entry.known or not swap.slip:
        return False
    word = swap.word
    if not swap.token.istitle() or swap.is_named() or swap.target.listed:
        return False
    if word in swap.pack.tables.slang or EMPHASIS.search(word):
        return False
    far = swap.chat or Difference(word, swap.meant).distance > 1
    return far and not swap.same_letters() and _is_edited_sentence(place)


def is_valid(swap: Swap, place: Place) -> bool:
    """A word of the language, with too little against it."""
    if swap.slip or " " in swap.token or place.score >= OVERWHELMING:
        return False
    if "grammar" in swap.sources:  # the user asked for these
        return False
    if place.beside_placeholder() and place.score < PROBABLE:
        return True
    if len(swap.word) <= _ABBREVIATION and swap.entry.frequency < _FUNCTION_WORD:
        return False
    if "-" in swap.word and not swap.same_letters():  # sentimo-nos, beside sentemo-nos
        return place.score < SURE
    careful = not place.hasty and place.tokens[0][:1].isupper()
    if swap.sounds_alike():
        return careful and _may_be_meant(swap, place)
    if _both_loans(swap):
        return False
    if swap.meant in swap.pack.tables.confusions.get(swap.word, ()):
        return careful and place.score < LIKELY and _is_edited_sentence(place)
    if swap.target.frequency < _EVERYDAY:
        return True
    slip = swap.target.frequency - swap.entry.frequency >= _FAR_COMMONER
    if slip and (swap.entry.frequency < ATTESTED or not careful):
        return place.score < LIKELY
    likelier = place.hasty and swap.entry.foreign < swap.entry.frequency
    return place.score < (STRONG if likelier else SURE)


def _may_be_meant(swap: Swap, place: Place) -> bool:
    """Whether a careful writer may well have meant this word, and not the one that sounds alike."""
    if swap.accents:  # a verb and its noun, say, which only the context tells apart
        as_common = swap.entry.edited >= max(_IN_USE, swap.target.edited - _AS_COMMON)
        return as_common and len(swap.word) >= _CONTENT_WORD and place.score < LIKELY
    if place.score >= SURE or not _is_edited_sentence(place):
        return False
    return place.score < LIKELY or _margin(swap, place) < _WIDE_MARGIN


def is_article(swap: Swap, place: Place) -> bool:
    """What looks like a verb's pronoun, typed apart, is the next word's article: viu a casa."""
    if " " not in swap.word or swap.word.partition(" ")[2] not in swap.facts.articles_too:
        return False
    return place.after.isalpha() and swap.pack.entry(place.after).frequency < _PARTICLE


def is_guess(swap: Swap, place: Place) -> bool:
    """The candidate is a form that the dictionary allows, and that no text shows."""
    return (
        swap.target.frequency < ATTESTED
        and swap.target.known
        and place.score < SURE
        and not (swap.chat or swap.sounds_alike())
    )


def _names_a_person(word: str, swap: Swap) -> bool:
    """Or a place, but no brand. The capital beside such a word is the rest of the name."""
    entry = swap.pack.entry(word)
    return entry.known and entry.capitalised >= _NAME and not entry.listed


def _both_loans(swap: Swap) -> bool:
    """Writers confuse English words that do not sound alike to a dictionary: designer, design."""
    return all(entry.foreign > entry.frequency >= _IN_USE for entry in (swap.entry, swap.target))


def _is_in_title_case(place: Place) -> bool:
    words = [token for token in place.tokens if token.isalpha() and len(token) > _ABBREVIATION]
    return len(words) > 2 and not any(map(str.islower, words))


def _is_edited_sentence(place: Place) -> bool:
    """One sentence, with its accents and its full stop."""
    *words, last = place.tokens
    return last == "." and "." not in words and not "".join(words).isascii()


def _margin(swap: Swap, place: Place) -> float:
    """How much the n-grams prefer the candidate, with two words on either side."""
    tokens, at, score = place.tokens, place.position, swap.pack.ngrams.score
    left = " ".join(["<s>", *map(symbol, tokens[max(0, at - 2) : at])][-2:])
    right = " ".join(map(symbol, tokens[at + 1 : at + 3]))
    return score(f"{left} {swap.meant} {right}") - score(f"{left} {swap.word} {right}")
