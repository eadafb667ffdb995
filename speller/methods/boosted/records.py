"""The packed records that describe a token and its candidates.

Joining a batch's records gives a NumPy table at almost no cost for each token, and everything
after that is done on whole columns.
"""

import struct
from collections.abc import Sequence
from typing import Final

import numpy as np

# The kinds of token.
EDGE, SIGN, ELLIPSIS, WORD = range(4)

_WORD = (
    "hash:I id:i unigram:f known:? offered:? frequency:f edited:f foreign:f capitalised:f "
    "listed:? derived:? length:B accented:? spaced:?"
)
# A word as its neighbours read it (corrected, if it is plainly wrong), and its best candidate.
_READING = "read_hash:I read_id:i"
_BEST = "best_sources:B best_gain:h count:B"
_TOKEN = "kind:B case:B stop:?"
_PAIR = "sources:B cost:h prior:h distance:B missing:B spurious:B start:B end:B edit:I"


def _struct(fields: str) -> struct.Struct:
    return struct.Struct("<" + "".join(field[-1] for field in fields.split()))


def _dtype(fields: str) -> np.dtype[np.void]:
    return np.dtype([(field[:-2], "<" + field[-1]) for field in fields.split()])


pack_word, pack_best, pack_token, pack_pair = (
    _struct(fields).pack for fields in (_WORD, _BEST, _TOKEN, _PAIR)
)
TOKEN = _dtype(f"{_WORD} {_READING} {_BEST} {_TOKEN}")
CANDIDATE = _dtype(f"{_WORD} {_PAIR}")
IDENTITY_SIZE = 8
"""The start of a word's record, its hash and id, with which a reading starts too."""
WORD_SIZE = _struct(_WORD).size
CASELESS_SIZE = _struct(f"{_WORD} {_READING} {_BEST}").size
"""The start of a `TOKEN` that all of a word's letter cases share. It ends with `count`."""

Type = tuple[bytes, str, str, Sequence[str], bytes]
"""A token's record, its symbol, the symbol that its neighbours read, its candidates, and their
records. It is a bare tuple because one is made for every distinct token."""
RECORD: Final = 0
SYMBOL: Final = 1
READING: Final = 2
WORDS: Final = 3
ROWS: Final = 4
