"""Whole sentences of each kind that the shipped packs must get right."""

from pathlib import Path

import pytest

from speller import Speller


def cases():
    for path in sorted((Path(__file__).parent / "sentences").glob("*.tsv")):
        for line in path.read_text(encoding="utf-8").splitlines()[1:]:
            kind, typed, *expected = line.split("\t")
            yield pytest.param(
                path.stem, typed, (expected or [typed])[0], id=f"{path.stem}: {kind}"
            )


@pytest.mark.parametrize(("language", "typed", "expected"), list(cases()))
def test_sentence(spellers, language, typed, expected):
    assert spellers(language).correct(typed) == expected


def test_the_kinds_that_users_report(shared):
    lines = (shared / "cases.tsv").read_text(encoding="utf-8").splitlines()[1:]
    _, typed, expected = zip(*(line.split("\t") for line in lines), strict=True)
    assert tuple(Speller("pt-BR").correct_many(typed)) == expected
