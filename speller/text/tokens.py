"""Cut text into tokens, and tell the words from what must never be touched.

`split` gives the tokens and `offsets` finds them in the text again. Every character but white
space belongs to exactly one token. `as_word` says whether a token may be corrected, and `symbol`
what the language model sees in its place.
"""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

MAX_WORD_LENGTH = 48
"""A longer token is left as it is. The longest Portuguese word has 46 letters."""

NUMBER = "<num>"
OPAQUE = "<other>"

# A longer run without white space is one token, which also bounds the pattern's backtracking.
_MAX_RUN_LENGTH = 256

# What sticks to letters: combining accents, invisible marks, the debris of a wrong encoding, and
# the signs of codes and masked words. A word that holds one of the last three is left alone.
_GLUE = (
    r"\w\u0300-\u036f\u200b-\u200d\u2060\ufffd\x80-\x9f\xa2-\xaa\xac-\xba\ud800-\udfff"
    r"$%&#@=^`\\"
)
_SUFFIXES = (
    "com|net|org|gov|gob|edu|info|biz|app|dev|blog|site|online|store|shop|xyz|gal|"
    "[a-z]{2}|docx?|xlsx?|pptx?|pdf|txt|csv|xml|json|html?|php|jpe?g|png|gif|avi|mkv|exe|apk|zip"
)
_PIECE = re.compile(
    rf"""
      (?:[a-zA-Z][a-zA-Z+]*://|(?i:www)\.|mailto:)\S+                    # link
    | [\w.+%-]+@[\w-]+(?:\.[\w-]+)+                                      # e-mail address
    | [\w-]+(?:\.[\w-]+)*\.(?:{_SUFFIXES}|COM|BR)(?![{_GLUE}])(?:[/?]\S+)?   # host or file name
    | ^[("']?(?:~|\.{{1,2}}|[A-Z]:)?[/\\][\w.]+[/\\]\S*                  # path
    | [@\#][{_GLUE}]+(?:[.-][{_GLUE}]+)*                                 # handle or hashtag
    | </?[a-zA-Z][a-zA-Z0-9]*/?> | &\#?\w+; | :[a-z_]+:                  # markup, emoji by name
    | [:;=][-'^]?(?:[DPpOoSsBbVvXx]+|[3*/\\|@$]|\)+|\(+)(?![{_GLUE}])    # emoticon
    | [^\W\d_]/(?![{_GLUE}])                                             # p/, c/
    | (?:\w{{1,2}}/)*[{_GLUE}]+                                          # word, number or code
      (?:(?:[-'’]|[*+~]+|(?<=\d)[.,:/](?=\d)|/(?=\w{{1,2}}\b)|(?<=\b\w)\.(?=\w\b))[{_GLUE}]+)*
      (?:\([a-zA-Z]{{1,2}}\))?                                           # amigo(a)
    | (.)\1*                                                             # a run of one sign
    """,
    re.VERBOSE | re.DOTALL,
)
_FIGURE_OR_TAG = re.compile(r"\d+(?:[.,:/]\d+)*%?|[@#$]\w+")
# Alone, these letters are symbols: a Greek beta, a diameter.
_WORD = re.compile(r"(?![ßæðøþýÿ]$)[a-zß-öø-ÿ]+(?:-[a-zß-öø-ÿ]+)*|[a-z]/")
_LAUGHTER = re.compile(
    r"""
      [a-z]{0,2}k{3,}[a-z]{0,3}k* | kk | (?:r+s+){1,}r* | x+d+ | lo+l
    | (?:bu|mu)?[aeiu]*(?:h+[aeiou]+){2,}h* | a*(?:j+[aei]+){2,}j* | (?:k+a+){2,}k*
    | (?=(?:.*h){2})[hsuaei]{6,} | (?=(?:.*k){2})[ksjapo]{6,}
    """,
    re.VERBOSE,
)
_PUNCTUATION = {
    **{sign: sign for sign in '.,;:!?()/"'},
    **dict.fromkeys("“”«»'‘’", '"'),
    **dict.fromkeys("-–—", "-"),
    "…": ".",
    "[": "(",
    "]": ")",
    "¿": "¿",
    "¡": "¡",
}


def split(text: str) -> list[str]:
    """The tokens of `text`, exactly as typed."""
    tokens: list[str] = []
    for run in text.split():
        if run.isalnum() or not 1 < len(run) <= _MAX_RUN_LENGTH:
            tokens.append(run)
        else:
            tokens += _pieces(run)
    return tokens


@lru_cache(maxsize=1 << 14)
def _pieces(run: str) -> tuple[str, ...]:
    if run[-1] in ",.!?" and run[:-1].isalpha():
        return run[:-1], run[-1]
    if _FIGURE_OR_TAG.fullmatch(run):
        return (run,)
    return tuple([match[0] for match in _PIECE.finditer(run)])


def offsets(text: str, tokens: Iterable[str]) -> list[int]:
    """Where each of the tokens that `split` gave starts in `text`."""
    starts = []
    position = 0
    for token in tokens:
        position = text.find(token, position)
        starts.append(position)
        position += len(token)
    return starts


def normalise(token: str) -> str:
    """The form in which words are looked up: lower case, with composed accents."""
    return token.lower() if token.isascii() else unicodedata.normalize("NFC", token).lower()


def as_word(token: str) -> str | None:
    """The normalised word, or None for a token that is never corrected."""
    if len(token) > MAX_WORD_LENGTH or not token[:1].isalpha():
        return None
    word = normalise(token)
    return word if _WORD.fullmatch(word) and not _LAUGHTER.fullmatch(word) else None


def symbol(token: str) -> str:
    """What stands for `token` in a language model: the word, a punctuation mark, or a class."""
    return as_word(token) or sign(token)


def sign(token: str) -> str:
    """The `symbol` of a token that is not a word."""
    if not token or token[0].isdigit():
        return NUMBER if token else OPAQUE
    return OPAQUE if token.strip(token[0]) else _PUNCTUATION.get(token[0], OPAQUE)
