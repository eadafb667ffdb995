"""Words that sound alike, however far apart they are spelt: duréquis and durex."""

from speller.pack import sounds
from speller.pack.pack import Pack


def generate(word: str, pack: Pack) -> list[str]:
    key = pack.sound_key(word)
    return [
        other
        for index in pack.sound_indexes
        for other in sounds.look_up(index, key)
        if other != word
    ]
