"""The result type, `Transcription`, and the `Alphabet` that writes one from a table's symbols."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

# The marks that travel through rule tables beside letters and phones.
SYLLABLE_BREAK = "."
STRESS = "ˈ"
WORD_BREAK = " "


class Transcription(NamedTuple):
    """How one word sounds. `str()` gives the phones with the marks of syllables and stress.

    `stress` is the index of the stressed syllable, or None when the word has none. `stress_mark`
    is what the alphabet writes before that syllable.
    """

    word: str
    syllables: tuple[tuple[str, ...], ...] = ()
    stress: int | None = None
    stress_mark: str = STRESS

    @property
    def phones(self) -> tuple[str, ...]:
        """The phones in order, without marks."""
        return tuple(phone for syllable in self.syllables for phone in syllable)

    def __str__(self) -> str:
        return f" {SYLLABLE_BREAK} ".join(
            " ".join((self.stress_mark, *phones) if index == self.stress else phones).strip()
            for index, phones in enumerate(self.syllables)
        )


class Alphabet(NamedTuple):
    """A way to write a language's phones.

    `symbols` maps the symbols of the rule tables to this alphabet's; one that it lacks is kept.
    `stress_mark` is empty in an alphabet whose vowel symbols show the stress.
    """

    symbols: Mapping[str, str]
    stress_mark: str = STRESS

    def write(self, words: Sequence[str], symbols: Iterable[str]) -> list[Transcription]:
        """Cut the marked symbols of a phrase into one transcription for each of its `words`.

        The stress mark may stand anywhere in its syllable. Syllables without phones are dropped.
        """
        transcriptions: list[Transcription] = []
        syllables: list[tuple[str, ...]] = []
        phones: list[str] = []
        stress = None
        rename = self.symbols.get
        for symbol in (*symbols, WORD_BREAK):
            if symbol == STRESS:
                stress = len(syllables)
            elif symbol not in (SYLLABLE_BREAK, WORD_BREAK):
                phones.append(rename(symbol, symbol))
            else:
                if phones:
                    syllables.append(tuple(phones))
                    phones = []
                if symbol == WORD_BREAK:
                    word = words[len(transcriptions)]
                    stress = None if stress == len(syllables) else stress
                    transcriptions.append(
                        Transcription(word, tuple(syllables), stress, self.stress_mark)
                    )
                    syllables, stress = [], None
        return transcriptions
