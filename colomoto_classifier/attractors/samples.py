"""The rows of a data table as observed states. An unknown value can be any level."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat
from typing import ClassVar

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.phenotypes import Code, Phenotype, Phenotypes
from colomoto_classifier.logic.circuit import Circuit
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.cubes import Cube, any_cube, every_level
from colomoto_classifier.logic.space import Space
from colomoto_classifier.logic.table import UNKNOWN, Table
from colomoto_classifier.storage import record


def errors_text(errors: float, observed: "Observed | Samples | None" = None) -> str:
    """Given weighted samples, show a share: a bare weight such as 0.67 would be taken for one."""
    if observed and observed.are_measured and (samples := observed.as_samples("errors")).weights:
        return f"{100 * errors / samples.amount(samples.total):.3g}% of the weight"
    if isinstance(errors, int):
        return f"{errors:,}"
    return f"{errors:,.2f}" if errors >= 1 else f"{errors:.3g}"


@record("samples")
@dataclass(frozen=True)
class Samples:
    table: Table
    label: str
    max_errors: int = 0
    """How many rows a classifier may get wrong; with `weights`, what weight."""
    rare_wins_ties: bool = False
    """Ties usually go to the commoner phenotype. Reversing that shows which answers rest on one."""
    weights: tuple[int, ...] = ()
    """The weight of each row, scaled to a whole number above 0. Empty if each row counts 1."""
    scale: int = 1
    """By how much the user's weights were multiplied."""
    weighting: str = ""
    """Where the weights come from, such as 'balanced weights'."""

    are_measured: ClassVar[bool] = True
    """So every label is a phenotype even if a budget loses it, and new rows may show new levels."""
    # Rows come from no model, so there is nothing to say about attractors.
    request: ClassVar[None] = None
    members: ClassVar[None] = None
    network: ClassVar[None] = None
    attractors: ClassVar[None] = None
    mixed_attractors: ClassVar[None] = None
    known: ClassVar[tuple[int, ...]] = ()
    positive: ClassVar[bool] = False
    confused: ClassVar[tuple[tuple[Code, Code], ...]] = ()
    warnings: ClassVar[tuple[str, ...]] = ()

    @property
    def description(self) -> str:
        if not self.max_errors:
            return "samples"
        if self.weights:
            share = 100 * self.max_errors / self.total
            return f"samples, at most {share:.3g}% wrong by {self.weighting}"
        return f"samples, with at most {self.max_errors:,} of {self.total:,} wrong"

    @property
    def total(self) -> int:
        return sum(self.weights) or len(self.table.labels)

    def amount(self, errors: int) -> float:
        """Return errors in the units of the user's weights."""
        return errors / self.scale if errors % self.scale else errors // self.scale

    def text(self, errors: int) -> str:
        return errors_text(self.amount(errors), self)

    def wrong_of_all(self, errors: int) -> str:
        """Return '3 of 40 rows wrong', or its like for weights."""
        if not self.weights:
            return f"{errors:,} of {self.total:,} row{'s' * (self.total > 1)} wrong"
        return f"{self.text(errors)} wrong, by {self.weighting}"

    def option_for(self, errors: int) -> float:
        """Return a `max_errors` that just allows these errors: with weights, a share."""
        if not self.weights or not errors:
            return errors
        digits = 10 ** (3 + len(str(self.total // errors)))
        return min(-(-errors * digits // self.total) / digits, math.nextafter(1, 0))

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

    def phenotypes_within_budget(self) -> list[Phenotype]:
        """Return those whose rows may all be wrong."""
        sums = self._weight_by_label()
        return [name for name in self.phenotypes.names.values() if sums[name] <= self.max_errors]

    def errors_of_guessing(self) -> int:
        """Return the errors of always answering the commonest phenotype."""
        return self.total - max(self._weight_by_label().values())

    def _weight_by_label(self) -> Counter[Phenotype]:
        sums: Counter[Phenotype] = Counter()
        for label, weight in zip(self.table.labels, self.weights or repeat(1), strict=False):
            sums[label] += weight
        return sums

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
