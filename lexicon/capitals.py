"""Write the table of `speller.capitals` for a language: `python -m lexicon.capitals pt-BR`.

From the middle of edited sentences it takes the acronyms, the words with a capital inside and the
names of several words, each with the share of its uses that are written so. The sources hold one
sentence a line, so a word that is followed by a stop inside a line is an abbreviation.
"""

import argparse
import re
from collections import Counter
from collections.abc import Iterator
from itertools import compress, islice
from pathlib import Path

from lm.sources import sources
from speller.capitals.table import LEAST_SHARE, MOST_WORDS, path_of

# So that the encyclopaedia does not drown the other registers.
_MOST_LINES = 250_000
_FEWEST_USES = 3
_LOWER, _UPPER = "a-zß-öø-ÿ", "A-ZÀ-ÖØ-Þ"
_CAPITALISED = rf"[{_LOWER}]?[{_UPPER}][{_LOWER}{_UPPER}]*(?![\w-])"
# Inside a name, a lower-case word of up to three letters is a particle: Rio de Janeiro.
_RUN = re.compile(rf"[{_LOWER},] ({_CAPITALISED}(?: (?:[{_LOWER}]{{1,3}} )?{_CAPITALISED})*)")
_TOKEN = re.compile(r"[\w-]+|[^\w ]")
_FIRST_WORD = re.compile(r"^[^\w\n]*\w+", re.MULTILINE)
_STOP = re.compile(r"\b([^\W\d_]{2,6})\.( \w|\n)")

_Form = tuple[str, ...]


def entries(text: str) -> Iterator[tuple[str, float]]:
    """Each form as it is written, and its share. An abbreviation ends in its stop."""
    uses = _uses(text)
    totals: Counter[_Form] = Counter()
    for form, count in uses.items():
        totals[_lower(form)] += count
    for form, count in uses.items():
        share = count / (totals[_lower(form)] + 0.25)
        if count >= _FEWEST_USES and share >= LEAST_SHARE and _is_listed(form):
            yield " ".join(form), share
    stops = Counter((word.lower(), after == "\n") for word, after in _STOP.findall(text))
    for (word, final), count in stops.items():
        if not final and count > max(_FEWEST_USES, stops[word, True] / 2):
            yield f"{word}.", count / (count + stops[word, True])


def _uses(text: str) -> Counter[_Form]:
    """The uses, in any case and past a sentence's first word, of what is often capitalised."""
    seen: Counter[_Form] = Counter()
    for run, count in Counter(_RUN.findall(text)).items():
        words = tuple(run.split())
        seen.update(dict.fromkeys([words, *((word,) for word in words)], count))
    wanted = {_lower(form) for form in seen if seen[form] >= 2 and _is_listed(form)}
    written = _TOKEN.findall(_FIRST_WORD.sub("|", text))
    lowered = list(map(str.lower, written))
    uses: Counter[_Form] = Counter()
    for length in range(1, MOST_WORDS + 1):
        is_wanted = map(wanted.__contains__, _windows(lowered, length))
        uses.update(compress(_windows(written, length), is_wanted))
    return uses


def _windows(tokens: list[str], length: int) -> Iterator[_Form]:
    return zip(*(islice(tokens, start, None) for start in range(length)), strict=False)


def _is_listed(form: _Form) -> bool:
    """The lexicon has the plain names of one word, and a phrase all in capitals is a heading."""
    if len(form) == 1:
        return form[0][1:] != form[0][1:].lower() and len(set(form[0])) > 1
    return not all(map(str.isupper, form)) and not form[0].islower() and not form[-1].islower()


def _lower(form: _Form) -> _Form:
    return tuple(map(str.lower, form))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("language")
    parser.add_argument("--shared", type=Path, default=Path("../shared"))
    arguments = parser.parse_args()
    found = sources(arguments.language, arguments.shared)
    edited = (source for source in found if not source.noisy and source.author == "people")
    text = "".join(f"{line}\n" for each in edited for line in islice(each.lines(), _MOST_LINES))
    rows = sorted(f"{form}\t{share:.2f}\n" for form, share in entries(text))
    path_of(arguments.language).write_text("".join(rows), "utf-8", newline="")
    print(f"Wrote {len(rows):,} entries.")


if __name__ == "__main__":
    main()
