"""Cut text into tokens, and tell the words from what must never be touched.

`split` gives the tokens and `offsets` finds them in the text again. Every character but white
space belongs to exactly one token, and a span of `markup` is one token with any white space that
it holds. `as_word` says whether a token may be corrected, and `symbol` what the language model
sees in its place.
"""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import pairwise

from speller.text import markup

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
    r"$%&#@=^`˜\\"
)
# Any two letters may end a host's name, but these more often start a sentence: errado.ja
_SHORT_WORDS = "ja|so|vc|ta|to|eh|la|ha|da|na|no|um|os|as|ao|em|ou|se|pq|tb|ya|yo|el|en|lo|un|mi|xa"
_SUFFIXES = (
    "com|net|org|gov|gob|edu|info|biz|app|dev|blog|site|online|store|shop|xyz|gal|"
    rf"(?!(?:{_SHORT_WORDS})(?!/))[a-z]{{2}}|docx?|xlsx?|pptx?|pdf|txt|[ct]sv|xml|jsonl?|html?|php|"
    "jpe?g|png|gif|svg|webp|avi|mkv|mp[34]|wav|exe|apk|zip|rar|tar|s?css|[jt]sx|vue|java|cpp|sql|"
    "ya?ml|toml|ini|cfg|conf|log|bat|tex|od[ts]|ipynb"
)
# A slash also parts words (custo/beneficio), so two names are a path only after one of these.
_FOLDERS = (
    "admin|api|apps?|assets|backend|backups?|bin|blog|build|cache|components?|conf|configs?|"
    "content|controllers?|core|css|db|dev|dist|docs?|downloads|etc|examples|feat|feature|files|fix|"
    "fonts|frontend|home|hotfix|html|icons|images?|imgs?|includes?|js|layouts|libs?|locales?|logs?|"
    "main|models?|modules?|opt|origin|out|output|packages?|pages?|pkg|plugins?|posts|public|res|"
    "resources|routes|scripts?|services?|share|src|static|styles?|temp|templates?|tests?|themes?|"
    "tmp|tools|uploads?|users?|usr|utils?|var|vendor|views?|web|wiki|www"
)
_PIECE = rf"""
      (?:[a-zA-Z][a-zA-Z+]*://|(?i:www)\.|mailto:)\S+                    # link
    | [\w.+%-]+@[\w-]+(?:\.[\w-]+)+                                      # e-mail address
    | [\w-]+(?:\.[\w-]+)*\.(?:{_SUFFIXES}|COM|BR)(?![{_GLUE}])(?:[/?]\S+)?   # host or file name
    | ^[("']?(?:~|\.{{1,2}}|[A-Z]:)?[/\\][\w.]+[/\\]\S*                  # path
    | (?<![^("'])(?:~|\.{{1,2}})?/[a-z_.][\w./-]*\w
    | (?=[\w.-]+/[\w.])                                                  # relative path
      (?: (?:{_FOLDERS}|\.\w+|[^\W_]*_\w*)/[\w./-]*[\w/]
        | [\w./-]*(?:\.(?:{_SUFFIXES})\b|_[\w/-]*)
        | [a-z][a-z\d-]*/[a-z\d-]+/[a-z\d/-]*(?!\w) )
    | [@\#][{_GLUE}]+(?:[.-][{_GLUE}]+)*                                 # handle or hashtag
    | :[a-z_]+: | ^:[a-z_]{{3,}}\b | ^--?[a-z]+(?:-[a-z]+)*=\S* | ^--[a-z][a-z-]+\b  # emoji, option
    | [\w.]+\(\)                                                         # call
    | [:;=][-'^]?(?:[DPpOoSsBbVvXx]+|[3*/\\|@$]|\)+|\(+)(?![{_GLUE}])    # emoticon
    | [^\W\d_](?:/|\++)(?![{_GLUE}])                                     # p/, d+
    | [a-zA-Z]+(?:\?\??[a-z]{{1,2}}\b|(?<!\w\w\w)\?[a-z]+)               # letters lost: n?o
    | (?:\w{{1,2}}/)*[{_GLUE}]+                                           # word, number or code
      (?:(?:[-'’]|[*+~]+|(?<=\d)[.,:/](?=\d)|/(?=\w{{1,2}}\b)|(?<=\b\w)\.(?=\w\b))[{_GLUE}]+)*
      (?:\([a-zA-Z]{{1,2}}\))?                                           # amigo(a)
    | (.)\1*                                                             # a run of one sign
"""
# A short cut for the commonest runs: a word, a figure or a tag between plain punctuation.
_SIMPLE = re.compile(
    r"""([("¿¡]?)(\d+(?:[.,:/]\d+)*%?|[@#$]\w+|[^\W_]+(?:-[^\W_]+)*)([)"]?)(,+|\.+|!+|\?+|)"""
)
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
_BINDS_RIGHT, _BINDS_LEFT = frozenset("<[{(/=%$"), frozenset(">]})/=(")
_ESCAPED_LINE_ENDS = ("\\n", "\\r\\n")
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
    if not markup.may_hold(text):
        return _split_prose(text)
    tokens: list[str] = []
    position = 0
    for start, end in markup.spans(text, 0, len(text), len(text)):
        tokens += _split_prose(text[position:start])
        tokens.append(text[start:end])
        position = end
    return tokens + _split_prose(text[position:])


def _split_prose(text: str) -> list[str]:
    tokens: list[str] = []
    runs = text.split()
    for run in runs:
        if run.isalnum() or not 1 < len(run) <= _MAX_RUN_LENGTH:
            tokens.append(run)
        elif run[-1] in ",.!?:" and (word := run[:-1]).isalnum():
            tokens += word, run[-1]
        else:
            tokens += _pieces(run)
    return tokens


@lru_cache(maxsize=1 << 14)
def _pieces(run: str) -> tuple[str, ...]:
    if simple := _SIMPLE.fullmatch(run):
        return tuple(filter(None, simple.groups()))
    return tuple([match[0] for match in _piece().finditer(run)])


@cache
def _piece() -> re.Pattern[str]:
    """Compiled on first need, which most short texts never have."""
    return re.compile(_PIECE, re.VERBOSE | re.DOTALL)


def offsets(text: str, tokens: Iterable[str]) -> list[int]:
    """Where each of the tokens that `split` gave starts in `text`."""
    starts = []
    position = 0
    for token in tokens:
        position = text.find(token, position)
        starts.append(position)
        position += len(token)
    return starts


def inside_markup(tokens: Sequence[str]) -> set[int]:
    """The positions of the tokens that another tokeniser has cut out of markup or a path."""
    if "/" not in tokens and not markup.may_hold(" ".join(tokens)):
        return set()
    text = "".join(
        token if before[-1:] in _BINDS_RIGHT or token[:1] in _BINDS_LEFT else f" {token}"
        for before, token in pairwise(["", *tokens])
    )
    own = split(text)
    whole = set(zip(offsets(text, own), own, strict=True))
    given = zip(offsets(text, tokens), tokens, strict=True)
    return {position for position, token in enumerate(given) if token not in whole}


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
    if token in _ESCAPED_LINE_ENDS:
        return "."
    return OPAQUE if token.strip(token[0]) else _PUNCTUATION.get(token[0], OPAQUE)
