"""Answers about the samples of a table, of which a classifier may get some wrong."""

from collections.abc import Sequence
from copy import copy

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.logic.masks import elements_of
from colomoto_classifier.oracles.arrays import mask_of_flags
from colomoto_classifier.oracles.budget.cover import Conflicts, wrong_rows
from colomoto_classifier.oracles.budget.errors import Errors
from colomoto_classifier.oracles.budget.pairs import BudgetPairs
from colomoto_classifier.oracles.budget.weights import as_weights, weight_of
from colomoto_classifier.oracles.protocol import Pairs, Patterns
from colomoto_classifier.oracles.rows import RowOracle


class TableOracle(RowOracle):
    def __init__(self, samples: Samples) -> None:
        table = samples.table
        super().__init__(table.components, table.levels, samples.codes, table.row_names)
        self.samples = samples
        self.weights = as_weights(samples.weights) if samples.weights else None
        self.priorities = np.argsort(-np.bincount(self.ranks), kind="stable").argsort()[self.ranks]
        """For each row, the place of its phenotype from the commonest down. The first wins ties."""
        if samples.rare_wins_ties:
            self.priorities = self.priorities.max() - self.priorities

    def pairs(self, positions: Sequence[int]) -> Pairs:
        pairs, budget = super().pairs(positions), self.samples.max_errors
        return BudgetPairs(pairs, self.errors(positions), budget) if budget else pairs

    def patterns(self, positions: Sequence[int], limit: int) -> Patterns | None:
        return RowOracle.patterns(self.trusted_by(positions), positions, limit)

    def errors(self, positions: Sequence[int]) -> Errors:
        return Errors(self.levels[:, list(positions)], self.priorities, self.weights)

    def wrong_rows(self, positions: Sequence[int]) -> NDArray[np.bool_]:
        """Flag the fewest rows to leave out so that these columns classify the rest."""
        return wrong_rows(self.levels[:, list(positions)], self.priorities, self.weights)

    def errors_of(self, positions: Sequence[int]) -> int:
        return weight_of(self.wrong_rows(positions), self.weights)

    def has_tie(self, positions: Sequence[int]) -> bool:
        """Tell whether other rows are left out once ties go the other way."""
        levels, contrary = self.levels[:, list(positions)], -self.priorities
        others = wrong_rows(levels, contrary - contrary.min(), self.weights)
        return bool((self.wrong_rows(positions) != others).any())

    def trusted_by(self, positions: Sequence[int]) -> RowOracle:
        """Return an oracle whose patterns are those of the rows that this classifier gets right."""
        if not self.samples.max_errors:
            return self
        oracle = copy(self)
        oracle._trusted = mask_of_flags(~self.wrong_rows(positions))
        return oracle

    def contradictions(self, positions: Sequence[int]) -> NDArray[np.intp]:
        """Number from 1 each connected group of rows that these columns confuse; 0 is none."""
        graph = Conflicts(self.levels[:, list(positions)], self.ranks)
        groups = np.zeros(len(graph.weights), dtype=np.intp)
        for number, part in enumerate(graph.parts(), 1):
            groups[elements_of(part)] = number
        return groups[graph.node_of_row]
