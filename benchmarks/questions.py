"""The question that the benchmarks ask of a model's attractors."""

import re
from collections.abc import Callable, Iterable
from functools import cache
from itertools import islice
from pathlib import Path

import colomoto_classifier as cc
from colomoto_classifier.attractors.trap_spaces.constraint import TrapSpaces
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.readers.text import decode, statements

READINGS = ("snapshot", "range")
_READOUTS = 3


def regulators_in(path: Path) -> set[str]:
    """Return the words that occur in the rules of a .bnet file."""
    rules = " ".join(line.partition(",")[2] for _, line in statements(decode(path.read_bytes())))
    return set(re.findall(r"[^\s()&|!]+", rules))


def attractor_questions(folder: Path, readings: str) -> dict[Path, list[str]]:
    """Return the readouts of each .bnet file that has some."""
    paths = sorted(folder.glob("*.bnet"))
    return {path: readouts for path in paths if (readouts := attractor_readouts(path)[readings])}


@cache
def attractor_readouts(path: Path) -> dict[str, list[str]]:
    """Return, for each kind of readings, the first three components by name that qualify.

    They regulate nothing, vary between the minimal trap spaces and, for snapshots, never
    oscillate. If none does, any that are no inputs may regulate others.
    """
    network = cc.load(path)._network.copy()
    spaces, circuit = TrapSpaces(network, [network]), network.circuit
    encoding = Encoding(Solver(), circuit)
    encoding.require(spaces.choices())
    if spaces.lazy:
        spaces.lazy.impose(encoding)

    @cache
    def ranges(position: int) -> tuple[bool, ...]:
        """Tell whether it is ever off, on, and oscillating."""
        (bit,) = network.bits[position]
        zero, one = encoding.literals([spaces.can(-bit), spaces.can(bit)])
        return tuple(map(encoding.solver.solve, ([-one], [-zero], [zero, one])))

    names, regulating = network.components.names, regulators_in(path)
    by_name = sorted(set(range(len(names))).difference(network.inputs()), key=names.__getitem__)
    outputs = [position for position in by_name if names[position] not in regulating]

    def first(positions: Iterable[int], qualifies: Callable[[int], bool]) -> list[str]:
        return [names[position] for position in islice(filter(qualifies, positions), _READOUTS)]

    tests: dict[str, Callable[[int], bool]] = {
        "snapshot": lambda position: ranges(position) == (True, True, False),
        "range": lambda position: sum(ranges(position)) > 1,
    }
    return {kind: first(outputs, test) or first(by_name, test) for kind, test in tests.items()}
