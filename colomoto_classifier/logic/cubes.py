"""Hypercubes of states, and the constraint that a list of them stands for."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import TypeAlias

from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal
from colomoto_classifier.logic.components import Component
from colomoto_classifier.logic.progress import report
from colomoto_classifier.logic.space import Space

LevelSet: TypeAlias = int
"""Levels as a bit mask: bit k is set when level k is in."""

Cube: TypeAlias = tuple[LevelSet, ...]
"""The levels that each component can take, independently of the others."""


def every_level(component: Component) -> LevelSet:
    return (2 << component.max_level) - 1


def levels_in(levels: LevelSet) -> list[int]:
    return [level for level in range(levels.bit_length()) if levels >> level & 1]


def with_bit(levels: LevelSet, threshold: int, value: int) -> LevelSet:
    """Keep the levels in which the bit of this threshold has this value."""
    below = (1 << threshold) - 1
    return levels & (~below if value else below)


def any_cube(space: Space, cubes: Iterable[Cube]) -> Literal:
    """Return 'the state lies in one of the cubes'."""
    return any_row(space.circuit, cubes, space.takes)


def any_row(
    circuit: Circuit, rows: Iterable[tuple[int, ...]], fits: Callable[[int, int], Literal]
) -> Literal:
    """Return '`fits(position, value)` all along some row', as a diagram that shares its parts."""
    distinct = list(dict.fromkeys(rows))
    positions = range(len(distinct[0]) if distinct else 0)
    # A tail is a row from some position on: its value there, and the number of the next tail.
    numbers = [0] * len(distinct)
    tails: list[list[tuple[LevelSet, int]]] = []
    for position in reversed(positions):
        report("encoding the states", len(tails), 2 * len(positions))
        numbered: dict[tuple[LevelSet, int], int] = {}
        numbers = [
            numbered.setdefault((cube[position], number), len(numbered))
            for cube, number in zip(distinct, numbers, strict=True)
        ]
        tails.append(list(numbered))

    # A node is a set of tails; it branches on their first levels.
    nodes = [frozenset(numbers)]
    layers: list[list[list[tuple[LevelSet, int]]]] = []
    for position in positions:
        report("encoding the states", len(positions) + position, 2 * len(positions))
        tails_here = tails.pop()
        next_nodes: dict[frozenset[int], int] = {}
        layers.append([])
        for node in nodes:
            branches: dict[LevelSet, list[int]] = {}
            for levels, rest in map(tails_here.__getitem__, node):
                branches.setdefault(levels, []).append(rest)
            layers[-1].append(
                [
                    (levels, next_nodes.setdefault(frozenset(rests), len(next_nodes)))
                    for levels, rests in branches.items()
                ]
            )
        nodes = list(next_nodes)

    test = cache(fits)
    below = [TRUE] * len(nodes)
    for position in reversed(positions):
        gates = (
            [circuit.all_of((test(position, k), below[child])) for k, child in node]
            for node in layers.pop()
        )
        below = [circuit.any_of(some) if len(some) > 1 else some[0] for some in gates]
    return below[0] if distinct else FALSE


def is_number(circuit: Circuit, bits: Sequence[Literal], number: int) -> Literal:
    """Return 'the bits spell this number', the lowest first."""
    return circuit.all_of(bit if number >> k & 1 else -bit for k, bit in enumerate(bits))
