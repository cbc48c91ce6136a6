"""How states are split into phenotypes."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from colomoto_classifier.logic.circuit import FALSE, Circuit, Literal
from colomoto_classifier.logic.components import Component
from colomoto_classifier.states.attractor_names import spell
from colomoto_classifier.storage import record

Phenotype: TypeAlias = bool | int | str
"""What users call a phenotype."""

Code: TypeAlias = tuple[int, ...]
"""A phenotype as the values of some literals. Phenotypes are listed by falling code."""

OTHER = "other"
MIXED = "mixed"
HOLDS_OR_NOT: dict[Code, Phenotype] = {(1,): True, (0,): False}


@record("phenotypes")
@dataclass(frozen=True)
class Phenotypes:
    """Two states have the same phenotype when all the literals have the same value in both."""

    literals: tuple[Literal, ...]
    description: str
    names: Mapping[Code, Phenotype] = field(default_factory=dict)
    """The phenotypes that were asked for; empty for readouts, which can have too many."""
    readouts: tuple[Component, ...] = ()
    each_attractor: bool = False
    """Every attractor is a phenotype of its own. Without `names`, its name spells its code."""
    oscillation_digits: int = 0
    """The last so many literals are false on every steady state; names show them after a `~`."""

    def name(self, code: Code) -> Phenotype:
        if self.names:
            return self.names[code]
        if self.each_attractor:
            return spell(code, self.oscillation_digits)
        return ", ".join(f"{name}={value}" for name, value in self.readings(code).items())

    def readings(self, code: Code) -> dict[str, int | str]:
        """Return what each readout shows in a phenotype."""
        values = {}
        for readout in self.readouts:
            values[readout.name] = readout.value_of(sum(code[: readout.max_level]))
            code = code[readout.max_level :]
        return values

    def matches_one(self, circuit: Circuit) -> Literal:
        """Return 'exactly one of the named phenotypes holds'."""
        some = several = FALSE
        for literal in self.literals:
            several = circuit.any_of([several, circuit.all_of([some, literal])])
            some = circuit.any_of([some, literal])
        return circuit.all_of([some, -several])

    def with_mixed(self, always: Iterable[Literal], varies: Literal) -> "Phenotypes":
        """Return those of whole attractors: one that always holds, or else "mixed"."""
        names = {(*code, 0): name for code, name in self.names.items()}
        names[(*[0] * len(self.literals), 1)] = unused(MIXED, list(names.values()))
        return replace(self, literals=(*always, varies), names=names)

    def holds_or_not(self) -> bool:
        return self.names == HOLDS_OR_NOT


def unused(name: str, taken: Collection[Phenotype]) -> str:
    while name in taken:
        name += "_"
    return name
