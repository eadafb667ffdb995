"""`speller suggest` and `speller explain`: the candidates for a word or for a sentence's words."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from typing import Annotated

from typer import Argument, Option

from speller.cli.inputs import words_or_lines
from speller.cli.options import AsJson, SpellerOptions, with_groups
from speller.results import Explanation

Limit = Annotated[
    int, Option("--limit", "-n", metavar="N", min=1, help="The most candidates for a word.")
]


@with_groups
def suggest(
    *,
    words: Annotated[
        list[str] | None,
        Argument(metavar="WORD", help="With none, one a line from standard input."),
    ] = None,
    limit: Limit = 5,
    as_json: AsJson = False,
    options: SpellerOptions,
) -> None:
    """Rank the candidates for single words, with no context.

    Each line has the word, a suggestion and its score, separated by tabs.

    Example:
        speller suggest exelente prodto --limit 3
    """
    speller = options.load()
    for word in words_or_lines(words, options.encoding):
        suggestions = speller.suggest(word, limit=limit)
        if as_json:
            _print_json({"word": word, "suggestions": [asdict(found) for found in suggestions]})
        else:
            rows = [f"{word}\t{found.word}\t{found.score:.3f}" for found in suggestions]
            print("\n".join(rows) or f"{word}\t\t", flush=True)


@with_groups
def explain(
    *,
    text: Annotated[
        list[str] | None,
        Argument(metavar="TEXT", help="With none, a line at a time from standard input."),
    ] = None,
    limit: Limit = 5,
    as_json: AsJson = False,
    options: SpellerOptions,
) -> None:
    """Show the candidates weighed for each doubtful word, their scores and where they came from.

    Example:
        speller explain "Um exelente prodto"
    """
    speller = options.load()
    for sentence in words_or_lines([" ".join(text)] if text else None, options.encoding):
        explanations = speller.explain(sentence)
        if as_json:
            words = [asdict(explanation) for explanation in explanations]
            for word in words:
                word["candidates"] = word["candidates"][:limit]
            _print_json({"text": sentence, "words": words})
        else:
            lines = [line for found in explanations for line in _describe(found, limit)]
            print("\n".join(lines) or "No word is in doubt.", flush=True)


def _describe(explanation: Explanation, limit: int) -> Iterator[str]:
    verdict = "stays" if explanation.replacement is None else f"-> {explanation.replacement}"
    yield f"{explanation.original} {verdict}"
    candidates = explanation.candidates[:limit]
    width = max((len(candidate.word) for candidate in candidates), default=0)
    for candidate in candidates:
        yield f"  {candidate.word:{width}}  {candidate.score:.3f}  {', '.join(candidate.sources)}"


def _print_json(value: object) -> None:
    print(json.dumps(value, ensure_ascii=False), flush=True)
