"""Give capitals to the words of a corrected passage that are all in lower case and need them.

It never removes a capital, and changes no letter but for its case.
"""

from collections.abc import Iterator, Sequence

from speller.capitals.table import LEAST_SHARE, MOST_WORDS, table_of
from speller.changes import Change
from speller.guards.facts import base_language
from speller.guards.foreign import Foreign
from speller.guards.neighbours import LANGUAGES
from speller.methods.protocol import ScoredCandidate, Tokens
from speller.overrides import Overrides
from speller.pack.pack import Pack
from speller.text import edits
from speller.text.tokens import as_word, normalise, offsets, split

SOURCES = ("capitals",)

_SENTENCE_START = 0.99
_OPENING = frozenset("¿¡\"'“‘«(-–—")
_VOWELS = frozenset("aeiouyáéíóúâêôãõàü")
_SHORTEST_NAME = 3
# In Zipf units. A word that people write this much more than editors do is no name to them.
_COLLOQUIAL, _COMMON = 1.0, 4.0
# A dictionary's word that is rarer than this may owe its share of capitals to a single title.
_ATTESTED = 2.5
# It ends so many sentences that the counts do not show it as an abbreviation.
_ET_CETERA = "etc"


class Capitaliser:
    def __init__(
        self, pack: Pack, overrides: Overrides | None, *, floor: float, skip_foreign: bool
    ) -> None:
        self._pack, self._overrides, self._floor = pack, overrides, floor
        self._table = table_of(pack.manifest.language)
        language = base_language(pack.manifest.language)
        self._foreign = Foreign(language) if skip_foreign and language in LANGUAGES else None

    def add_to(self, passage: str, changes: Sequence[Change]) -> list[Change]:
        """`changes` with capitals in their replacements, and a change for each further word."""
        text = edits.apply(passage, changes)
        merged, shift, waiting = [], 0, list(reversed(changes))
        for start, typed, form, score in self._capitals(text):
            # `shift` is how much longer the text is than the passage, before the next change.
            while waiting and waiting[-1].start + shift + len(waiting[-1].replacement) <= start:
                merged.append(passed := waiting.pop())
                shift += len(passed.replacement) - len(passed.original)
            start, end = start - shift, start - shift + len(typed)
            if not waiting or end <= waiting[-1].start:
                option = ScoredCandidate(form, score, SOURCES, 1)
                merged.append(Change(start, end, typed, form, [option], False))
            elif (
                0
                <= (inset := start - waiting[-1].start)
                <= len(waiting[-1].replacement) - len(form)
            ):
                old = waiting[-1].replacement
                new = old[:inset] + form + old[inset + len(form) :]
                waiting[-1] = waiting[-1].rewritten(new)
        return [c for c in merged + waiting[::-1] if c.replacement != c.original]

    def _capitals(self, text: str) -> Iterator[tuple[int, str, str, float]]:
        """The start, the typed form, the new form and the score of each word to change."""
        tokens = split(text)
        starts = offsets(text, tokens)
        found = dict(self._names(tokens))
        for position in self._sentence_starts(text, tokens, starts):
            word = tokens[position]
            found.setdefault(position, (word[0].upper() + word[1:], _SENTENCE_START))
        spared = self._spared(text, tokens, starts) if found else ()
        for position, (form, score) in sorted(found.items()):
            typed = tokens[position]
            free = typed.islower() and as_word(typed) and position not in spared
            if free and form != typed == form.lower() and score >= self._floor:
                yield starts[position], typed, form, score

    def _names(self, tokens: Tokens) -> Iterator[tuple[int, tuple[str, float]]]:
        """The longest entry of the table at each place, or else a name by the lexicon."""
        words, position = tuple(map(normalise, tokens)), 0
        while position < len(words):
            lengths = range(min(MOST_WORDS, len(words) - position), 0, -1)
            phrases = (words[position : position + length] for length in lengths)
            listed = next(filter(None, map(self._table.forms.get, phrases)), None)
            forms, share = listed or self._name(words[position])
            if len(forms) > 1 or not self._is_chat_or_unit(words, position):
                yield from ((position + at, (form, share)) for at, form in enumerate(forms))
            position += len(forms) or 1

    def _name(self, word: str) -> tuple[list[str], float]:
        if len(word) < _SHORTEST_NAME or not word.isalpha() or not as_word(word):
            return [], 0.0
        entry = self._pack.entry(word)
        colloquial = entry.frequency > max(_COMMON, entry.edited + _COLLOQUIAL) and not entry.listed
        doubtful = entry.known and not entry.listed and entry.edited < _ATTESTED
        if entry.capitalised < LEAST_SHARE or colloquial or doubtful:
            return [], 0.0
        form = word.upper() if _VOWELS.isdisjoint(word) else word.capitalize()
        return [form], min(entry.capitalised, _SENTENCE_START)

    def _is_chat_or_unit(self, words: Sequence[str], position: int) -> bool:
        word = words[position]
        counted = position > 0 and words[position - 1][-1].isdigit() and len(word) <= _SHORTEST_NAME
        return counted or word in self._pack.tables.slang

    def _sentence_starts(self, text: str, tokens: Tokens, starts: Sequence[int]) -> Iterator[int]:
        expected = True
        for position, token in enumerate(tokens):
            if token[0] in ".!?" and not token.strip(".!?"):
                end = starts[position] + len(token)
                expected = text[end : end + 1].isspace() and self._ends_sentence(tokens, position)
            elif token not in _OPENING or (token in "-–—" and position):
                if expected:
                    yield position
                expected = False

    def _ends_sentence(self, tokens: Tokens, position: int) -> bool:
        """A stop ends one unless it follows an abbreviation or an initial, or is one of several."""
        if tokens[position] != ".":
            return tokens[position][-1] != "."
        before = normalise(tokens[position - 1]) if position else "."
        initial = len(before) == 1 and before.isascii() and before.isalpha()
        return not (initial or before in (".", _ET_CETERA) or before in self._table.abbreviations)

    def _spared(self, text: str, tokens: Tokens, starts: Sequence[int]) -> set[int]:
        """The tokens in another language, and those that the user's rules leave alone."""
        spared: set[int] = set()
        if self._foreign and (stretches := self._foreign.find(tokens, [])):
            spared.update(*stretches.positions)
        if self._overrides:
            spared |= self._overrides.kept(tokens)
            for start, end in self._overrides.protected(text):
                spared.update(
                    position
                    for position, first in enumerate(starts)
                    if first < end and start < first + len(tokens[position])
                )
        return spared
