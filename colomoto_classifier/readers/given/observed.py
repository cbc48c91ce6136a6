"""The states that `on` is given to observe: their labels, and what the model says about them."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any, NamedTuple

from colomoto_classifier import limits
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.components import suggestion
from colomoto_classifier.logic.cubes import Cube, LevelSet, every_level, levels_in
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.messages import excerpt, listing, option
from colomoto_classifier.readers.foreign import is_instance
from colomoto_classifier.readers.given.columns import StateTable
from colomoto_classifier.readers.given.states import (
    as_frame,
    is_string_of_levels,
    read_cubes,
    state_table,
    string_state,
)
from colomoto_classifier.readers.given.values import position_of, read_partial_state
from colomoto_classifier.readers.tables.cells import text_of

if TYPE_CHECKING:
    from colomoto_classifier.readers.tables.columns import Column


class Given(NamedTuple):
    cubes: list[Cube]
    column: str = ""
    labels: tuple[int | str, ...] = ()
    """The phenotype of each cube, if the states have a column of labels."""
    constraint: Literal = TRUE
    """Which states of a cube are meant, where a reduction has set components aside."""
    unlabelled: tuple[Cube, ...] = ()
    """The cubes that were left out for having no label."""
    unmeasured: tuple[int, ...] = ()
    """The components for which a table of states has no column."""

    def check_phenotypes(self, network: Network, read: Iterable[int]) -> None:
        """Refuse phenotypes that read a component of which nothing is known."""
        if names := [network.components.display_names[p] for p in read if p in self.unmeasured]:
            raise ClassifierError(
                f"the phenotypes depend on {listing(names)}, for which the states have no column: "
                "add it, with * where it is free"
            )


def read_given(
    network: Network, states: Any, phenotypes: object, skip_unlabelled: bool, as_ranges: bool
) -> Given:
    """Read the states, and take out their labels if `phenotypes` names a column of them."""
    components, name = network.components, _column_name(network, phenotypes)
    if (frame := as_frame(states, components, name)) is not None:
        in_index = name is not None and name in frame.index.names and name not in frame.columns
        states = frame.reset_index(name) if in_index else frame
    elif isinstance(states, Iterator):
        states = list(states)
    table = state_table(components, states, network.extra)
    column = None if name is None else _column_of_labels(network, table, name)
    table = table._replace(columns=[other for other in table.columns if other is not column])
    cubes = read_cubes(components, table, network.extra, as_ranges=as_ranges)
    _check_order(network, states)
    cubes, constraint = completed(network, cubes)
    if not cubes:
        raise ClassifierError("there are no given states")
    known = {*network.extra, *(position_of(components, other.name) for other in table.columns)}
    unmeasured = tuple(p for p in range(len(components)) if p not in known and frame is not None)
    if name is None or column is None:
        return Given(cubes, constraint=constraint, unmeasured=unmeasured)
    labels = _read_labels(column, skip_unlabelled)
    unlabelled = tuple(cube for cube, label in zip(cubes, labels, strict=True) if label is None)
    cubes = [cube for cube, label in zip(cubes, labels, strict=True) if label is not None]
    if not cubes:
        raise ClassifierError(f"no given state has a label in {excerpt(name)}")
    kept = tuple(label for label in labels if label is not None)
    return Given(cubes, name, kept, constraint, unlabelled, unmeasured)


def _column_name(network: Network, phenotypes: object) -> str | None:
    """Return what may name a column of labels: an expression, or a lone readout."""
    match phenotypes:
        case str(name) | [str(name)] if not network.knows(name.strip()):
            return name
    return None


def _column_of_labels(network: Network, table: StateTable, name: str) -> "Column | None":
    """There is none if `name` is an expression."""
    found = [column for column in table.columns if column.name == text_of(name)]
    if found[1:]:
        raise ClassifierError(f"the states have two columns named {excerpt(name)}")
    if not found:
        _refuse_if_no_expression(network, name, [column.name for column in table.columns])
    return found[0] if found else None


def _refuse_if_no_expression(network: Network, name: str, headers: Sequence[str]) -> None:
    """Refuse a name that is neither a column nor an expression, and offer the nearest column."""
    others = [text for text in headers if position_of(network.components, text) is None]
    if not others or not re.fullmatch(r"[\w .-]+", name):
        return
    try:
        network.parse(name)
    except ClassifierError:
        advice = suggestion(name, [*others, *network.components.names])
        raise ClassifierError(
            f"{excerpt(name)} is no component, and no column of the given states"
            + (advice or f"; their other columns are {listing(list(map(excerpt, others)))}")
        ) from None


def _read_labels(column: "Column", optional: bool) -> list[int | str | None]:
    """Group the labels as a table does, but keep the first spelling of each, such as True."""
    from colomoto_classifier.readers.tables.labels import read_labels

    advice = f"give it one, or pass {option('others', 'ignore')} to leave such states out"
    labels = read_labels(column, advice=None if optional else advice)
    spellings: dict[int | str | None, int | str | None] = {None: None}
    for label, cell in zip(labels, column.entries, strict=True):
        spellings.setdefault(label, _as_written(cell))
    return column.by_row([spellings[label] for label in labels])


def _as_written(cell: object) -> int | str:
    if isinstance(cell, bool) or is_instance(cell, "numpy", "bool"):
        return bool(cell)
    if isinstance(cell, Real) and float(cell).is_integer():
        return int(cell) if isinstance(cell, Integral) else int(float(cell))
    return text_of(cell)


def completed(network: Network, cubes: list[Cube]) -> tuple[list[Cube], Literal]:
    """Give each component that was set aside the levels that its rule can give in each cube.

    Also return a constraint that says which of those levels it has in each state of a cube.
    """
    computed = [position for position in network.extra if cubes and not cubes[0][position]]
    rules: list[Literal] = []
    for position in computed:
        cubes = _with_rule(network, cubes, position)
        if any(cube[position].bit_count() > 1 for cube in cubes):
            rules += map(network.circuit.equal, network.bits[position], network.targets[position])
    return cubes, network.circuit.all_of(rules)


def _with_rule(network: Network, cubes: Sequence[Cube], position: int) -> list[Cube]:
    regulators = network.read_by(network.targets[position])
    solver = Solver()
    encoding = Encoding(solver, network.circuit)
    encoding.require(network.admissible())
    at_least = [TRUE, *encoding.literals(network.targets[position]), -TRUE]

    @cache
    def targets_in(face: Cube) -> LevelSet:
        inside = encoding.literals(
            [network.takes(*one) for one in zip(regulators, face, strict=True)]
        )
        levels = range(len(at_least) - 1)
        return sum(1 << k for k in levels if solver.solve([*inside, at_least[k], -at_least[k + 1]]))

    return [
        (*cube[:position], targets_in(tuple([cube[p] for p in regulators])), *cube[position + 1 :])
        for cube in cubes
    ]


def _check_order(network: Network, states: object) -> None:
    """Refuse strings that are attractors in the model's order, but not in alphabetical order."""
    strings = list(dict.fromkeys(_strings(states)))[: limits.MOST_STATES_FOLLOWED + 1]
    if not strings:
        return
    network = network.copy()
    try:
        as_read, in_own_order = (_cubes(network, strings, flag) for flag in (True, False))
    except ClassifierError:
        return
    if set(as_read) == set(in_own_order):
        return
    for fits in (_are_trap_spaces, _are_closed):
        if fits(network, as_read):
            return
        if fits(network, in_own_order):
            raise ClassifierError(
                "strings of levels are read in alphabetical order, as PyBoolNet writes them, but "
                "these states fit the model's attractors only in its own order "
                f"({listing(network.components.names)}): give them as dicts, or as lists of levels"
            )


