"""The questions that users can ask about a table of samples."""

import os
from typing import TYPE_CHECKING

from colomoto_classifier.arguments import (
    Method,
    Names,
)
from colomoto_classifier.results.classifiers import Classifiers
from colomoto_classifier.results.collect import collect_classifiers
from colomoto_classifier.search.question import read_question
from colomoto_classifier.states.samples import Samples
from colomoto_classifier.worker.limits import Limits

if TYPE_CHECKING:
    import pandas as pd


def classify_table(
    table: "pd.DataFrame | str | os.PathLike[str]",
    label: str,
    *,
    include: Names | None = None,
    exclude: Names = (),
    max_size: int | None = None,
    one_to_one: bool = False,
    tolerate: int = 0,
    method: Method = "sat",
    timeout: float | None = None,
    memory_limit: float | None = None,
    progress: bool | None = None,
) -> Classifiers:
    """Find every minimal set of columns that tells the labels of discrete samples apart.

    Parameters
    ----------
    table
        A DataFrame, or the path of a CSV, TSV or xlsx file, with a row for each sample. An empty
        cell is unknown, and separates nothing.
    label
        The column that holds the phenotype. The other options are those of `classify`.
    """
    from colomoto_classifier.readers.tables.source import read_table

    limits = Limits(timeout, memory_limit, progress)
    samples = Samples(read_table(table, label, ignore=exclude, only=include), str(label))
    question = read_question(samples, None, (), max_size, one_to_one, tolerate, method)
    return collect_classifiers(question, limits)
