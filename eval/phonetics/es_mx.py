"""Measures the Mexican Spanish converter against fonetica3 and pylabeador.

    python -m eval.phonetics.es_mx [../shared]

Both references are the output of programs, so these are rates of agreement, not of accuracy.
"""

import re
from collections import Counter
from pathlib import Path

from eval.phonetics.pronunciations import Agreement, data_folder, read_columns
from speller.phonetics import transcribe
from speller.phonetics.languages.es_mx import syllabify

_MARKS = re.compile(r" \.|_7")
_TWO_GLIDES = re.compile(r"w(?:_7)? i\(|j(?:_7)? u\(")
_DOUBLED = re.compile(r"\b([ks]) \1\b")


def mexbet(shared: Path, level: str, *, marks: bool = True) -> Agreement:
    """Words without x whose whole transcription agrees; `marks` counts syllables and stress."""
    agreement = Agreement()
    for word, theirs, ours in _pairs(shared, level):
        agreement.add(word, theirs == ours if marks else _phones(theirs) == _phones(ours))
    return agreement


def differences(shared: Path, level: str) -> Counter[str]:
    """How many words differ in each way."""
    pairs = _pairs(shared, level)
    return Counter(_kind(word, theirs, ours) for word, theirs, ours in pairs if theirs != ours)


def written_syllables(shared: Path) -> Agreement:
    """Words whose written syllables and stressed syllable both agree with pylabeador."""
    agreement = Agreement()
    for word, syllables, stress in read_columns(shared, "es-MX/pylabeador-syllables.tsv"):
        ours = "-".join(syllabify(word)), transcribe(word, "es-MX").stress
        agreement.add(word, ours == (syllables.lower(), int(stress)))
    return agreement


def _pairs(shared: Path, level: str) -> list[tuple[str, str, str]]:
    return [
        (word, theirs.strip(), str(transcribe(word, "es-MX", level)))
        for word, theirs in read_columns(shared, f"es-MX/fonetica3-{level}.tsv")
        if "x" not in word  # the reference reads every x as /ks/
    ]


def _phones(transcription: str) -> str:
    return _MARKS.sub("", transcription)


def _kind(word: str, theirs: str, ours: str) -> str:
    if _TWO_GLIDES.search(theirs):
        return "ui or iu as two glides"
    if re.search(r"\. (?:s|z)\S* [^aeiouEIOUjw.]", theirs):
        return "s and a consonant as an onset"
    if _DOUBLED.search(_phones(theirs)) and not _DOUBLED.search(_phones(ours)):
        return "a doubled s or k"
    if re.search("[bdlnrz]h", word):
        return "a consonant before h as a coda"
    if word.startswith("subr"):
        return "sub- before r as an onset"
    return "other"


def main() -> None:
    shared = data_folder(__doc__)
    for level in "t22", "t50":
        print(f"{level.upper()}, phones, syllables and stress: {mexbet(shared, level)}")
        print(f"{level.upper()}, phones alone: {mexbet(shared, level, marks=False)}")
        for kind, words in differences(shared, level).most_common():
            print(f"  {words:4} {kind}")
    print(f"Written syllables and stress: {written_syllables(shared)}")


if __name__ == "__main__":
    main()
