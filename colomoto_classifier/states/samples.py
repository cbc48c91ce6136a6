"""The rows of a data table as observed states. An unknown value can be any level."""

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from colomoto_classifier.logic.circuit import Circuit
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.cubes import Cube, any_cube, every_level
from colomoto_classifier.logic.space import Space
from colomoto_classifier.logic.table import UNKNOWN, Table
from colomoto_classifier.states.observed import Observed
from colomoto_classifier.states.phenotypes import Code, Phenotype, Phenotypes
from colomoto_classifier.storage import record


@record("samples")
@dataclass(frozen=True)
class Samples:
    table: Table
    label: str
    max_errors: int = 0
    """How many rows a classifier may get wrong."""
    rare_wins_ties: bool = False
    """Ties usually go to the commoner phenotype. Reversing that shows which answers rest on one."""

    are_measured: ClassVar[bool] = True
    """So every label is a phenotype even if a budget loses it, and new rows may show new levels."""
    # Rows come from no model, so there is nothing to say about attractors.
    request: ClassVar[None] = None
    network: ClassVar[None] = None
    attractors: ClassVar[None] = None
    mixed_attractors: ClassVar[None] = None
    warnings: ClassVar[tuple[str, ...]] = ()

    @property
    def description(self) -> str:
        wrong = f", with at most {self.max_errors:,} of {len(self.table.labels):,} wrong"
        return "samples" + (wrong if self.max_errors else "")

    @property
    def components(self) -> Components:
        return self.table.components

    @cached_property
    def phenotypes(self) -> Phenotypes:
        labels = sorted(set(self.table.labels), key=lambda label: (isinstance(label, str), label))
        names: dict[Code, Phenotype] = {(rank,): label for rank, label in enumerate(labels)}
        return Phenotypes((), f"the values of {self.label}", names)

    @cached_property
    def codes(self) -> list[Code]:
        """The phenotype of each row."""
        by_label = {label: code for code, label in self.phenotypes.names.items()}
        return [by_label[label] for label in self.table.labels]

    def as_samples(self, wanted: str) -> "Samples":
        return self

    def as_constraint(self) -> Observed:
        """Return the rows as a circuit, with extra bits for the label that are no components."""
        circuit = Circuit()
        bits = tuple(tuple(circuit.variable() for _ in range(c.max_level)) for c in self.components)
        space, free = Space(circuit, self.components, bits), list(map(every_level, self.components))
        cubes: dict[Code, list[Cube]] = {}
        for code, row in zip(self.codes, self.table.levels.tolist(), strict=True):
            cube = (free[p] if level == UNKNOWN else 1 << level for p, level in enumerate(row))
            cubes.setdefault(code, []).append(tuple(cube))
        label_bits = tuple(circuit.variable() for _ in range(len(cubes).bit_length()))
        any_row = circuit.any_of(
            circuit.all_of(
                [
                    any_cube(space, rows),
                    *(b if rank >> k & 1 else -b for k, b in enumerate(label_bits)),
                ]
            )
            for (rank,), rows in cubes.items()
        )
        phenotypes = Phenotypes(label_bits, self.phenotypes.description)
        return Observed(space, (any_row, *space.admissible()), phenotypes, self.description)
