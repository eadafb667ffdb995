"""Trains and measures the identifier of loanwords in Brazilian Portuguese.

    python -m eval.phonetics.loanwords            score the shipped one on words that it never saw
    python -m eval.phonetics.loanwords --write    train it first

As in Aeiouadô, there are about 100,000 Portuguese words and 20,000 of each of five other languages,
here the most frequent in wordfreq. Each list holds words of the others, so the `hunspell` command
and its pt_BR dictionary say which are Portuguese. The test words come next in frequency.
"""

import argparse
import os
import random
import re
import subprocess
from collections.abc import Collection, Mapping
from typing import Any

import wordfreq
from sklearn.metrics import classification_report

from speller.phonetics.languages.pt_br.loanwords import IDENTIFIER_FILE, is_loanword
from speller.phonetics.loanwords import train_identifier

DONORS = ("en", "fr", "de", "it", "es")
LIST_LENGTHS = {"pt": 180_000} | dict.fromkeys(DONORS, 27_000)
# The dictionary accepts some loans as they came (show, software). Portuguese spelling never has
# k, w, y or sh, and does not end a word in a stop; sob and desh- are the exceptions.
UNADAPTED = re.compile("[kwy]|(?<!^de)sh|(?<!^so)[bcdfgpt]s?$")


def word_lists(*, unseen: bool) -> dict[str, set[str]]:
    """Each language's training words, or the next in frequency that are in no such list."""
    if unseen:
        seen = set().union(*word_lists(unseen=False).values())
        return {
            language: set(filter(str.isalpha, wordfreq.top_n_list(language, length * 6 // 5)))
            - seen
            for language, length in LIST_LENGTHS.items()
        }
    return {
        language: set(filter(str.isalpha, wordfreq.top_n_list(language, length)))
        for language, length in LIST_LENGTHS.items()
    }


def label(lists: Mapping[str, set[str]]) -> tuple[list[str], list[str]]:
    """The Portuguese words and the foreign ones."""
    donated = set().union(*(lists[donor] for donor in DONORS))
    words = {word for word in lists["pt"] | donated if not UNADAPTED.search(word)}
    valid = set(_in_dictionary(words))
    # The dictionary has both José and John: a name is Portuguese if it is as common as elsewhere.
    names = map(str.lower, _in_dictionary([word.capitalize() for word in words - valid]))
    valid.update(name for name in names if _is_at_home(name))
    return sorted(lists["pt"] & valid), sorted(donated - valid)


def _is_at_home(name: str) -> bool:
    abroad = max(wordfreq.word_frequency(name, donor) for donor in DONORS)
    return bool(2 * wordfreq.word_frequency(name, "pt") > abroad)


def _in_dictionary(words: Collection[str]) -> list[str]:
    accepted = subprocess.run(
        ["hunspell", "-i", "utf-8", "-d", "pt_BR", "-G"],
        input="\n".join(words),
        stdout=subprocess.PIPE,
        encoding="utf-8",
        env=os.environ | {"LC_ALL": "C.UTF-8"},
        check=True,
    )
    return accepted.stdout.split()


def train() -> None:
    native, foreign = label(word_lists(unseen=False))
    # A common Portuguese word that is set aside takes many sentences with it.
    importance = [4 ** max(wordfreq.zipf_frequency(word, "pt") - 3, 0) for word in native]
    is_foreign = [False] * len(native) + [True] * len(foreign)
    identifier = train_identifier(native + foreign, is_foreign, importance + [1.0] * len(foreign))
    identifier.save(IDENTIFIER_FILE)
    print(f"Trained on {len(native):,} Portuguese and {len(foreign):,} foreign words.")


def measure() -> dict[str, Any]:
    """Precision, recall, F1 and support on unseen words, as many foreign as Portuguese."""
    classes = label(word_lists(unseen=True))
    size = min(map(len, classes))
    words = [word for members in classes for word in random.Random(0).sample(members, size)]
    report = classification_report(
        [False] * size + [True] * size, list(map(is_loanword, words)), output_dict=True
    )
    return {"Portuguese": report["False"], "Foreign": report["True"], "Mean": report["macro avg"]}


def main() -> None:
    parser = argparse.ArgumentParser(description="Measure the pt-BR loanword identifier.")
    parser.add_argument("--write", action="store_true", help="train and store it first")
    if parser.parse_args().write:
        train()
    print("| Words | Count | Precision | Recall | F1 |\n| --- | --- | --- | --- | --- |")
    for name, row in measure().items():
        rates = " | ".join(f"{row[rate]:.3f}" for rate in ("precision", "recall", "f1-score"))
        print(f"| {name} | {row['support']:,.0f} | {rates} |")


if __name__ == "__main__":
    main()
