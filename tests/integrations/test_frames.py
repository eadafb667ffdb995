"""pandas and Hugging Face `datasets`, which take a `Speller` as it is."""

import pytest

from speller import Speller

TYPED = ["Eu nao sei", None, "", "Um exelente prodto"]
RIGHT = ["Eu não sei", None, "", "Um excelente produto"]


@pytest.fixture(scope="module")
def speller():
    return Speller("pt-BR")


@pytest.mark.parametrize("dtype", [object, "string", "category"])
def test_a_series_with_missing_values(speller, dtype):
    pd = pytest.importorskip("pandas")
    series = pd.Series(TYPED, dtype=dtype)
    for result in series.map(speller.correct), speller.correct_many(series):
        assert [None if pd.isna(text) else text for text in result] == RIGHT


@pytest.mark.parametrize("processes", [None, 2])
def test_a_dataset_with_missing_values(speller, processes):
    datasets = pytest.importorskip("datasets")
    dataset = datasets.Dataset.from_dict({"text": TYPED})
    by_row = dataset.map(lambda row: {"text": speller.correct(row["text"])}, num_proc=processes)
    by_batch = dataset.map(
        lambda batch: {"text": list(speller.correct_many(batch["text"]))},
        batched=True,
        num_proc=processes,
    )
    assert list(by_row["text"]) == list(by_batch["text"]) == RIGHT


def test_the_cache_of_datasets_follows_the_options_and_not_the_use():
    hasher = pytest.importorskip("datasets.fingerprint").Hasher
    speller = Speller("pt-BR")
    fresh = hasher.hash(speller)
    speller.correct(TYPED[-1])
    assert fresh == hasher.hash(speller) != hasher.hash(Speller("pt-BR", slang=False))
