import inspect
import pickle

import joblib
import narwhals as nw
import numpy as np
import pytest
from sklearn.base import clone
from sklearn.compose import make_column_transformer
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import GridSearchCV
from sklearn.pipeline import Pipeline, make_pipeline
from slow import slow

from speller import Speller
from speller.errors import SpellerError
from speller.integrations.sklearn import SpellerTransformer

TEXTS = ["Um exelente prodto", "Eu nao gostei", "Um excelente produto", "Eu não gostei"]
LABELS = [1, 0, 1, 0]
VOCABULARY = ["eu", "excelente", "gostei", "não", "produto", "um"]


def classifier(**options):
    return Pipeline(
        [
            ("speller", SpellerTransformer(**options)),
            ("tfidf", TfidfVectorizer()),
            ("model", LogisticRegression()),
        ]
    )


def test_the_vectoriser_sees_corrected_words():
    assert list(classifier().fit(TEXTS, LABELS)[:-1].get_feature_names_out()) == VOCABULARY


def test_a_clone_keeps_the_options():
    copy = clone(SpellerTransformer(keep=["prodto"], replace={"um": "o"}))
    assert copy.transform(["um exelente prodto"]) == ["o excelente prodto"]


@slow
def test_a_search_in_two_processes_finds_that_correcting_helps():
    search = GridSearchCV(
        classifier(),
        {"speller__protect": [[".+"], []]},
        cv=[([2, 3], [0, 1])],
        scoring="neg_log_loss",
        n_jobs=2,
        error_score="raise",
    )
    assert search.fit(TEXTS, LABELS).best_params_ == {"speller__protect": []}


def test_a_saved_pipeline_is_small_and_works(tmp_path):
    path = tmp_path / "model.joblib"
    joblib.dump(classifier().fit(TEXTS, LABELS), path)
    assert path.stat().st_size < 20_000
    assert list(joblib.load(path).predict(["exelente", "nao"])) == [1, 0]


def test_containers_keep_their_kind_and_missing_values():
    pd = pytest.importorskip("pandas")
    transformer = SpellerTransformer()
    series = transformer.transform(pd.Series(["Eu nao sei", None], index=[7, 9], name="text"))
    assert (series.name, series[7], pd.isna(series[9])) == ("text", "Eu não sei", True)
    frame = transformer.fit_transform(pd.DataFrame({"a": ["Eu nao sei"], "b": ["Bom prodto"]}))
    assert frame.to_dict("records") == [{"a": "Eu não sei", "b": "Bom produto"}]
    assert list(transformer.get_feature_names_out()) == ["a", "b"]
    assert transformer.transform(np.array([["Bom prodto"]])).tolist() == [["Bom produto"]]


def test_a_column_with_missing_values_reaches_the_vectoriser():
    pd = pytest.importorskip("pandas")
    text = make_pipeline(SpellerTransformer(fill_missing=""), TfidfVectorizer())
    columns = make_column_transformer((text, "text"), verbose_feature_names_out=False)
    assert columns.fit_transform(pd.DataFrame({"text": [*TEXTS, np.nan]})).shape == (5, 6)
    assert list(columns.get_feature_names_out()) == VOCABULARY


def test_mistakes_are_named():
    with pytest.raises(SpellerError, match="single string"):
        SpellerTransformer().transform("Eu nao sei")
    with pytest.raises(SpellerError, match="magic"):
        SpellerTransformer(method="magic").fit(TEXTS)


@pytest.mark.parametrize("library", ["pandas", "polars", "pyarrow"])
def test_columns_keep_their_names_in_any_order(library):
    module = pytest.importorskip(library)
    frame = getattr(module, "DataFrame", None) or module.table
    transformer = SpellerTransformer().fit(frame({"a": ["x"], "b": ["y"]}))
    assert list(transformer.feature_names_in_) == ["a", "b"]
    given = frame({"b": ["Bom prodto", None], "a": ["Eu nao sei", "Sim"]})
    found = transformer.transform(given)
    assert type(found) is type(given)
    assert nw.from_native(found).columns == list(transformer.get_feature_names_out()) == ["a", "b"]
    assert nw.from_native(found).rows()[0] == ("Eu não sei", "Bom produto")
    assert nw.from_native(found)["b"].null_count() == 1
    with pytest.warns(UserWarning, match="fit saw"):
        transformer.transform(frame({"c": ["Sim"]}))
    assert not hasattr(transformer.fit(TEXTS), "feature_names_in_")


def test_a_polars_series_reaches_the_vectoriser():
    pl = pytest.importorskip("polars")
    pipeline = classifier(fill_missing="").fit(pl.Series("text", [*TEXTS, None]), [*LABELS, 0])
    assert list(pipeline[:-1].get_feature_names_out()) == VOCABULARY


@pytest.mark.parametrize("n_jobs", [-2, np.int64(1)])
def test_jobs_and_numbers_are_taken_as_scikit_learn_takes_them(n_jobs):
    transformer = SpellerTransformer(n_jobs=n_jobs, min_confidence=np.float32(0.5))
    assert transformer.transform(TEXTS[:2]) == TEXTS[2:]


def test_it_has_every_option_of_the_speller():
    ours = SpellerTransformer().get_params()
    assert set(inspect.signature(Speller).parameters) == set(ours) - {"fill_missing", "n_jobs"}


def test_a_pickle_that_lacks_later_parameters_works():
    transformer = SpellerTransformer(keep=["prodto"])
    first = ("language", "method", "min_confidence", "slang", "keep", "add", "replace", "protect")
    for name in set(vars(transformer)) - {*first, "fill_missing"}:
        delattr(transformer, name)
    loaded = clone(pickle.loads(pickle.dumps(transformer)))
    assert loaded.transform(["um exelente prodto"]) == ["um excelente prodto"]
