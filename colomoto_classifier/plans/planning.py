"""Step-by-step experiments."""

from __future__ import annotations

import os
from collections.abc import Mapping
from inspect import signature
from pathlib import PurePath
from typing import Any

from colomoto_classifier.arguments import (
    Assays,
    Conditions,
    Mutations,
    Names,
    On,
    Others,
    PhenotypeSpec,
    Positive,
    Readings,
    Source,
    Start,
)
from colomoto_classifier.asking import OBSERVING, limits_of, question_of
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.ensemble import Ensemble
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.messages import option
from colomoto_classifier.model import Model
from colomoto_classifier.parameters import with_shared_parameters
from colomoto_classifier.plans.collect import collect_plan
from colomoto_classifier.plans.plan import Plan
from colomoto_classifier.questions.costs import read_costs
from colomoto_classifier.questions.question import read_question
from colomoto_classifier.readers.foreign import is_instance
from colomoto_classifier.tables.classifying import ColumnSpec, TableSource, read_samples
from colomoto_classifier.worker.limits import Limits

_TABLE_SUFFIXES = {".csv", ".tsv", ".tab", ".xlsx", ".xlsm", ".xls", ".ods", ".h5ad"}


@with_shared_parameters
def plan(
    model: Model | Ensemble | Source | TableSource,
    phenotypes: PhenotypeSpec | ColumnSpec | None = None,
    *,
    costs: Mapping[str, float] | None = None,
    default: float | None = None,
    on: On = "attractors",
    readings: Readings = "snapshot",
    others: Others = "keep",
    where: Conditions | None = None,
    start: Start | None = None,
    mutations: Mutations | None = None,
    include: Assays | None = None,
    exclude: Names = (),
    known: Names = (),
    positive: Positive = (),
    allow_confused: bool = False,
    max_errors: float = 0,
    weights: ColumnSpec | None = None,
    timeout: float | None = None,
    memory_limit: float | None = None,
    progress: bool | None = None,
) -> Plan:
    """Find the decision tree that tells the phenotypes apart at the least worst-case cost.

    Parameters
    ----------
    model
        A `Model` or anything that `load` takes; or labelled samples, as a DataFrame, an AnnData
        object or the path of a table.
    phenotypes
        An expression, a list of readouts or a dict of named expressions, as in `classify`; for
        samples, the column that holds their label, a Series or array, or None for the row names.
    costs
        What measuring each component costs. Without costs, measurements are counted.
    default
        The cost of a component that is not in `costs`. Without it, a plan that would use such a
        component is an error.
    max_errors
        On samples: how many rows the plan may get wrong; below 1, what share of them. Of the
        cheapest such plans it has the fewest `errors`. Each leaf then predicts its majority, and a
        row that lacks a reading on its path is wrong.
    weights
        On samples: "balanced" to give each phenotype the same total weight, or a weight for each
        row, as a column, Series or array. Errors and `max_errors` are then weights.
    timeout
        In seconds. Past it, the result is the best plan so far: valid, but perhaps not `optimal`.

    Returns
    -------
    Plan

    Examples
    --------
    >>> steps = plan({"out": "S & A | !S & B"}, "out", exclude="out")
    >>> steps.cost, steps.next({}), steps.next({"S": 1}), steps.next({"S": 1, "A": 0})
    (2, 'S', 'A', None)
    """
    arguments = locals()
    limits = limits_of(arguments)
    if is_table(model):
        for name in (*OBSERVING, "known", "positive", "allow_confused"):
            value, usual = arguments[name], signature(plan).parameters[name].default
            if type(value) is not type(usual) or value != usual:
                raise ClassifierError(
                    f"{option(name)} applies to a model, not to a table of samples"
                )
        if isinstance(phenotypes, Mapping):
            raise ClassifierError("for a table, name the one column that holds the phenotype")
        return plan_table(
            model, phenotypes, costs, default, include, exclude, max_errors, weights, limits
        )
    if max_errors:
        raise ClassifierError(
            f"a plan on models must hold in all of them, so {option('max_errors')} applies only "
            "to a table; leave out the wrong_models() of a classifier first"
        )
    if weights is not None:
        raise ClassifierError("weights applies to a table of samples, not to a model")
    question = question_of(arguments)
    request = question.states
    assert isinstance(request, Request)
    prices = (
        read_costs(request.components, costs, "exclude", request) if costs is not None else None
    )
    return collect_plan(question, prices or None, default, limits)


def is_table(source: object) -> bool:
    if isinstance(source, str | os.PathLike):
        return PurePath(os.fspath(source).lower().removesuffix(".gz")).suffix in _TABLE_SUFFIXES
    return is_instance(source, "pandas", "DataFrame") or is_instance(source, "anndata", "AnnData")


def plan_table(
    table: Any,
    label: object,
    costs: Mapping[str, float] | None,
    default: float | None,
    include: Any,
    exclude: Names,
    max_errors: float,
    weights: object,
    limits: Limits,
) -> Plan:
    from colomoto_classifier.readers.tables.lookup import column_names

    dropped = column_names(exclude)
    samples = read_samples(table, label, include, dropped, max_errors, weights)
    question = read_question(samples)
    if costs is not None and hasattr(costs, "items"):
        # A list of prices may name columns that were left out, and so never read.
        named = ((column_names([name])[0], cost) for name, cost in costs.items())
        costs = {
            name: cost
            for name, cost in named
            if name in samples.components.names or (include is None and name not in dropped)
        }
    prices = read_costs(samples.components, costs, "exclude") if costs is not None else None
    return collect_plan(question, prices or None, default, limits)
