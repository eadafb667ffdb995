"""Brazilian Portuguese as spoken in São Paulo, by the method of Aeiouadô (Mendonça and Aluísio).

Read `converter` first. `key` is the speller's quick and forgiving relative of the same rules.
"""

from speller.phonetics.languages.pt_br.converter import ALPHABETS, transcribe
from speller.phonetics.languages.pt_br.key import sound_key
from speller.phonetics.languages.pt_br.letters import CLITICS, LETTERS
from speller.phonetics.languages.pt_br.loanwords import is_loanword
from speller.phonetics.registry import Language

LANGUAGE = Language(
    aliases=("por",),
    letters=LETTERS,
    alphabets=tuple(ALPHABETS),
    transcribe=transcribe,
    sound_key=sound_key,
    clitics=CLITICS,
    is_loanword=is_loanword,
)
