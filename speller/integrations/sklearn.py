"""A scikit-learn transformer from texts to corrected texts, to go before a vectoriser."""

from collections.abc import Collection, Iterable, Mapping
from typing import Any

import numpy as np
from sklearn.base import BaseEstimator, TransformerMixin

from speller import Speller
from speller.errors import OptionError

__all__ = ["SpellerTransformer"]


# scikit-learn's wrapping would turn a list of texts into a frame, of which a vectoriser reads only
# the column's name. `transform` keeps pandas containers by itself.
class SpellerTransformer(TransformerMixin, BaseEstimator, auto_wrap_output_keys=None):  # type: ignore[misc, call-arg]
    """Corrects texts. The parameters are those of `Speller`, and each can be searched over.

    `fill_missing` takes the place of None and NaN, which otherwise pass through. `n_jobs` is the
    number of processes. Nothing is learnt, so a saved pipeline holds the parameters alone.
    """

    skip_foreign = True  # for a pipeline that was saved without this parameter

    def __init__(
        self,
        language: str = "pt-BR",
        *,
        method: str = "boosted",
        min_confidence: float | None = None,
        slang: bool = True,
        skip_foreign: bool = True,
        keep: Collection[str] = (),
        add: Collection[str] = (),
        replace: Mapping[str, str] | None = None,
        protect: Collection[str] = (),
        fill_missing: str | None = None,
        n_jobs: int | None = None,
    ) -> None:
        self.language = language
        self.method = method
        self.min_confidence = min_confidence
        self.slang = slang
        self.skip_foreign = skip_foreign
        self.keep = keep
        self.add = add
        self.replace = replace
        self.protect = protect
        self.fill_missing = fill_missing
        self.n_jobs = n_jobs

    def fit(self, X: Any, y: Any = None) -> "SpellerTransformer":
        """Check the parameters, and note the columns of a table."""
        self._speller()
        if getattr(X, "ndim", 1) == 2:
            self.n_features_in_ = X.shape[1]
            names = getattr(X, "columns", (f"x{index}" for index in range(X.shape[1])))
            self._columns = list(names)
        return self

    def transform(self, X: Any) -> Any:
        """The corrected texts: a Series, a DataFrame or an array for the like, else a list."""
        if isinstance(X, str | bytes):
            raise OptionError("X is a single string; pass a list of texts, such as [text]")
        if not hasattr(X, "ndim"):
            return self._correct(X)
        texts = np.asarray(X, dtype=object)
        corrected = np.array(self._correct(texts.flat), dtype=object).reshape(texts.shape)
        if not hasattr(X, "iloc"):
            return corrected
        import pandas as pd

        if X.ndim == 1:
            return pd.Series(corrected, index=X.index, name=X.name)
        return pd.DataFrame(corrected, index=X.index, columns=X.columns)

    def get_feature_names_out(self, input_features: Iterable[str] | None = None) -> Any:
        """The names of the columns, which do not change."""
        names = getattr(self, "_columns", ["x0"]) if input_features is None else input_features
        return np.array(list(names), dtype=object)

    def set_output(self, *, transform: str | None = None) -> "SpellerTransformer":
        """Accepted for a pipeline's sake. The output's container always follows the input's."""
        return self

    def __sklearn_is_fitted__(self) -> bool:
        return True

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.requires_fit = False
        tags.input_tags.string = tags.input_tags.one_d_array = tags.input_tags.allow_nan = True
        return tags

    def _speller(self) -> Speller:
        options = self.get_params()
        del options["fill_missing"], options["n_jobs"]
        return Speller(**options)

    def _correct(self, texts: Iterable[Any]) -> list[Any]:
        corrected = self._speller().correct_many(texts, n_jobs=self.n_jobs or 1)
        if self.fill_missing is None:
            return list(corrected)
        return [text if isinstance(text, str) else self.fill_missing for text in corrected]
