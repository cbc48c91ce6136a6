"""One question across many mutants or conditions."""

from __future__ import annotations

import os
from collections.abc import Iterable
from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any, Literal, Protocol

from colomoto_classifier.arguments import (
    Assays,
    Conditions,
    Frame,
    Mutations,
    Names,
    Others,
    PhenotypeSpec,
    Positive,
    Readings,
    Source,
    Start,
    StateKind,
)
from colomoto_classifier.asking import limits_of, question_of
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.loading import load
from colomoto_classifier.messages import excerpt
from colomoto_classifier.model import Model
from colomoto_classifier.parameters import with_shared_parameters
from colomoto_classifier.perturbations.conditions import read_conditions
from colomoto_classifier.perturbations.mutants import read_screened
from colomoto_classifier.perturbations.screen import screen_conditions, screen_mutants
from colomoto_classifier.questions.observing import is_given

if TYPE_CHECKING:
    import pandas as pd


class DaskClient(Protocol):
    def get_executor(self, *, pure: Literal[False]) -> Any: ...


@with_shared_parameters
def screen(
    model: Model | Source,
    phenotypes: PhenotypeSpec | None = None,
    *,
    mutants: Mutations | Frame | os.PathLike[str] | None = None,
    conditions: Iterable[Conditions] | Frame | None = None,
    panel: Assays | None = None,
    executor: Executor | DaskClient | None = None,
    on: StateKind = "attractors",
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
    max_size: int | None = None,
    one_to_one: bool = False,
    tolerate: int = 0,
    timeout: float | None = None,
    memory_limit: float | None = None,
    progress: bool | None = None,
) -> pd.DataFrame:
    """Ask one question of each mutant, or under each condition, and return a row for each.

    A row has the `phenotypes` that occur, the `count` of minimal classifiers, their smallest
    `size`, a `best` set, and how many `pairs` of them can be told apart.
    Its `status` is `"partial"` or `"failed"` if its `note` says why.

    Parameters
    ----------
    mutants
        Dicts such as `{"CASP8": 0}`, or names of saved mutants; `{}` is the wild type. By default
        each component is knocked out, and held at its highest level. A frame, or the
        `Path` of a table, has a row for each patient or cell line, and a column for each
        component: a cell fixes its level, and an empty cell changes nothing.
    conditions
        A row for each of these, in place of each mutant: a list of inputs, for every setting of
        them, or a list of what `where` takes. Up to 4,096 rows, ranked with the easiest experiment
        first: the most pairs are told apart, the set is smallest, and the fewest inputs are on. A
        condition overrides the level at which `start` holds an input. On any other component it
        is no drug: it only keeps the cells that have that level.
    panel
        Adds two columns: whether this `panel_works` in the mutant, and whether it does by the
        `same_rule` as without the mutation.
    executor
        A `concurrent.futures.Executor` or a Dask `Client`. By default all cores are used.
    mutations
        The background that all the mutants share. With `conditions`, a list of mutants is observed
        together, and the phenotype `"mutant"` asks which of them is in the dish.
    timeout
        In seconds, for each row.
    memory_limit
        In gigabytes, for each row.

    Returns
    -------
    pandas.DataFrame
        `attrs["question"]` says what all rows share.

    Examples
    --------
    >>> rows = screen({"out": "A & B"}, "out", mutants=[{}, {"A": 1}], exclude="out")
    >>> list(rows["best"])
    [('A', 'B'), ('B',)]
    """
    arguments = dict(locals())
    if conditions is not None and mutants is not None:
        raise ClassifierError(
            "a screen has a row for each of mutants or of conditions, not both; to observe some "
            "mutants under each condition, pass them as mutations"
        )
    if conditions is None and is_given(on):
        raise ClassifierError("a screen changes the rules, which given states do not use")
    arguments["model"] = loaded = load(model)
    question = question_of(arguments)
    request = question.states
    assert isinstance(request, Request)
    how = question.panel, limits_of(arguments), _read_executor(executor)
    if conditions is None and mutants is None and len(request.mutants) > 1:
        warn(
            "mutations is the background that all rows share, and the rows are every single "
            "mutant on top of it; for a row for each of these, pass them as mutants"
        )
    if conditions is None:
        return screen_mutants(
            question, read_screened(request.network, mutants, request.shared), *how
        )
    return screen_conditions(question, read_conditions(request, loaded.inputs, conditions), *how)


def _read_executor(executor: Any) -> Executor | None:
    if hasattr(executor, "get_executor"):
        executor = executor.get_executor(pure=False)
    if executor is not None and (isinstance(executor, type) or not hasattr(executor, "submit")):
        raise ClassifierError(
            f"executor must be a concurrent.futures.Executor or a Dask Client, "
            f"not {excerpt(executor)}"
        )
    chosen: Executor | None = executor
    return chosen
