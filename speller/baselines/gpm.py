"""Method III, GPM: method II, with the transcription index consulted before Soundex."""

from speller.baselines.soundex import RulesAndSoundex
from speller.candidates import phonetic


class Gpm(RulesAndSoundex):
    generators = ("edit", "phonetic", "diacritic")

    def homophones(self, word: str) -> list[str]:
        return phonetic.generate(word, self.pack)
