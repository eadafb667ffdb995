"""Method III, GPM: method II, with the transcription index consulted before Soundex."""

from speller.candidates import phonetic
from speller.methods.paper.soundex import RulesAndSoundex


class Gpm(RulesAndSoundex):
    generators = ("edit", "phonetic", "diacritic")

    def homophones(self, word: str) -> list[str]:
        return phonetic.generate(word, self.pack)
