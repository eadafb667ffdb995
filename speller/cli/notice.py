"""What the command says, once, about the lines that it left because of their language."""

import sys
from collections import Counter

from speller.guards.facts import base_language
from speller.pack.pack import shipped_languages


def tell_of_foreign(lines: Counter[str]) -> None:
    """`lines` counts them by language."""
    if not (total := lines.total()):
        return
    language, count = lines.most_common(1)[0]
    packs = {base_language(tag): tag for tag in shipped_languages()}
    advice = "--no-skip-foreign corrects such text too"
    if language in packs and 2 * count > total:
        advice = f"try --language {packs[language]}, or --no-skip-foreign"
    what = "1 line" if total == 1 else f"{total:,} lines"
    print(f"speller: left text in another language as typed, in {what}; {advice}", file=sys.stderr)
