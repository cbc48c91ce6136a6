"""What is to be observed, read and checked, but not yet computed."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.cubes import Cube, LevelSet
from colomoto_classifier.logic.network import Mutant, Network
from colomoto_classifier.states.phenotypes import Phenotypes
from colomoto_classifier.storage import record


@record("request")
@dataclass(frozen=True)
class Request:
    network: Network
    phenotypes: Phenotypes
    """Functions of the state; without literals if they belong to whole attractors."""
    on: str | list[Cube]
    where: Literal
    mutants: dict[str, Mutant]
    description: str
    labels: tuple[int, ...] = ()
    """If given states carry their phenotypes: the code of each one, as a binary number."""
    ranges: Components | None = None
    """With `readings='range'`: the components, with ranges for levels."""
    range_tests: Mapping[Literal, tuple[int, LevelSet]] = field(default_factory=dict)
    """For each variable that tests a range: the position tested, and the readings that pass."""
    start: Literal = TRUE
    """What holds on the states that the cells start in. Only what they reach is observed."""
    start_description: str = ""
    """Empty if no start was given."""
    before_ignoring: Literal | None = None
    """With `others='ignore'`: what `where` is without it."""
    unlabelled: tuple[Cube, ...] = ()
    """The given states that `others='ignore'` left out for having no label."""

    @property
    def components(self) -> Components:
        return self.ranges or self.network.components

    @property
    def is_by_attractor(self) -> bool:
        """Whether the phenotype belongs to the attractor, and is no function of the state."""
        return self.phenotypes.each_attractor or bool(self.labels)

    @property
    def ignores_states(self) -> bool:
        return self.before_ignoring is not None or bool(self.unlabelled)

    def read_by(self, functions: Iterable[Literal]) -> list[int]:
        """Return the positions of the components whose level or range some functions test."""
        support = self.network.circuit.support(functions)
        tested = {self.range_tests[v][0] for v in support if v in self.range_tests}
        return sorted({*self.network.read_by(support), *tested})

    def readouts(self) -> list[int]:
        """Return the positions of the components that the phenotypes are defined by."""
        return self.read_by(self.phenotypes.literals)

    def mutated(self) -> list[Network]:
        return [self.network.mutated(mutant) for mutant in self.mutants.values()]

    def starts(self) -> list[Literal]:
        """Return the start of each mutant, in which the levels that it fixes override `start`."""
        return [_overridden(self.network, self.start, mutant) for mutant in self.mutants.values()]


def _overridden(network: Network, start: Literal, mutant: Mutant) -> Literal:
    if start == TRUE:
        return TRUE
    circuit, fixed = network.circuit, []
    for name, (low, high) in mutant.ranges.items():
        if low == high:
            position = network.components.position(name)
            bits = network.bits[position]
            fixed.append(network.between(position, low, high))
            start = circuit.any_of(
                circuit.substitute([start], dict(zip(bits, values, strict=True)))[0]
                for values in ([TRUE] * k + [FALSE] * (len(bits) - k) for k in range(len(bits) + 1))
            )
    return circuit.all_of([start, *fixed])


def shown_mutant(network: Network, name: str) -> str:
    """A saved mutant keeps the name that its author gave it."""
    return name if name in network.saved_mutants else network.labelled(name)
