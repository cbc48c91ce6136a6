"""States that the user gives, as the observed ones."""

from collections.abc import Sequence
from functools import cache
from itertools import compress, islice, product
from typing import NamedTuple

from colomoto_classifier.attractors.hypercubes import Hypercubes
from colomoto_classifier.attractors.kind import Kind
from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.phenotypes import Code, Phenotype, Phenotypes
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.limits import FEWEST_STATES_AS_ROWS, MOST_STATES_PER_CUBE
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.components import Levels
from colomoto_classifier.logic.cubes import Cube, levels_in
from colomoto_classifier.logic.masks import evaluated
from colomoto_classifier.readers.given.observed import Given


class StateRows(NamedTuple):
    """The observed states one by one, and the phenotype of each."""

    levels: Sequence[Levels]
    codes: Sequence[Code]


def own_phenotypes(given: Given, each: bool) -> tuple[Phenotypes | None, tuple[int, ...]]:
    """Return the phenotypes that the states carry, and for each state the number of its own."""
    if each:
        first: dict[Cube, str] = {}
        names = [first.setdefault(cube, f"state {n}") for n, cube in enumerate(given.cubes, 1)]
        return numbered_phenotypes(names, list(first.values()), "each given state", each=True)
    if not given.labels:
        return None, ()
    falling = sorted(set(given.labels), key=lambda x: (isinstance(x, str), x), reverse=True)
    return numbered_phenotypes(given.labels, falling, f"the labels in {given.column}")


def numbered_phenotypes(
    labels: Sequence[Phenotype], order: Sequence[Phenotype], description: str, each: bool = False
) -> tuple[Phenotypes, tuple[int, ...]]:
    """Phenotypes are listed by falling code, so codes are handed out in that order."""
    width = (len(order) - 1).bit_length()
    codes = sorted((tuple(n >> k & 1 for k in range(width)), n) for n in range(len(order)))[::-1]
    numbers = {label: number for label, (_, number) in zip(order, codes, strict=True)}
    names = {code: label for label, (code, _) in zip(order, codes, strict=True)}
    phenotypes = Phenotypes((), description, names, each_attractor=each)
    return phenotypes, tuple(numbers[label] for label in labels)


def long_list(observed: Observed) -> StateRows | None:
    """Return the states as rows, if the user gave many that are nearly all fully specified."""
    request = observed.request
    if not request or not isinstance(cubes := request.on, list) or request.ranges:
        return None
    is_plain = not (request.assays or observed.known or observed.confused or observed.positive)
    if len(cubes) < FEWEST_STATES_AS_ROWS or not is_plain:
        return None
    choices, most = cache(levels_in), MOST_STATES_PER_CUBE * len(cubes)
    labelled = zip(cubes, request.labels or [0] * len(cubes), strict=True)
    expanded = ((row, label) for cube, label in labelled for row in product(*map(choices, cube)))
    if len(rows := list(islice(expanded, most + 1))) > most:
        return None
    states, literals = [row for row, _ in rows], observed.phenotypes.literals
    if request.is_by_attractor:
        codes = [tuple([label >> k & 1 for k in range(len(literals))]) for _, label in rows]
    else:
        codes = _values(request, literals, states)
    are_observed = (holds for (holds,) in _values(request, [request.where], states))
    kept = dict.fromkeys(compress(zip(states, codes, strict=True), are_observed))
    return StateRows(*zip(*kept, strict=True)) if kept else None


def _values(
    request: Request, functions: Sequence[Literal], rows: Sequence[Levels]
) -> list[tuple[int, ...]]:
    """Return the values of the functions in each state. All are computed at once, as bit masks."""
    network = request.network
    tests = {bit: (p, k) for p, bits in enumerate(network.bits) for k, bit in enumerate(bits, 1)}

    def holding(bit: Literal) -> int:
        position, level = tests[bit]
        return int("".join(["1" if row[position] >= level else "0" for row in rows]), 2)

    masks = evaluated(network.circuit, functions, holding, len(rows))
    columns = [f"{mask:0{len(rows)}b}" for mask in masks]
    return [tuple([int(column[row]) for column in columns]) for row in range(len(rows))]


def _cubes(request: Request) -> Hypercubes:
    assert isinstance(request.on, list)
    return Hypercubes(request.network, [request.on], request.labels)


KIND = Kind(
    "given",
    "given states",
    _cubes,
)
