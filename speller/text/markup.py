"""Find what is not prose: tags, code, placeholders, escapes and damaged words. Start at `spans`.

Each `Syntax` is tried only where one of its first characters stands, and compiled only then. What
is not closed is prose. The search for an end gives up at the next opening of the same kind, so the
time is linear in the text. No pattern looks behind white space, where passages are cut.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple


class Syntax(NamedTuple):
    """`pattern` matches from one of the characters `first`.

    If there is an `until`, the span goes on to its next match, which must fill the group `end`;
    `@` there stands for the pattern's group `kind`. A `sticky` span takes the letters that touch
    it, which are pieces of a word. A group `mate`, further on, is a span too.
    """

    first: str
    pattern: str
    until: str = ""
    sticky: bool = False


_LETTER = r"[^\W\d_]"
_EOL = r"[ \t]*(?![^\r\n])"
_NAME = r"[^\W\d][\w:.-]{0,60}"
_ATTRIBUTE = r"[\w:@\#.*()\[\]-]{1,80}"
_BRACES = r"\{(?:[^{}\r\n]|\{(?:[^{}\r\n]|\{[^{}\r\n]{0,300}\}){0,300}\}){0,300}\}"
_VALUE = rf"""(?:\\?"[^"]*"|'[^']*'|{_BRACES}|[^\s"'<>{{]+)"""
_FLAGS = rf"(?:\s+{_ATTRIBUTE}){{0,4}}"
_CODE_ELEMENTS = "script|style|code|pre|kbd|samp|tt|var|math"
_INLINE_ELEMENTS = "a|b|i|u|s|em|strong|span|font|mark|sub|sup|wbr"
# What the later bytes of a UTF-8 character become when read as Latin-1 or Windows-1252.
_DEBRIS = r"\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ\ufffd"

