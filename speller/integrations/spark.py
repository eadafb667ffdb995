"""A pandas UDF that corrects a column of a Spark DataFrame.

Only a reference to the pack travels with a task. Each Python worker opens the pack once and keeps
it, so the package, and a pack of your own at the same path, must be on every machine.
"""

from collections.abc import Callable, Iterator
from typing import Any, cast

import pandas as pd
from pyspark.sql import Column
from pyspark.sql.pandas.functions import pandas_udf
from pyspark.sql.types import StringType

from speller import Speller

__all__ = ["correct_udf"]


def correct_udf(speller: Speller) -> Callable[[Column | str], Column]:
    """A function from a column of strings to its correction by `speller`. Nulls stay null."""

    def correct(batches: Iterator[pd.Series]) -> Iterator[pd.Series]:
        for texts in batches:
            yield pd.Series(list(speller.correct_many(texts)), index=texts.index, dtype=object)

    return cast("Callable[[Column | str], Column]", cast("Any", pandas_udf)(correct, StringType()))
