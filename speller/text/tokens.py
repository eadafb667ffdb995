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
from speller.text.sieve import Sieve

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
_ALPHANUMERIC = bytes([chr(code).isalnum() for code in range(256)])
_MARKUP = Sieve(markup.SIGNS)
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


def exact(text: str) -> str:
    """`text` as a `str` itself: compiled code takes no subclass, such as NumPy's."""
    return text if type(text) is str else str.__str__(text)


def split(text: str) -> list[str]:
    """The tokens of `text`, exactly as typed."""
    text = exact(text)
    first = _MARKUP.first_in(text)
    if first < 0 or not markup.may_hold(text, first):
        return _split_prose(text)
    tokens: list[str] = []
    position = 0
    for start, end in markup.spans(text, 0, len(text), len(text)):
        tokens += _split_prose(text[position:start])
        tokens.append(text[start:end])
        position = end
    return tokens + _split_prose(text[position:])


def _split_prose(text: str) -> list[str]:
    """Cut at white space, and then each run that holds more than letters and digits."""
    tokens: list[str] = []
    start = end = 0
    has_sign = False
    for character in text:
        if not _is_alphanumeric(character):
            if character.isspace():
                _add_run(tokens, text, start, end, has_sign)
                start, has_sign = end + 1, False
            else:
                has_sign = True
        end += 1
    _add_run(tokens, text, start, end, has_sign)
    return tokens


def _add_run(tokens: list[str], text: str, start: int, end: int, has_sign: bool) -> None:
    if not has_sign or not 1 < end - start <= _MAX_RUN_LENGTH:
        _add(tokens, text, start, end)
    elif text[end - 1] in ":;…" and text[start : end - 1].isalnum():
        _add(tokens, text, start, end - 1)
        _add(tokens, text, end - 1, end)
    elif not _add_simple(tokens, text, start, end):
        tokens.extend(_pieces(text[start:end]))


def _add_simple(tokens: list[str], text: str, start: int, end: int) -> bool:
    """A short cut for the commonest runs: a word, a figure or a tag between plain punctuation."""
    first = start + 1 if text[start] in '("¿¡' else start
    stops = end
    while stops > first and text[stops - 1] in ",.!?" and text[stops - 1] == text[end - 1]:
        stops -= 1
    last = stops - 1 if stops > first and text[stops - 1] in ')"' else stops
    if first == last or not (
        _is_compound(text, first, last)
        or _is_figure(text, first, last)
        or _is_tag(text, first, last)
    ):
        return False
    _add(tokens, text, start, first)
    _add(tokens, text, first, last)
    _add(tokens, text, last, stops)
    _add(tokens, text, stops, end)
    return True


def _is_compound(text: str, start: int, end: int) -> bool:
    """Letters and digits, with single hyphens between."""
    for at in range(start, end):
        joins = text[at] == "-" and start < at < end - 1 and text[at - 1] != "-"
        if not (joins or _is_alphanumeric(text[at])):
            return False
    return True


def _is_figure(text: str, start: int, end: int) -> bool:
    """Digits, with single separators between: 1.200,50 or 25/04 or 4,7%."""
    if end - start > 1 and text[end - 1] == "%":
        end -= 1
    for at in range(start, end):
        parts = text[at] in ".,:/" and start < at < end - 1 and text[at - 1].isdecimal()
        if not (parts or text[at].isdecimal()):
            return False
    return True


def _is_tag(text: str, start: int, end: int) -> bool:
    for at in range(start + 1, end):
        if not (_is_alphanumeric(text[at]) or text[at] == "_"):
            return False
    return end - start > 1 and text[start] in "@#$"


def _is_alphanumeric(character: str) -> bool:
    code = ord(character)
    return _ALPHANUMERIC[code] != 0 if code < 256 else character.isalnum()


def _add(tokens: list[str], text: str, start: int, end: int) -> None:
    if start < end:
        tokens.append(text[start:end])


@lru_cache(maxsize=1 << 14)
def _pieces(run: str) -> tuple[str, ...]:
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
    text, has_capital = exact(token), False
    for character in text:
        if character > "ÿ":  # Latin-1 has no accent that combines
            return unicodedata.normalize("NFC", text).lower()
        has_capital |= "A" <= character <= "Z" or "À" <= character <= "Þ"
    return text.lower() if has_capital else text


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
