"""The default method still gives the recorded features and choices."""

import pytest
from golden import record


def recorded(name):
    return [line.split("\t") for line in (record.HERE / name).read_text("utf-8").splitlines()]


def assert_same(rows, expected, names):
    """The first four cells name a row, and the rest are numbers that were rounded to be stored."""
    assert [list(map(str, row[:4])) for row in rows] == [row[:4] for row in expected]
    differences = [
        (*row[:4], name, value, wanted)
        for row, other in zip(rows, expected, strict=True)
        for name, value, wanted in zip(names, row[4:], other[4:], strict=True)
        if abs(value - float(wanted)) > 0.0015
    ]
    assert differences == []


def test_every_feature_has_its_recorded_value():
    (names, *rows), (recorded_names, *expected) = record.features(), recorded("features.tsv")
    assert names == recorded_names
    assert_same(rows, expected, names[4:])


def test_the_recorded_lines_exercise_every_feature():
    names, *rows = recorded("features.tsv")
    assert [name for name, *values in zip(names, *rows, strict=True) if len(set(values)) < 2] == []


@pytest.mark.parametrize("language", record.LANGUAGES)
def test_the_choices_are_the_recorded_ones(language):
    assert_same(record.choices(language), recorded(f"{language}.tsv"), ["confidence"])
