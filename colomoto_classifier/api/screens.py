"""One question across many mutants."""

from __future__ import annotations

from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any, Literal, Protocol

from colomoto_classifier.api.options import limits_of, question_of, request_of
from colomoto_classifier.arguments import (
    Conditions,
    Mutations,
    Names,
    Others,
    PhenotypeSpec,
    Readings,
    Source,
    Start,
    StateKind,
)
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.messages import excerpt
from colomoto_classifier.model import Model
from colomoto_classifier.parameters import with_shared_parameters
from colomoto_classifier.perturbations.mutants import read_screened
from colomoto_classifier.results.perturbations.screen import collect_screen
from colomoto_classifier.states.options.request import is_given

if TYPE_CHECKING:
    import pandas as pd


class DaskClient(Protocol):
    def get_executor(self, *, pure: Literal[False]) -> Any: ...


@with_shared_parameters
def screen(
    model: Model | Source,
    phenotypes: PhenotypeSpec | None = None,
    *,
    mutants: Mutations | None = None,
    panel: Names | None = None,
    executor: Executor | DaskClient | None = None,
    on: StateKind = "steady_states",
    readings: Readings = "snapshot",
    others: Others = "keep",
    where: Conditions | None = None,
    start: Start | None = None,
    mutations: Mutations | None = None,
    include: Names | None = None,
    exclude: Names = (),
    max_size: int | None = None,
    one_to_one: bool = False,
    tolerate: int = 0,
    timeout: float | None = None,
    memory_limit: float | None = None,
    progress: bool | None = None,
) -> pd.DataFrame:
    """Ask one question of each mutant, and return a row for each.

    A row has the `phenotypes` that occur, the `count` of minimal classifiers, their smallest
    `size` and a `best` set. Its `status` is `"partial"` or `"failed"` if its `note` says why.

    Parameters
    ----------
    mutants
        Dicts such as `{"CASP8": 0}`, or names of saved mutants; `{}` is the wild type. By default
        each component is knocked out, and held at its highest level.
    panel
        Adds two columns: whether this `panel_works` in the mutant, and whether it does by the
        `same_rule` as without the mutation.
    executor
        A `concurrent.futures.Executor` or a Dask `Client`. By default all cores are used.
    mutations
        The background that all the mutants share.
    timeout
        In seconds, for each mutant.
    memory_limit
        In gigabytes, for each mutant.

    Returns
    -------
    pandas.DataFrame

    Examples
    --------
    >>> rows = screen({"out": "A & B"}, "out", mutants=[{}, {"A": 1}], exclude="out")
    >>> list(rows["best"])
    [('A', 'B'), ('B',)]
    """
    arguments = locals()
    if is_given(on):
        raise ClassifierError("a screen changes the rules, which given states do not use")
    request = request_of(arguments)
    question = question_of(arguments, request)
    members = None if panel is None else tuple(sorted(request.components.positions(panel)))
    screened = read_screened(request.network, mutants)
    return collect_screen(
        question, screened, members, limits_of(arguments), _read_executor(executor)
    )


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
