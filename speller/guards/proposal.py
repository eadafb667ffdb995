"""A change that a method proposes, as the guards see it."""

from speller.guards.facts import Facts
from speller.methods.protocol import Method, ScoredCandidate
from speller.pack.lexicon import ATTESTED, UNSEEN
from speller.pack.pack import Pack
from speller.text.case import strip_accents
from speller.text.tokens import normalise

LIKELY, PROBABLE, STRONG, SURE, OVERWHELMING = 0.55, 0.7, 0.8, 0.9, 0.97
"""The scores that the guards ask for."""

# After any other sign, a capital may start a sentence.
_INNER = ",;/&+}`"


class Swap:
    """What does not depend on context: `token`, as typed, would become `meant`.

    `word` is the token normalised; that of a merge holds spaces. `accents` says that the two differ
    in nothing else, `chat` that a chat form is expanded, and `slip` that the token is no word.
    `fit` is false if no correction may be this.
    """

    def __init__(
        self, token: str, candidate: ScoredCandidate, method: Method, pack: Pack, facts: Facts
    ) -> None:
        self.pack, self.facts = pack, facts
        self.token, self.word, self.meant = token, normalise(token), candidate.word
        self.entry = UNSEEN if " " in token else method.entry(self.word)
        self.target = UNSEEN if " " in self.meant else method.entry(self.meant)
        self.fit, self.sources = True, candidate.sources
        self.chat = "slang" in candidate.sources
        self.accents = "diacritic" in candidate.sources or (
            strip_accents(self.word) == strip_accents(self.meant)
        )
        # A form that no text shows has nearly always lost an accent: numero, for número.
        valid = self.entry.known and not (self.accents and self.entry.frequency < ATTESTED)
        self.slip = (self.chat or not valid) and " " not in token
        self._sounds_alike: bool | None = None

    def is_named(self) -> bool:
        """Whether a list of the pack, or labelled text, gives this very change."""
        listed = self.pack.tables.confusions.get(self.word, ())
        return "learnt" in self.sources or self.meant in listed

    def same_letters(self) -> bool:
        """Whether the two differ only in accents, hyphens and spaces."""
        return self.accents or letters(self.word) == letters(self.meant)

    def sounds_alike(self) -> bool:
        if self._sounds_alike is None:
            key = self.pack.sound_key
            self._sounds_alike = self.same_letters() or key(self.word) == key(self.meant)
        return self._sounds_alike


class Place:
    """Where in a line the swap would be made, and how sure the method is.

    `hasty` says that the line holds another, plain misspelling, which makes this one likelier.
    """

    def __init__(
        self, tokens: list[str], position: int, span: int, score: float, hasty: bool
    ) -> None:
        self.tokens, self.position, self.score, self.hasty = tokens, position, score, hasty
        self.before = tokens[position - 1].lower() if position else ""
        self.after = tokens[position + span].lower() if position + span < len(tokens) else ""

    def word(self, distance: int) -> str:
        """The token so far from this one, in lower case, or "" beyond the line."""
        position = self.position + distance
        return self.tokens[position].lower() if 0 <= position < len(self.tokens) else ""

    def beside_placeholder(self) -> bool:
        """A placeholder or code stands for words that the method could not see."""
        return _is_placeholder(self.before) or _is_placeholder(self.after)

    def opens_sentence(self) -> bool:
        before = self.before
        return not before or before == "\\n" or not (before[-1].isalnum() or before[-1] in _INNER)


def _is_placeholder(token: str) -> bool:
    return len(token) > 1 and token[0] in "{%$`["


def letters(text: str) -> str:
    return strip_accents(text).replace(" ", "").replace("-", "")