SYNTAXES = (
    # HTML and XML
    Syntax(
        "<",
        rf"(?i:<(?P<kind>{_CODE_ELEMENTS})(?:\s[^<>]*)?(?<!/)>)",
        until=r"""(?i)(?P<end></@\s*>)|<(?<![(=+]["']<)@[\s>]""",
    ),
    Syntax("<", "<!--", until="(?P<end>-->)|<!--"),
    Syntax("<", r"<(?P<kind>[?%])(?:[\s=@-]|[a-z])", until="(?P<end>@>)|<@"),
    Syntax("<", r"<!\[CDATA\[|<![A-Za-z][^<>]{0,500}>"),
    Syntax(
        "<",
        rf"(?<={_LETTER})</?(?:{_INLINE_ELEMENTS})(?:\s[^<>]{{0,300}})?/?>(?={_LETTER})",
        sticky=True,
    ),
    Syntax("<", rf"</?{_NAME}(?:\s+{_ATTRIBUTE}){{0,3}}\s*/?>"),
    Syntax("<", rf"<{_NAME}(?:{_FLAGS}\s+{_ATTRIBUTE}\s*=\s*{_VALUE}){{1,60}}{_FLAGS}\s*/?>"),
    Syntax("<", rf"""<{_NAME}\s(?=[^<>\r\n]{{0,500}}=["'{{])[^<>\r\n]{{0,1000}}>"""),
    Syntax("=", r"""(?<=\w)=(?:"[^"\r\n]{0,300}"|'[^'\r\n]{0,300}')""", sticky=True),
    Syntax("&", r"&(?:nbsp|amp|quot|apos|[lg]t|[lr][sd]quo|[lr]aquo|hellip|[mn]dash|\#3[49]);"),
    Syntax("&", r"&\#?\w{1,30};", sticky=True),
    # Markdown
    Syntax(
        "`",
        rf"(?<!`)(?P<kind>`{{3,9}})(?:\w[^`\r\n]{{0,200}}|[ \t]*[\w{{][^`\s]{{0,40}})?{_EOL}",
        until=r"(?<!`)@`*(?:(?P<end>)(?![\w`])|\w)",
    ),
    Syntax(
        "~",
        rf"(?<!\S)(?P<kind>~{{3,9}})[ \t]*(?:[\w{{][^~\s]{{0,40}})?{_EOL}",
        until=rf"[\r\n][ \t>]{{0,12}}@~*(?:(?P<end>){_EOL}|\w)",
    ),
    Syntax("`", r"(?<![\w`])(`{1,9})(?!`)[^\r\n]{1,500}?(?<!`)\1(?!`)", sticky=True),
    Syntax("]", r"\]\((?:[^\s()]|\([^\s()]{0,99}\)){0,999}(?:\ +\"[^\"\r\n]{0,300}\")?\)"),
    Syntax("]", r"\]\[[^\[\]\r\n=/]{1,80}\]"),
    Syntax("[", rf"(?<!\S)\[[^\[\]\r\n]{{1,80}}\]:[ \t]+\S{{1,999}}(?={_EOL}|[ \t]+\")"),
    Syntax("_", r"(?<!\w)__[A-Z][A-Z_]{0,60}__"),
    Syntax(
        "_",
        r"(?<![\w@\#/\\=])(_{1,3})(?=[^\s_](?:[^_\r\n]|(?<=[^\W_])_(?=[^\W_])){0,500}"
        r"(?<!\s)(?P<mate>\1)(?!\w))",
    ),
    # BBCode, shortcodes and masks. One word in brackets is a tag, unless it is a link's text.
    Syntax(
        "[",
        r"(?i:\[(?P<kind>code|php|html|img|noparse)(?:=[^\[\]\r\n]{0,80})?\])",
        until=r"(?i)(?P<end>\[/@\])|\[@[\]=]",
    ),
    Syntax("[", r"(?i:\[(url|email)\][^\s\[]{1,999}\[/\1\])"),
    Syntax("[", r"\[\[[^\[\]\r\n]{1,200}\]\]"),
    Syntax(
        "[", rf"\[/?{_NAME}(?:(?:\ [\w-]{{1,30}})?=[^\[\]\r\n]{{0,999}})?\](?!\(|\[\w*\](?!\w))"
    ),
    Syntax("[", r"\[[A-ZÀ-Þ][A-ZÀ-Þ\d_ -]{0,40}\](?!\()"),
    # Templates and format strings. Of JSON, the keys.
    Syntax("{", r"\{(?P<kind>[%\#])", until=r"(?P<end>@\})|\{@"),
    Syntax("{", r"\{\{[^{}]{0,500}\}\}", sticky=True),
    Syntax("{", r"""\{\s{0,80}(["'])[\w -]{1,60}\1\s?:"""),
    Syntax(",", r""",\ ?(["'])[\w-]{1,60}\1\s?:"""),
    Syntax("{", rf"""(?!\{{\s{{0,80}}["']){_BRACES}""", sticky=True),
    Syntax("%$", r"[%$]\([\w.]{1,60}\)(?:[-+\#\d.]{0,9}[a-zA-Z])?", sticky=True),
    Syntax("\\", r"\\\([\w.]{1,60}\)"),
    Syntax("%", r"%<\w{1,60}>", sticky=True),
    Syntax("|", r"(?<=\*)\|[\w:]{1,60}\|\*"),
    # A link may hold any of the above.
    Syntax(":", r"(?<=[a-zA-Z])://(?:[^\s<>\"`\\\[\]]|\[\w{0,60}\]){1,2000}", sticky=True),
    # A Windows path or a TeX command, or else an escaped line end or tab.
    Syntax(":", r"(?<=\b[A-Z]):\\[\w\\.-]{1,300}", sticky=True),
    Syntax(
        "\\",
        r"(?:(?<=(?<!\S)\.)|(?<=(?<!\S)\.\.)"
        r"|(?=[\w\\.-]{0,99}(?:\\(?![nrtu])[^\W\d_]|\w\.(?:txt|exe|csv|pdf|py|docx?|xlsx?)\b))"
        r"|(?=\\[a-z]{2,30}\{))\\[\w\\.-]{1,300}",
        sticky=True,
    ),
    Syntax("\\", r"(?:\\\\?r)?\\\\?n|(?<=\S)\\\\?[rt]|\\(?=[\"'])"),
    # UTF-8 read as Latin-1, Windows-1252, Mac Roman or code page 850. The second byte of à is a
    # no-break space, which often becomes a plain one.
    Syntax("ÃÂâðï", rf"(?:[ÃÂ]|[âðï][{_DEBRIS}])[{_DEBRIS}][\w{_DEBRIS}]*", sticky=True),
    Syntax("Ã", r"(?<![A-ZÇ])Ã(?:\ (?:s|quel[ae]s?|quilo)\b|(?![A-Z]))", sticky=True),
    Syntax("√├‚", r"(?:[√├]|‚Ä)[^\s\x00-\x7f](?:\w|[√├]\S)*", sticky=True),
    # A word broken at the end of a line.
    Syntax(
        "-\xad",
        r"(?:(?<=[a-zß-ÿ]).[ \t]{0,9}(?:\r\n?|\n|\\n)[ \t]{0,80}-?[a-zß-ÿ]"
        r"|(?<=[A-ZÀ-Þ]).[ \t]{0,9}(?:\r\n?|\n|\\n)[ \t]{0,80}-?[A-ZÀ-Þ]{2})",
        sticky=True,
    ),
)

