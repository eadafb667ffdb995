"""Type a whole sentence as one writer would, with changes that are no errors and must stay."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from speller.pack.pack import Pack
from speller.text.case import match_case, strip_accents
from speller.text.tokens import as_word, split
from speller.training.noise.chance import Chance
from speller.training.noise.spaces import Spacer
from speller.training.noise.swaps import Swapper
from speller.training.noise.words import Misspeller
from speller.training.noise.writers import WRITERS, Writer


class NoisySentence(NamedTuple):
    """Tokens as typed and as meant. A split holds a space; a merge leaves "" behind it."""

    tokens: list[str]
    gold: list[str]


# The share of sentences in each letter case, with no commas or stops, and cut off in mid-word.
_CASES: dict[Callable[[str], str], float] = {
    str: 0.68,
    str.lower: 0.22,
    str.upper: 0.05,
    str.capitalize: 0.05,
}
_UNPUNCTUATED, _CUT_OFF = 0.25, 0.02
# The shares of sentences that lose their ¿ and ¡, and of those that lose the closing sign too.
_UNOPENED, _UNCLOSED = 0.6, 0.2
# The share of sentences written loosely, and of the tokens that those leave out. Users' text fits
# the models worse than held-out text does, and the selector must not count on a perfect fit.
_LOOSE, _LEFT_OUT = 0.35, 0.15
# The share of words, and of names, that become right words which the lexicon lacks.
_NOVEL, _OTHER_NAME = 0.003, 0.04
# The share of uses with a capital above which a word is nothing but a name.
_ONLY_A_NAME = 0.9
# The share of words after a number that are clipped, as units are, and must stay so.
_CLIPPED = 0.1
# How much rarer errors are in capitalised words.
_CARE_OVER_CAPITALS = 0.4


class Typist:
    def __init__(self, pack: Pack, chance: Chance) -> None:
        self._pack, self._chance, self._happens = pack, chance, chance.happens
        self._words = Misspeller(pack, chance)
        self._swaps, self._spaces = Swapper(pack, chance), Spacer(pack, chance)

    def sentence(self, text: str) -> NoisySentence:
        chance = self._chance
        [writer] = chance.choices(list(WRITERS.values()), [w.share for w in WRITERS.values()])
        [recase] = chance.choices(list(_CASES), list(_CASES.values()))
        tokens = split(text)
        if self._happens(_UNPUNCTUATED):
            tokens = [token for token in tokens if token not in (",", ";", ".")]
        if self._happens(_UNOPENED):
            lost = "¿¡?!" if self._happens(_UNCLOSED) else "¿¡"
            tokens = [token for token in tokens if token.strip(lost)]
        if self._happens(_LOOSE):
            tokens = [token for token in tokens if not self._happens(_LEFT_OUT)]
        noisy = NoisySentence([], [])
        for typed, meant in self._typings(tokens, writer, cased=recase is str):
            parts = typed.split()
            same = 1 < len(parts) == len(meant.split())
            noisy.tokens.extend(map(recase, parts))
            noisy.gold.extend(
                map(recase, meant.split() if same else [meant, *[""] * len(parts[1:])])
            )
        return self._cut_off(noisy) if noisy.tokens and self._happens(_CUT_OFF) else noisy

    def _typings(
        self, tokens: list[str], writer: Writer, *, cased: bool
    ) -> Iterator[tuple[str, str]]:
        """What is typed and what is meant, for each token or pair of tokens."""
        pairs = enumerate(pairwise([*tokens, ""]))
        for position, (token, following) in pairs:
            word, after = as_word(token), as_word(following)
            if not word or not (entry := self._pack.entry(word)).known:
                yield token, token
            elif not token.islower() and entry.capitalised > 0.5 and not entry.listed:
                yield self._name(token, word, writer, cased and entry.capitalised > _ONLY_A_NAME)
            elif position and not token.islower() and not self._happens(_CARE_OVER_CAPITALS):
                yield token, token
            elif position and tokens[position - 1].isdigit() and self._happens(_CLIPPED):
                clipped = token[: self._chance.randint(2, 4)]
                yield (
                    (token, token)
                    if as_word(clipped) in self._pack.tables.slang
                    else (clipped,) * 2
                )
            elif form := self._swaps.ungrammatical(word):
                yield (match_case(form, token),) * 2  # no error, unless the user asks for grammar
            elif after and (joined := self._joined(word, after, writer)):
                yield match_case(joined, token), f"{token} {following}"
                next(pairs)
            elif len(word) > 3 and self._happens(_NOVEL):
                novel = match_case(self._words.novel(word), token)
                yield novel, novel
            else:
                yield match_case(self._typed(word, writer), token), token

    def _joined(self, word: str, after: str, writer: Writer) -> str | None:
        swapped = self._swaps.swapped(f"{word} {after}", writer)
        return swapped or self._spaces.joined(word, after, writer)

    def _typed(self, word: str, writer: Writer) -> str:
        typed = self._swaps.swapped(word, writer) or self._spaces.respaced(word, writer)
        if typed == word:
            typed = self._words.misspelt(word, writer)
        return word if typed in self._pack.tables.variants.get(word, ()) else typed

    def _name(self, token: str, word: str, writer: Writer, plainly: bool) -> tuple[str, str]:
        """A name may lose its accents. What is `plainly` a name may be another, which must stay."""
        if plainly and self._happens(_OTHER_NAME):
            other = self._words.by_sound(word) if self._happens(0.4) else self._words.slip(word)
            if strip_accents(other) != strip_accents(word) and not self._pack.entry(other).known:
                return match_case(other, token), match_case(other, token)
        careless = self._happens(writer.accents * _CARE_OVER_CAPITALS)
        return match_case(strip_accents(word), token) if careless else token, token

    def _cut_off(self, noisy: NoisySentence) -> NoisySentence:
        """The sentence as a length limit would leave it. The broken word is not an error."""
        end = self._chance.randrange(len(noisy.tokens))
        last = noisy.tokens[end][: self._chance.randint(1, len(noisy.tokens[end]))]
        if last == noisy.tokens[end] or not noisy.gold[end]:
            return noisy
        return NoisySentence(*([*side[:end], last, "…"] for side in noisy))