def _strings(states: object) -> Iterator[str]:
    if isinstance(states, str):
        if len(states) > 1 and is_string_of_levels(states):
            yield states
    elif isinstance(states, Iterable) and not isinstance(states, Mapping | bytes | Iterator):
        for item in states if getattr(states, "columns", None) is None else ():
            yield from _strings(item)


def _cubes(network: Network, strings: Sequence[str], alphabetical: bool) -> list[Cube]:
    components, cubes = network.components, []
    free = [0 if p in network.extra else every_level(c) for p, c in enumerate(components)]
    for string in strings:
        state = string_state(components, string, network.extra, alphabetical=alphabetical)
        levels = read_partial_state(components, state)
        cubes.append(tuple(levels.get(position, every) for position, every in enumerate(free)))
    return completed(network, cubes)[0]


def _are_trap_spaces(network: Network, cubes: Sequence[Cube]) -> bool:
    """Tell whether no rule leads out of any cube, as for steady states and minimal trap spaces."""
    solver, circuit = Solver(), network.circuit
    encoding = Encoding(solver, circuit)
    encoding.require(network.admissible())
    for cube in cubes[: limits.MOST_TRAP_SPACES_TESTED]:
        exits = []
        for levels, targets in zip(map(levels_in, cube), network.targets, strict=True):
            exits += [-target for target in targets[: levels[0]]] + list(targets[levels[-1] :])
        inside = [network.takes(position, levels) for position, levels in enumerate(cube)]
        if solver.solve(encoding.literals([*inside, circuit.any_of(exits)])):
            return False
    return True


def _are_closed(network: Network, cubes: Sequence[Cube]) -> bool:
    """Tell whether the synchronous or the asynchronous update never leaves these states."""
    if len(cubes) > limits.MOST_STATES_FOLLOWED or any(
        k.bit_count() > 1 for cube in cubes for k in cube
    ):
        return False
    rules = network.boolean_rules()
    states = {
        tuple(
            levels >> k > 0
            for levels, bits in zip(cube, network.bits, strict=True)
            for k in range(1, len(bits) + 1)
        )
        for cube in cubes
    }
    synchronous = asynchronous = True
    for state in states:
        image = network.circuit.evaluate(list(rules.values()), dict(zip(rules, state, strict=True)))
        changes = (k for k, value in enumerate(image) if value != state[k])
        synchronous &= tuple(image) in states
        asynchronous &= all((*state[:k], image[k], *state[k + 1 :]) in states for k in changes)
        if not (synchronous or asynchronous):
            return False
    return True
