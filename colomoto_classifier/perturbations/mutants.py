"""The mutants of a screen."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from colomoto_classifier.arguments import one_or_many
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.network import Mutant, Network
from colomoto_classifier.messages import excerpt, located
from colomoto_classifier.questions.conditions import describe_condition
from colomoto_classifier.questions.ensembles import on_shared_components
from colomoto_classifier.questions.mutations import WILD_TYPE, is_named, read_mutants
from colomoto_classifier.readers.foreign import is_instance
from colomoto_classifier.readers.given.columns import id_columns, refuse_transposed, trimmed
from colomoto_classifier.readers.given.states import as_frame, opened
from colomoto_classifier.readers.tables.cells import text_of, value_of


def read_screened(
    network: Network, mutants: Any, shared: Components | None = None
) -> list[tuple[str, Mutant | ClassifierError]]:
    """Return each mutant with its name; for one that cannot be read, the reason."""
    if mutants is None:
        return list(_single_mutants(shared or network.components))
    if not isinstance(mutants, str) and as_frame(mutants) is not None:
        named = _rows_as_mutants(network.components, opened(network.components, mutants))
    elif is_named(mutants):
        named = [(str(name), mutation) for name, mutation in mutants.items()]
    else:
        named = [(describe_condition(m) or WILD_TYPE, m) for m in one_or_many(mutants, Mapping)]
    screened = [(name, _read(network, mutation)) for name, mutation in named]
    if not screened:
        raise ClassifierError("mutants is empty; leave it out to screen every single mutant")
    if all(isinstance(mutant, ClassifierError) for _, mutant in screened):
        raise ClassifierError(str(screened[0][1]))
    return screened


def with_mutant(request: Request, name: str, mutant: Mutant) -> Request:
    """Add the mutant to each of the request's own. Where both change a component, it wins."""
    combined = {
        f"the mutant {name}" if own == WILD_TYPE else f"{own} with {name}": _over(mutant, below)
        for own, below in request.mutants.items()
    }
    mutated = replace(request, mutants=combined)
    return on_shared_components(mutated, request.models) if request.models else mutated


def _rows_as_mutants(components: Components, frame: Any) -> list[tuple[str, Any]]:
    """A row is a patient or cell line. A cell fixes a level, and an empty one changes nothing."""
    frame = frame.set_axis([trimmed(components, name) for name in frame.columns], axis=1)
    refuse_transposed(components, frame)
    if not frame.columns.is_unique:
        twice = frame.columns[frame.columns.duplicated()][0]
        raise ClassifierError(f"the mutants have two columns named {twice!r}")
    if ids := id_columns(components, frame):
        frame = frame.set_index(ids[0]).drop(columns=ids[1:])
    with located("the mutants' columns"):
        components.positions(frame.columns)
    rows = [
        {name: cell for name, cell in row.items() if value_of(text_of(cell)) is not None}
        for row in frame.astype(object).to_dict("records")
    ]
    rows = [{name: _as_level(cell) for name, cell in row.items()} for row in rows]
    levels = [level for row in rows for level in row.values()]
    if 1 < len(levels) == frame.size and 0 in levels:
        raise ClassifierError(
            "every cell of the mutants is filled, so 0 may mean 'not mutated' or a knock-out. "
            "Leave a cell empty where the gene is not mutated, as by frame.replace(0, None); or, "
            "if each 0 is a knock-out, add a row for the wild type with empty cells"
        )
    is_numbered = is_instance(frame.index, "pandas", "RangeIndex")
    return [
        ((describe_condition(row) or WILD_TYPE) if is_numbered else str(name), row)
        for name, row in zip(frame.index, rows, strict=True)
    ]


def _as_level(cell: object) -> object:
    """A column with empty cells holds 1 as 1.0, or as text."""
    value = value_of(text_of(cell))
    return int(value) if isinstance(value, int) else cell


def _single_mutants(components: Components) -> Iterator[tuple[str, Mutant]]:
    for component in components:
        for level in (0, component.max_level):
            yield f"{component.name}={level}", Mutant({component.name: (level, level)})


def _read(network: Network, mutation: object) -> Mutant | ClassifierError:
    if not isinstance(mutation, Mapping | str):
        return ClassifierError(
            f"a mutant is a dict such as {{'A': 0}} or the name of a saved one, "
            f"not {excerpt(mutation)}"
        )
    try:
        (mutant,) = read_mutants(network, mutation).values()
    except ClassifierError as error:
        return error
    return mutant


def _over(upper: Mutant, lower: Mutant) -> Mutant:
    changed = {*upper.ranges, *upper.rules}
    return Mutant(
        {**{n: r for n, r in lower.ranges.items() if n not in changed}, **upper.ranges},
        {**lower.fixed_regulators, **upper.fixed_regulators},
        {**{n: r for n, r in lower.rules.items() if n not in changed}, **upper.rules},
    )