SIGNS = "<[]{`~_&\\|=ÃÂâðï√├‚%$\xad-"
"""`may_hold` is false for a text that has none of these."""
may_hold = re.compile(
    f"[{re.escape(SIGNS)}]"
    r"(?:(?<![%$\xad=âðï-])|(?<=[%$])[(<]|(?<==)[\"']"
    r"|(?<=[âðï])[^\sa-z]|(?<=[\xad-])[ \t]{0,9}[\r\n])"
).search
"""A quick test that is false for nearly every line of plain prose. Only the others have spans."""

_FIRST = re.compile(f"[{re.escape(''.join({c for s in SYNTAXES for c in s.first}))}]")
_REST_OF_WORD = re.compile(r"(?:[-/_]?[^\W_]){0,200}")


def spans(text: str, start: int, stop: int, limit: int) -> Iterator[tuple[int, int]]:
    """In order, the spans that begin between `start` and `stop`, and end by `limit`."""
    done = position = start
    mate = (-1, -1)
    while found := _FIRST.search(text, position, stop):
        begin = found.start()
        position = begin + 1
        if begin == mate[0]:
            yield mate
            done = position = mate[1]
            continue
        for pattern, syntax in _syntaxes(found[0]):
            if (match := pattern.match(text, begin, limit)) and (end := _end(match, syntax)):
                if syntax.sticky:
                    while begin > done and (text[begin - 1].isalnum() or text[begin - 1] in "-/"):
                        begin -= 1
                if match.lastgroup == "mate":
                    mate = match.span("mate")
                yield begin, end
                done = position = end
                break


def _end(match: re.Match[str], syntax: Syntax) -> int | None:
    """Where the span that `match` opens ends, or None if it is never closed."""
    text, end, limit = match.string, match.end(), match.endpos
    if syntax.until:
        kind = match.groupdict().get("kind", "").lower()
        found = _until(syntax.until, kind).search(text, end, limit)
        return found.end() if found and found["end"] is not None else None
    rest = _REST_OF_WORD.match(text, end, limit) if syntax.sticky else None
    return rest.end() if rest else end


@cache
def _syntaxes(first: str) -> list[tuple[re.Pattern[str], Syntax]]:
    return [(re.compile(syntax.pattern), syntax) for syntax in SYNTAXES if first in syntax.first]


@cache
def _until(template: str, kind: str) -> re.Pattern[str]:
    return re.compile(template.replace("@", re.escape(kind)))
