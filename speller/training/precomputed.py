"""Analyse the likeliest strings in advance, for `speller.methods.boosted.precomputed`.

Those are the strings that people are seen to type, and the commonest words with the commonest
slips: their accents lost, a letter dropped, two letters swapped, or a spelling rule applied.
"""

import heapq
import struct
from collections.abc import Iterator
from itertools import accumulate

import numpy as np

from speller.candidates import channel
from speller.candidates.shortlist import is_doubtful
from speller.kernel.primitives import single
from speller.methods.boosted import precomputed as stored
from speller.methods.boosted.analysis import Analyser
from speller.methods.boosted.records import Analysis, Word
from speller.pack.hashes import word_hash
from speller.pack.lexicon import ATTESTED
from speller.pack.pack import Pack
from speller.text.case import strip_accents
from speller.text.tokens import as_word

_RECORDS_PER_BUCKET = 2
_LEAST_MISSPELT = 2.5  # in Zipf
# The frequencies are mostly edited text's. Users' text has more slips, by this much in Zipf.
_HASTE = 0.5


def write_precomputed(pack: Pack, count: int) -> None:
    """`pack` must not hold precomputed words yet."""
    analyse = Analyser(pack).analyse
    analyses = {text: analyse(text) for text in likeliest_strings(pack, count)}
    words = {rival.word.text: rival.word for found in analyses.values() for rival in found.rivals}
    words |= {text: analysis.word for text, analysis in analyses.items()}
    buckets = 1 + len(words) // _RECORDS_PER_BUCKET
    texts = sorted(words, key=lambda text: (word_hash(text) % buckets, text))
    heads = [_word(words[text], pack) for text in texts]
    sounds = {text: _sound(analysis.word, pack) for text, analysis in analyses.items()}

    def records(starts: dict[str, int]) -> Iterator[bytes]:
        for text, record in zip(texts, heads, strict=True):
            if text in analyses:
                record += _analysis(analyses[text], starts) + struct.pack("<H", sounds[text])
            yield bytes([len(record)]) + record

    # A record's size does not depend on where its rivals lie, so a draft finds that out.
    mark = stored.reader_mark(pack)
    edges = list(accumulate(map(len, records(dict.fromkeys(texts, 0))), initial=len(mark)))
    content = mark + b"".join(records(dict(zip(texts, edges, strict=False))))
    firsts = np.searchsorted([word_hash(text) % buckets for text in texts], range(buckets + 1))
    np.save(pack.folder / stored.BUCKETS, np.array(edges, np.uint32)[firsts])
    np.save(pack.folder / stored.RECORDS, np.frombuffer(content, np.uint8))


def likeliest_strings(pack: Pack, count: int) -> list[str]:
    frequencies: dict[str, float] = {}
    for word, entry in pack.lexicon.entries():
        forms = [(word, 0.0)] if entry.frequency >= ATTESTED - 0.5 else []
        if entry.offered and entry.frequency >= _LEAST_MISSPELT:
            forms += [(form, cost - _HASTE) for form, cost in _slips(word, pack)]
        for form, cost in forms:
            frequencies[form] = max(frequencies.get(form, -9), entry.frequency - cost)
    ranked = heapq.nlargest(count, ((value, text) for text, value in frequencies.items()))
    return [text for _, text in ranked if len(text) > 1 and as_word(text) == text]


def _slips(word: str, pack: Pack) -> Iterator[tuple[str, float]]:
    if not word.isascii():
        yield strip_accents(word), channel.MISSING_ACCENT
    for at, letter in enumerate(word):
        head, tail = word[:at], word[at + 1 :]
        yield head + tail, channel.DROPPED_LETTER
        yield head + tail[:1] + letter + tail[1:], channel.SWAPPED_LETTERS
        if not letter.isascii():
            yield head + strip_accents(letter) + tail, 2 * channel.MISSING_ACCENT
    for meant, typed, before, initial, cost in pack.tables.spellings:
        at = word.find(meant) if meant else -1
        head, tail = word[:at], word[at + len(meant) :]
        if at >= 0 and not (initial and at) and (not before or (tail[:1] or "$") in before):
            yield head + typed + tail, cost


def _word(word: Word, pack: Pack) -> bytes:
    figures = [
        _figure(zipf, stored.ZIPF_STEPS) for zipf in (word.frequency, word.edited, word.foreign)
    ]
    figures.append(_figure(word.capitalised, stored.SHARE_STEPS))
    marks = word.known, word.offered, word.listed, word.derived, *map(bool, figures)
    flags = sum(mark << bit for bit, mark in enumerate(marks))
    reader_id = pack.reader.id(word.text) if pack.reader else stored.NO_READER_ID
    numbers = struct.pack(
        "<BHHf", flags, word.id, min(reader_id, stored.NO_READER_ID), word.unigram
    )
    return b"".join([bytes([word.length]), word.text.encode("latin-1"), numbers, *figures])


def _figure(value: float, steps_per_unit: int) -> bytes:
    """Nothing for zero, and a byte for a whole number of steps, as the lexicon's figures are."""
    steps = round(value * steps_per_unit)
    if 0 <= steps < stored.IN_FULL and single(steps / steps_per_unit) == value:
        return bytes([steps] if steps else [])
    return struct.pack("<Bf", stored.IN_FULL, value)


def _analysis(analysis: Analysis, starts: dict[str, int]) -> bytes:
    rivals = (
        struct.pack("<I3B", starts[r.word.text], r.sources, round(10 * r.cost), _tenths(r.prior))
        for r in analysis.rivals
    )
    return bytes([_tenths(analysis.gain), len(analysis.rivals)]) + b"".join(rivals)


def _tenths(value: float) -> int:
    return round(10 * value) + 128


def _sound(word: Word, pack: Pack) -> int:
    # Single precision may round a frequency across the limit, hence the tenth to spare.
    sought = is_doubtful(word.known, word.frequency - 0.1)
    return stored.sound_hash(pack.sound_key(word.text)) if sought else stored.NO_SOUND
