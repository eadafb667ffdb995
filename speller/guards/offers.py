"""What no correction may be, whatever its score. Start at `is_fit`."""

from speller.candidates.slang import EMPHASIS, RUN
from speller.guards.proposal import Swap, letters
from speller.text.case import strip_accents

# A shorter remainder is no verb.
_SHORTEST_VERB = 4
_IN_USE = 3.5  # in Zipf


def is_fit(swap: Swap, taught: bool) -> bool:
    """`taught`: the user's own labels gave the candidate, so the lexicon need not know it."""
    return (
        (taught or swap.chat or _is_known(swap))
        and not swap.facts.abolished.search(swap.meant)
        and not _loses_a_word(swap)
        and not _loses_a_pronoun(swap)
        and not _cuts_off_a_prefix(swap)
        and not _joins_a_chat_form(swap)
        and not _misreads_a_stretch(swap)
    )


def _is_known(swap: Swap) -> bool:
    if " " in swap.meant:
        return all(swap.pack.entry(word).known for word in swap.meant.split())
    if swap.accents and "-" in swap.meant and not swap.target.known:
        return all(swap.pack.entry(part).known for part in swap.meant.split("-"))
    return swap.target.known


def _loses_a_word(swap: Swap) -> bool:
    """Joining parts may drop one letter at the seam (co-herdeiro), but never a part."""
    if swap.word.isalpha() or swap.chat:
        return False
    typed, meant = (text.replace("-", " ").split() for text in (swap.word, swap.meant))
    if len(meant) >= len(typed):
        return False
    lost = len(letters(swap.word)) - len(letters(swap.meant))
    return lost >= min(2, *map(len, typed))


def _loses_a_pronoun(swap: Swap) -> bool:
    word, meant = swap.word, swap.meant
    if "-" in word:
        pronoun = word[word.rindex("-") :]
        attached = pronoun in swap.pack.tables.pronouns and swap.entry.known
        return attached and not letters(meant).endswith(pronoun[1:])
    return (
        len(word) > len(meant) >= _SHORTEST_VERB
        and word[len(meant) :] in swap.facts.clitics
        and strip_accents(word).startswith(strip_accents(meant))
        and not meant.endswith(word[len(meant) :])
    )


def _cuts_off_a_prefix(swap: Swap) -> bool:
    return " " in swap.meant and swap.meant.partition(" ")[0] in swap.facts.prefixes


def _joins_a_chat_form(swap: Swap) -> bool:
    """A letter that stands for a word is no piece of the next one: p ela is not pela."""
    first, _, second = swap.word.partition(" ")
    if not len(first) == 1 < len(second) or first not in swap.pack.tables.slang:
        return False
    entry = swap.pack.entry(second)
    return entry.known and entry.frequency >= _IN_USE


def _misreads_a_stretch(swap: Swap) -> bool:
    """A stretched word stands for itself, even one that is never offered: putooo is not punto."""
    if not EMPHASIS.search(swap.word):
        return False
    plain, meant = RUN.sub(r"\1", swap.word), RUN.sub(r"\1", swap.meant)
    entry = swap.pack.entry(plain)
    if not entry.known or len(plain) == 1 or swap.meant in swap.pack.tables.slang.get(plain, ()):
        return False
    return strip_accents(meant) != strip_accents(plain) if entry.offered else meant != plain
