"""Acronyms, units and codes: short forms that look like chat, or like a slip, and are neither."""

import re

from speller.guards.proposal import OVERWHELMING, STRONG, SURE, Place, Swap

_LONGEST_ACRONYM, _LONGEST_UNIT = 4, 3
# Capitals are shouting from this many in a row, if this many of them are everyday words.
_SHOUTED, _EVERYDAY_WORDS, _EVERYDAY = 3, 2, 4.5
_FUNCTION_WORD = 5.6  # in Zipf
_REACH = 8
_LISTING = (",", "/", ";", "-")
_WORDS_OF_ONE_LETTER = "aeoyáàé"
_CONSONANTS = re.compile("[b-df-hj-np-tv-xz]{2,}").fullmatch
_CAMEL_CASE = re.compile(r"[a-zß-ÿ]{2}[A-Z][a-zß-ÿ]{2}").search


def is_acronym(swap: Swap, place: Place) -> bool:
    """Capitals in an ordinary line: PF, CEUs, talla X."""
    token, facts = swap.token.partition(" ")[0] if " " in swap.token else swap.token, swap.facts
    if token.islower():
        return False
    if not token.isupper():
        plural = len(token) > 2 and token[-1] == "s" and token[:-1].isupper()
        return plural or bool(_CAMEL_CASE(token) and not swap.same_letters())
    if _is_shouted(swap, place):
        if swap.word in facts.masks:
            return not swap.accents
        return swap.word in facts.acronyms and place.before in facts.articles
    if swap.word in facts.masks:
        return True
    if token[-1] == "/" or (swap.chat and not token.isascii()):
        return False
    if len(token) == 1:
        return not place.opens_sentence() or place.after in (".", "-", ":")
    if swap.chat and len(token) <= _LONGEST_ACRONYM + 1:
        return True
    if len(token) < _LONGEST_ACRONYM:
        return not (swap.accents and swap.meant in facts.stressed) or _is_listed(place)
    if len(token) == _LONGEST_ACRONYM:
        stressed = swap.entry.known and swap.entry.frequency >= _FUNCTION_WORD
        return not (swap.accents or stressed) or place.score < SURE
    return not swap.accents and place.score < STRONG


def _is_listed(place: Place) -> bool:
    """Whether a comma or a slash parts this token from another short one in capitals."""
    return any(
        place.word(side) in _LISTING
        and 1 < len(place.word(2 * side)) <= _LONGEST_ACRONYM
        and place.tokens[place.position + 2 * side].isupper()
        for side in (-1, 1)
    )


def _is_shouted(swap: Swap, place: Place) -> bool:
    """Whether the whole line is in capitals, or a clause of it around this place."""
    run, commas, quiet = [swap.word], 0, False
    tokens, position = place.tokens, place.position
    before, after = tokens[max(0, position - _REACH) : position], tokens[position + 1 :][:_REACH]
    for side in (reversed(before), after):
        for token in side:
            commas += token in _LISTING
            if token.isalpha():
                if not token.isupper():
                    quiet = True
                    break
                run.append(token.lower())
    if not quiet:
        return True
    if 2 * commas >= len(run):  # a list: SP, RJ, PE, CE
        return False
    entries = [swap.pack.entry(word) for word in run[1:]]
    everyday = sum(entry.frequency >= _EVERYDAY and not entry.listed for entry in entries)
    return len(run) >= _SHOUTED and everyday >= _EVERYDAY_WORDS


def is_initials(swap: Swap, place: Place) -> bool:
    """Consonants that no list explains (tt, fcs). A word that they stand for has them all."""
    word, chat = swap.word, swap.pack.tables.slang
    if len(word) > _LONGEST_ACRONYM or word in chat or not _CONSONANTS(word) or swap.is_named():
        return False
    if swap.chat:  # a stretched chat form, which takes more than a letter twice
        return len(word) == 2
    rest = iter(swap.meant)
    return place.score < OVERWHELMING and False in [letter in rest for letter in word]


def is_unit(swap: Swap, place: Place) -> bool:
    """A short form after a number: 2 tb, 5 ha."""
    if not (place.before and place.before[0].isdigit() and place.before[-1].isdigit()):
        return False
    word, facts = swap.word.partition(" ")[0], swap.facts
    if word in facts.never_units:
        return False
    short = len(word) <= _LONGEST_UNIT + (word in swap.pack.tables.slang)
    return word in facts.units or (short and not swap.same_letters())


def is_label(swap: Swap, place: Place) -> bool:
    """A letter that names something: vitamina d, c) and n = 5."""
    if len(swap.word) > 1 and swap.word[1] != " ":
        return False
    if place.before in swap.facts.labels:
        return swap.word[0] not in _WORDS_OF_ONE_LETTER
    return place.after in (")", "=", "<", ">") or place.before == "="


def is_path(swap: Swap, place: Place) -> bool:
    """Two names with a slash, after a word such as "folder"."""
    if place.before == "/":
        return place.word(-3) in swap.facts.folders
    return place.after == "/" and place.before in swap.facts.folders
