from itertools import islice

from speller.files.records import Cell, Record, check_records
from speller.files.source import Source


def test_long_records_are_not_all_read_ahead():
    text, batches = "a" * 5_000_000, []

    def check_many(texts):
        while batch := list(islice(texts, 1024)):
            batches.append(len(batch))
            yield from ([] for _ in batch)

    record = Record(Source("long"), text, [Cell(text, 0, len(text))], 1)
    assert len(list(check_records([record] * 100, check_many))) == 100
    assert max(batches) == 4
