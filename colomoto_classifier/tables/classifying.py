"""The questions that users can ask about a table of samples."""

from __future__ import annotations

import os
import time
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

from colomoto_classifier.arguments import Method, Names
from colomoto_classifier.asking import for_advice, limits_of
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.messages import option
from colomoto_classifier.questions.question import read_question
from colomoto_classifier.results.check import Check
from colomoto_classifier.results.classifiers import Classifiers
from colomoto_classifier.results.collect import collect_answer, collect_check
from colomoto_classifier.tables.weighting import weighted_samples

if TYPE_CHECKING:
    import pandas as pd


class AnnData(Protocol):
    @property
    def var_names(self) -> Any: ...


TableSource: TypeAlias = "pd.DataFrame | AnnData | str | os.PathLike[str]"
ColumnSpec: TypeAlias = str | Iterable[Any]
"""The name of a column, or a value for each row."""


def classify_table(
    table: TableSource,
    label: ColumnSpec | None = None,
    *,
    include: Names | None = None,
    exclude: Names = (),
    max_size: int | None = None,
    max_errors: float = 0,
    weights: ColumnSpec | None = None,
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
        A DataFrame, an AnnData object, or the path of a CSV, TSV (also .gz), xlsx, xls, ods or
        .h5ad file, with a row for each sample. An empty cell is unknown, and separates nothing.
    label
        The column that holds the phenotype; or a Series, array or list with a label for each row.
        With None, the row names are the labels.
    include, exclude
        The only columns that can be measured, and columns that cannot.
    max_size
        The most columns that a set may have.
    max_errors
        How many rows a set may get wrong; below 1, what share of them. These are errors on the
        given rows: `Classifier.score` tests a set on others.
    weights
        "balanced" gives each phenotype the same total weight, so that rare ones count as much as
        common ones, and a share of errors is one minus the balanced accuracy. Or a column, Series
        or array with a weight for each row. Errors and `max_errors` are then weights.
    one_to_one
        Whether each phenotype must show a single pattern of readings.
    tolerate
        How many of a set's readings may be missing.
    method
        "sat", or "groebner" for the paper's algebraic method, which takes no `max_errors`.
    timeout, memory_limit
        In seconds and gigabytes. Past either, the result holds the sizes that were finished.
    progress
        Whether to show a progress bar; by default only in a terminal or notebook.

    Returns
    -------
    Classifiers
        The minimal sets, smallest first.

    Examples
    --------
    >>> import pandas as pd
    >>> cells = pd.DataFrame({"CD19": [1, 1, 1, 0, 0, 0], "type": list("BBTTTT")})
    >>> [(c.components, c.errors) for c in classify_table(cells, "type", max_errors=1)]
    [(('CD19',), 1)]
    """
    from colomoto_classifier.tables.advice import with_advice

    limits = limits_of(locals())
    samples = read_samples(table, label, include, exclude, max_errors, weights)
    question = read_question(samples, None, (), max_size, one_to_one, tolerate, method)
    began = time.monotonic()
    answer = collect_answer(question, limits)
    return Classifiers(with_advice(answer, question, samples, for_advice(limits, began)))


def check_table(
    table: TableSource,
    label: ColumnSpec | None,
    components: Names,
    *,
    include: Names | None = None,
    exclude: Names = (),
    max_errors: float = 0,
    weights: ColumnSpec | None = None,
    one_to_one: bool = False,
    tolerate: int = 0,
    timeout: float | None = None,
    memory_limit: float | None = None,
    progress: bool | None = None,
) -> Check:
    """Tell how many rows these columns get wrong, whether that is enough, and if not, what to add.

    Parameters
    ----------
    table, label
        The samples, and their phenotypes: a column, a Series or array, or None for the row names.
    components
        The panel: the columns that are measured.
    include, exclude
        The only columns that may be added to the panel, and columns that may not.
    max_errors
        How many rows the panel may get wrong; below 1, what share of them.
    weights
        "balanced" to give each phenotype the same total weight, or a weight for each row, as a
        column, Series or array. Errors and `max_errors` are then weights.
    one_to_one
        Whether each phenotype must show a single pattern of readings.
    tolerate
        How many of the panel's readings may be missing.
    timeout, memory_limit
        In seconds and gigabytes.
    progress
        Whether to show a progress bar; by default only in a terminal or notebook.

    Returns
    -------
    Check
        Truthy if the panel is enough. Its `errors` and `confusion()` say what the panel gets wrong,
        and its `additions` are looked for when they are first used.

    Examples
    --------
    >>> import pandas as pd
    >>> cells = pd.DataFrame({"CD19": [1, 1, 1, 0], "CD3": [0, 0, 1, 1], "type": list("BBTT")})
    >>> verdict = check_table(cells, "type", ["CD19"])
    >>> bool(verdict), verdict.errors, verdict.additions
    (False, 1, (('CD3',),))
    """
    from colomoto_classifier.readers.tables.lookup import column_names, name_in
    from colomoto_classifier.tables.advice import row_errors

    limits = limits_of(locals())
    names = column_names(components)
    if name_in(label) in names:
        raise ClassifierError(f"the label {label!r} cannot be a member of the panel")
    only = None if include is None else [*column_names(include), *names]
    ignore = [name for name in column_names(exclude) if name not in names]
    samples = read_samples(table, label, only, ignore, max_errors, weights, names)
    question = read_question(samples, one_to_one=one_to_one, tolerate=tolerate, panel=names)
    return collect_check(question, limits, row_errors)


def read_samples(
    table: TableSource,
    label: object,
    include: Names | None,
    exclude: Names,
    max_errors: object,
    weights: object,
    panel: Names = (),
) -> Samples:
    from colomoto_classifier.readers.tables.source import read_table

    balanced = isinstance(weights, str) and weights == "balanced"
    given = None if balanced else weights
    read = read_table(table, label, ignore=exclude, only=include, markers=panel, weights=given)
    if weights is not None and not max_errors and not panel:
        warn(f"weights need {option('max_errors')}, without which every row must be right")
    return weighted_samples(read, max_errors, balanced=balanced)
