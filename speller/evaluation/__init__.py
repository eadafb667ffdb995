"""Measure a speller, ours or another, on labelled text.

`read_corpus` gives sentences; `evaluate` and `cross_validate` run a system over them and give a
`Report`, with the rates of the GPM-ML paper and their intervals.
"""

from speller.evaluation.page import render_page
from speller.evaluation.predictions import read_predictions
from speller.evaluation.rate import Rate
from speller.evaluation.rates import Mistake, Report, score
from speller.evaluation.readers import read_corpus
from speller.evaluation.runs import assign_folds, cross_validate, evaluate
from speller.evaluation.sentence import Sentence, corpus_digest
from speller.evaluation.tables import format_tables

__all__ = [
    "Mistake",
    "Rate",
    "Report",
    "Sentence",
    "assign_folds",
    "corpus_digest",
    "cross_validate",
    "evaluate",
    "format_tables",
    "read_corpus",
    "read_predictions",
    "render_page",
    "score",
]
