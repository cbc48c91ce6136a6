"""How states are split into phenotypes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.components import Component

Phenotype: TypeAlias = bool | int | str
"""What users call a phenotype."""

Code: TypeAlias = tuple[int, ...]
"""A phenotype as the values of some literals. Phenotypes are listed by falling code."""

OTHER = "other"
HOLDS_OR_NOT: dict[Code, Phenotype] = {(1,): True, (0,): False}


@dataclass(frozen=True)
class Phenotypes:
    """Two states have the same phenotype when all the literals have the same value in both."""

    literals: tuple[Literal, ...]
    description: str
    names: Mapping[Code, Phenotype] = field(default_factory=dict)
    """The phenotypes that were asked for; empty for readouts, which can have too many."""
    readouts: tuple[Component, ...] = ()

    def name(self, code: Code) -> Phenotype:
        if self.names:
            return self.names[code]
        parts = []
        for readout in self.readouts:
            parts.append(f"{readout.name}={sum(code[: readout.max_level])}")
            code = code[readout.max_level :]
        return ", ".join(parts)

    def holds_or_not(self) -> bool:
        return self.names == HOLDS_OR_NOT
