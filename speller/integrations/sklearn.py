"""A scikit-learn transformer from texts to corrected texts, to go before a vectoriser."""

import inspect
import warnings
from collections.abc import Collection, Iterable, Mapping
from typing import Any

import narwhals.stable.v1 as nw
import numpy as np
from sklearn.base import BaseEstimator, TransformerMixin

from speller import Speller
from speller.errors import OptionError

__all__ = ["SpellerTransformer"]


# scikit-learn's wrapping would turn a list of texts into a frame, of which a vectoriser reads only
# the column's name. `transform` keeps the input's container by itself.
class SpellerTransformer(TransformerMixin, BaseEstimator, auto_wrap_output_keys=None):  # type: ignore[misc, call-arg]
    """Corrects texts. The parameters are those of `Speller`, and each can be searched over.

    `fill_missing` takes the place of None and NaN, which otherwise pass through. `n_jobs` counts
    processes as scikit-learn does. Nothing is learnt, so a saved pipeline holds no model.
    """

    def __init__(
        self,
        language: str = "pt-BR",
        *,
        method: str = "boosted",
        min_confidence: float | None = None,
        slang: bool = True,
        grammar: bool = False,
        skip_foreign: bool = True,
        error_classes: Collection[str] | None = None,
        capitalise: bool = False,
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
        self.grammar = grammar
        self.skip_foreign = skip_foreign
        self.error_classes = error_classes
        self.capitalise = capitalise
        self.keep = keep
        self.add = add
        self.replace = replace
        self.protect = protect
        self.fill_missing = fill_missing
        self.n_jobs = n_jobs

    def fit(self, X: Any, y: Any = None) -> "SpellerTransformer":
        """Check the parameters, and note the columns of a table."""
        self._speller()
        for name in "n_features_in_", "feature_names_in_", "_columns":
            self.__dict__.pop(name, None)
        shape: tuple[int, ...] = getattr(X, "shape", ())
        if len(shape) == 2:
            self.n_features_in_ = shape[1]
            self._columns = _names_of(X) or [f"x{index}" for index in range(shape[1])]
            if _names_of(X) and all(isinstance(name, str) for name in self._columns):
                self.feature_names_in_ = np.array(self._columns, dtype=object)
        return self

    def transform(self, X: Any) -> Any:
        """The corrected texts: a series, a frame or an array for the like, else a list.

        A frame's columns come in the order that `fit` saw, which is that of their names.
        """
        if isinstance(X, str | bytes):
            raise OptionError("X is a single string; pass a list of texts, such as [text]")
        if hasattr(X, "iloc"):
            return self._transform_pandas(X)
        if hasattr(X, "ndim"):
            return self._correct_array(X)
        table = nw.from_native(X, allow_series=True, pass_through=True)
        if isinstance(table, nw.LazyFrame):
            raise OptionError("X is a lazy frame; collect it first")
        if isinstance(table, nw.Series):
            return self._correct_series(table).to_native()
        if isinstance(table, nw.DataFrame):
            names = self._in_fitted_order(table.columns)
            corrected = (self._correct_series(table[name]) for name in names)
            return table.select(names).with_columns(*corrected).to_native()
        return self._correct(X)

    def get_feature_names_out(self, input_features: Iterable[str] | None = None) -> Any:
        """The names of the columns, which do not change."""
        names = getattr(self, "_columns", ["x0"]) if input_features is None else input_features
        return np.array(list(names), dtype=object)

    def set_output(self, *, transform: str | None = None) -> "SpellerTransformer":
        """Accepted for a pipeline's sake. The output's container always follows the input's."""
        return self

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A pickle of an earlier release lacks the parameters that came after it."""
        parameters = inspect.signature(SpellerTransformer).parameters.values()
        super().__setstate__({each.name: each.default for each in parameters} | state)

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
        # A search over a NumPy range passes NumPy's numbers.
        return Speller(
            **{k: v.item() if isinstance(v, np.generic) else v for k, v in options.items()}
        )

    def _in_fitted_order(self, names: list[Any]) -> list[Any]:
        fitted = list(getattr(self, "feature_names_in_", names))
        if len(names) == len(fitted) == len(set(fitted)) and set(names) == set(fitted):
            return fitted
        if names != fitted:
            warnings.warn(f"X has the columns {names}, but fit saw {fitted}", stacklevel=3)
        return names

    def _transform_pandas(self, X: Any) -> Any:
        import pandas as pd

        if X.ndim == 1:
            return pd.Series(self._correct_array(X), index=X.index, name=X.name)
        if (names := self._in_fitted_order(list(X.columns))) != list(X.columns):
            X = X[names]
        return pd.DataFrame(self._correct_array(X), index=X.index, columns=X.columns)

    def _correct_series(self, texts: "nw.Series[Any]") -> "nw.Series[Any]":
        corrected = self._correct(texts.to_list())
        return nw.new_series(texts.name, corrected, nw.String(), backend=texts.implementation)

    def _correct_array(self, X: Any) -> Any:
        texts = np.asarray(X, dtype=object)
        return np.array(self._correct(texts.flat), dtype=object).reshape(texts.shape)

    def _correct(self, texts: Iterable[Any]) -> list[Any]:
        corrected = self._speller().correct_many(texts, n_jobs=self.n_jobs or 1)
        if self.fill_missing is None:
            return list(corrected)
        return [text if isinstance(text, str) else self.fill_missing for text in corrected]


def _names_of(table: Any) -> list[Any]:
    """A frame's columns. An Arrow table keeps its data under that name."""
    return list(getattr(table, "column_names" if hasattr(table, "num_rows") else "columns", ()))
