"""Tell which precomputed analyses a pack's added words could change. It errs on the side of yes."""

from speller.candidates import slang, walk
from speller.candidates.edit import EDIT_COSTS
from speller.candidates.shortlist import NARROW, is_doubtful, least_prior
from speller.candidates.walk import Edits
from speller.methods.boosted.precomputed import Precomputed, sound_hash
from speller.methods.boosted.records import Analysis
from speller.pack.pack import Pack
from speller.text.case import strip_accents

# By distance, the least that a candidate costs: of a common word, and of one sought further.
_NEAR, _FAR = Edits(EDIT_COSTS[:2]), Edits((*EDIT_COSTS[:2], 1.8, 1.8))


class AddedWords:
    def __init__(self, pack: Pack) -> None:
        vocabulary, tables = pack.vocabulary, pack.tables
        self._pack = pack
        self._words = {*vocabulary.offered, *vocabulary.known, *vocabulary.rejected}
        self._halves = set(map(strip_accents, vocabulary.offered))
        self._sounds = {sound_hash(pack.sound_key(word)) for word in vocabulary.offered}
        self._ready = pack.once(Precomputed)
        self._trie = pack.tries[1] if vocabulary.offered else None
        self._listed = set()
        for table in (tables.confusions, tables.slang):
            for typed, readings in table.items():
                if self.hold(" ".join(readings)):
                    self._listed.add(typed)

    def hold(self, text: str) -> bool:
        """Whether the entry of a word or a phrase has changed."""
        return not self._words.isdisjoint(text.split()) if " " in text else text in self._words

    def affect(self, ready: Analysis) -> bool:
        word, text = ready.word, ready.word.text
        if text in self._words or text in self._listed:
            return True
        least = least_prior(word.known, word.frequency, NARROW) - 0.1
        for rival in ready.rivals:
            if self.hold(rival.word.text):
                return True
            least = max(least, rival.prior - NARROW.below_best)
        if not is_doubtful(word.known, word.frequency - 0.1):
            return self._is_near(text, _NEAR, least)
        return (
            "-" in text
            or slang.is_stretched(text)
            or self._is_near(text, _FAR, least)
            or self._is_half(strip_accents(text))
            or self._ready.sound(text) in self._sounds
        )

    def _is_near(self, text: str, edits: Edits, least: float) -> bool:
        return self._trie is not None and bool(walk.within(self._trie, text, edits, True, least))

    def _is_half(self, bare: str) -> bool:
        for cut in range(1, len(bare)):
            if bare[:cut] in self._halves or bare[cut:] in self._halves:
                return True
        return False
