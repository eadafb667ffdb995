"""A hyphen that is missing, extra or misplaced, in a word or between two.

Two parts meet at a *seam*: closed (coautor), closed with a doubled r or s (antirrugas), or with a
hyphen (micro-ondas). Every way is tried, and the lexicon says which is right.
"""

from speller.candidates import diacritic, edit
from speller.candidates.offered import Offers
from speller.pack.hashes import pair_hash, word_hash
from speller.pack.lexicon import ATTESTED, Entry
from speller.pack.pack import Pack
from speller.pack.phrases import is_compound

# Only so common a word links two others in a phrase: dia a dia, fim de semana.
_LINKING = 6.0
_SHORTEST_VERB = 2
_FREE = 4.45


def generate(word: str, pack: Pack) -> list[str]:
    found = (
        _respelt(word, pack) if "-" in word else _with_pronoun(word, pack) + _prefixed(word, pack)
    )
    return [other for other in found if other != word]


def merges(pair: str, pack: Pack) -> list[str]:
    """Two words with a space between them, as one, with the accents that it needs."""
    first, _, second = pair.partition(" ")
    found = _joined(first, second, pack)
    if f"-{second}" in pack.tables.pronouns:
        found += _with_pronoun_on(first, f"-{second}", pack)
    return found


def seams(first: str, second: str) -> list[str]:
    """The ways to write two parts as one word."""
    doubled = [first + second[0] + second] if second[0] in "rs" else []
    return [first + second, f"{first}-{second}", *doubled]


def is_merge_pair(first: str, second: str, pack: Pack) -> bool:
    return pack.merge_pairs.find(pair_hash(word_hash(first), word_hash(second))) >= 0


def of_merge_pair(pair: str, pack: Pack) -> list[str]:
    """The `merges` of a pair that the pack holds, and none of any other.

    It holds only hashes, which one pair in 20,000 shares by chance, and any two words are a
    compound by rule. So a compound must be attested.
    """
    first, _, second = pair.partition(" ")
    if not is_merge_pair(first, second, pack):
        return []
    return [
        whole
        for whole in merges(pair, pack)
        if pack.entry(whole).frequency >= ATTESTED or not is_compound(whole, pack.tables)
    ]


def is_two_parts(whole: str, pair: str, pack: Pack) -> bool:
    """Whether the merge of `pair` is a compound or a prefixed word."""
    return is_compound(whole, pack.tables) or is_prefixed(whole, pair, pack)


def is_prefixed(whole: str, pair: str, pack: Pack) -> bool:
    return pair.partition(" ")[0] in pack.lexicon.bound_prefixes(whole)


def is_free(prefix: str, pack: Pack) -> bool:
    """Whether a prefix is also a common word of edited text: `super` is, and `anti` is not."""
    return pack.entry(prefix).edited >= _FREE


def _joined(first: str, second: str, pack: Pack) -> list[str]:
    found = []
    for form in seams(first, second):
        found += Offers.of(pack).among([form]) + diacritic.generate(form, pack)
    return found


def _prefixed(word: str, pack: Pack) -> list[str]:
    """A prefix closed up in the wrong way: antiinflamatório, antirugas."""
    return [
        form
        for prefix in Offers.of(pack).rules.prefixes_of(word)
        for form in _joined(prefix, word[len(prefix) :], pack)
    ]


def _with_pronoun(word: str, pack: Pack) -> list[str]:
    found = []
    for pronoun in pack.tables.pronouns:
        if len(word) > len(pronoun) + 1 and word[-1] == pronoun[-1] and word.endswith(pronoun[1:]):
            found += _with_pronoun_on(word[: 1 - len(pronoun)], pronoun, pack)
    return found


def _with_pronoun_on(verb: str, pronoun: str, pack: Pack) -> list[str]:
    """Before an l, an infinitive loses its r and takes an accent: usar, usá-lo."""
    if pronoun.startswith("-l") and verb.endswith("r") and len(verb) > _SHORTEST_VERB:
        stems = [verb, *diacritic.with_last_accent(verb[:-1])]
    else:
        stems = diacritic.with_last_accent(verb)
    return Offers.of(pack).among([stem + pronoun for stem in stems])


def _respelt(word: str, pack: Pack) -> list[str]:
    if (whole := pack.entry(word)).known and not whole.derived:
        return []
    parts = word.split("-")
    found = _with_a_part_mended(parts, pack)
    if whole.known:
        return found
    if len(parts) == 2:
        found += merges(" ".join(parts), pack)
    elif _is_phrase([pack.entry(part) for part in parts]):
        found.append(" ".join(parts))
    return found


def _is_phrase(parts: list[Entry]) -> bool:
    linked = any(part.frequency >= _LINKING for part in parts[1:-1])
    return linked and all(part.known for part in parts)


def _with_a_part_mended(parts: list[str], pack: Pack) -> list[str]:
    forms = []
    for index, part in enumerate(parts):
        others = diacritic.with_last_accent(part) + diacritic.generate(part, pack)
        if not pack.entry(part).known:
            others += edit.likeliest(part, pack, limit=2)
        forms += ["-".join([*parts[:index], other, *parts[index + 1 :]]) for other in others]
    return Offers.of(pack).among(forms)
