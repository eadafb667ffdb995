"""Words run together, words cut in two, and hyphens.

Common phrases are also entries of the letter trie, so the edit search finds those that changed at
the seam (concerteza, derrepente).
"""

from speller.candidates import diacritic, edit, walk
from speller.pack.lexicon import UNSEEN, Entry
from speller.pack.pack import Pack
from speller.pack.phrases import phrase_frequency

_ACCENTED = {"a": "áâã", "e": "éê", "i": "í", "o": "óôõ", "u": "ú"}
# Both halves of a split are at least this common, and a very short one is a function word.
_COMMON, _VERY_COMMON = 3.0, 5.3


def generate(word: str, pack: Pack) -> list[str]:
    """`word` as two words, or with a pronoun's hyphen, or with the accent that its parts need."""
    if "-" in word:
        return _hyphenated(word, pack)
    found = [
        f"{head} {tail.word}"
        for head in pack.lexicon.prefixes(word[:-1])
        if _stands_alone(head, pack)
        for tail in walk.within(pack.tries[0], word[len(head) :], (_COMMON,), True)
        if _stands_alone(tail.word, pack)
    ]
    for pronoun in pack.tables.pronouns:
        if word.endswith(pronoun[1:]) and len(word) > len(pronoun) + 1:
            forms = (verb + pronoun for verb in _with_last_accent(word[: 1 - len(pronoun)]))
            found += [form for form in forms if pack.entry(form).offered]
    return found


def merges(pair: str, pack: Pack) -> list[str]:
    """Two words with a space between them, as one."""
    joined = (pair.replace(" ", ""), pair.replace(" ", "-"))
    return [word for word in joined if pack.entry(word).offered]


def entry(text: str, pack: Pack) -> Entry:
    """The entry of a word, or one made up for a phrase: known if all its words are."""
    if " " not in text:
        return pack.entry(text)
    known = all(pack.entry(word).known for word in text.split())
    frequency = max(0.0, phrase_frequency(text, pack.entry, pack.ngrams))
    return UNSEEN._replace(known=known, frequency=frequency, edited=frequency * known)


def _stands_alone(word: str, pack: Pack) -> bool:
    alone = pack.entry(word)
    return alone.offered and alone.frequency >= (_COMMON if len(word) > 2 else _VERY_COMMON)


def _hyphenated(word: str, pack: Pack) -> list[str]:
    if (whole := pack.entry(word)).known and not whole.derived:
        return []
    parts = word.split("-")
    forms = []
    for index, part in enumerate(parts):
        others = _with_last_accent(part) + diacritic.generate(part, pack)
        if not pack.entry(part).known:
            others += edit.likeliest(part, pack, limit=2)
        forms += ["-".join([*parts[:index], other, *parts[index + 1 :]]) for other in others]
    return [form for form in forms if form != word and pack.entry(form).offered]


def _with_last_accent(word: str) -> list[str]:
    """`word` itself, and with each accent that its last letter can take."""
    return [word, *(word[:-1] + vowel for vowel in _ACCENTED.get(word[-1:], ""))]
