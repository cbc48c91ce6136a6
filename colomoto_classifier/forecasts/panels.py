"""Choose panels on one half of the cells, and score them on the other."""

from collections.abc import Iterator, Sequence
from math import comb
from statistics import fmean

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.attractors.phenotypes import Phenotype
from colomoto_classifier.forecasts.bitwise import distinct_columns
from colomoto_classifier.forecasts.population import Population, Score
from colomoto_classifier.oracles.budget.products import Products, best_sets

# All panels of a size are tried while they, and the matrix products that they take, are this few.
_MOST_PANELS, _MOST_PRODUCTS = 600_000, 1_000
_MOST_PATTERNS_UNSORTED = 4_096
# The search needs whole weights, so a balanced one is rounded to this many steps of a mean cell.
_STEPS_OF_A_WEIGHT = 500


class PanelReadings:
    """What the cells show at one time."""

    def __init__(self, population: Population, time: float) -> None:
        self._components, self._levels = population.components, population.levels(time)
        self._half, self._fates = population.half, population.fates
        # As in a table, a tie goes to the commoner fate, and then to the first by name.
        names, counts = population.names, np.bincount(self._fates[: self._half]).tolist()
        counts += [0] * (len(names) - len(counts))
        order = sorted(
            range(len(names)), key=lambda k: (-counts[k], isinstance(names[k], str), names[k])
        )
        self._ranks, self._fate_count = np.argsort(order)[self._fates], len(names)
        self._population, self._order = population, order
        halves = self._ranks[: self._half], self._ranks[self._half :]
        self._sizes = [np.bincount(ranks, minlength=len(names)) for ranks in halves]
        self._weights = np.ones(len(names))
        if population.is_balanced:
            self._weights = self._half / np.count_nonzero(self._sizes[0]) / self._sizes[0].clip(1)

    def score(self, panel: Sequence[int]) -> Score:
        half, is_right = self._half, self._is_right(panel)
        fitted = float(self._weights[self._ranks[:half][is_right[:half]]].sum())
        if not self._population.is_balanced:
            return Score(tuple(panel), fitted, int(is_right[half:].sum()), half)
        sizes = self._sizes[1][self._sizes[1] > 0]
        cells = float(len(sizes) ** 2 / (1 / sizes).sum())
        return Score(tuple(panel), fitted, fmean(self._recall(is_right).values()) * cells, cells)

    def recall(self, panel: Sequence[int]) -> dict[Phenotype, float]:
        """Return for each fate the share of its scored cells that the panel foretells."""
        return self._recall(self._is_right(panel))

    def by_model(self, panel: Sequence[int]) -> dict[str, float]:
        """Return the accuracy on each model's cells. A balanced one is over that model's fates."""
        population, half, fates = self._population, self._half, self._fate_count
        count = len(population.models)
        groups = (np.arange(half, 2 * half) // population.mutants % count) * fates + self._ranks[
            half:
        ]
        right, cells = (
            np.bincount(groups, weights, count * fates).reshape(count, fates)
            for weights in (self._is_right(panel)[half:], None)
        )
        if population.is_balanced:
            right, cells = right / cells.clip(1), cells.clip(0, 1)
        return dict(zip(population.models, (right.sum(1) / cells.sum(1)).tolist(), strict=True))

    def _recall(self, is_right: NDArray[np.bool_]) -> dict[Phenotype, float]:
        half, names, sizes = self._half, self._population.names, self._sizes[1]
        right = np.bincount(self._ranks[half:], is_right[half:], len(names))
        ranks = np.argsort(self._order).tolist()
        return {
            name: float(right[k] / sizes[k])
            for name, k in zip(names, ranks, strict=True)
            if sizes[k]
        }

    def _is_right(self, panel: Sequence[int]) -> NDArray[np.bool_]:
        """A cell whose pattern the first half does not show gets no prediction, and is wrong."""
        half, patterns, count = self._half, np.zeros(len(self._ranks), dtype=np.intp), 1
        for position in panel:
            width = self._components[position].max_level + 1
            patterns, count = patterns * width + self._levels[position], count * width
            if count > _MOST_PATTERNS_UNSORTED:
                distinct, patterns = np.unique(patterns, return_inverse=True)
                count = len(distinct)
        pairs = patterns[:half] * self._fate_count + self._ranks[:half]
        seen = np.bincount(pairs, minlength=count * self._fate_count).reshape(count, -1)
        foretold = np.where(seen.any(axis=1), (seen * self._weights).argmax(axis=1), -1)
        is_right: NDArray[np.bool_] = foretold[patterns] == self._ranks
        return is_right

    def best(self, measurable: Sequence[int], max_size: int) -> tuple[list[Score], int | None]:
        """Return the best panel of up to each size, and the size after which not all were tried."""
        levels = self._levels[list(measurable), : self._half]
        varies = levels.min(axis=1) < levels.max(axis=1)
        positions, levels = np.array(measurable)[varies].tolist(), levels[varies]
        if not positions:
            return [self.score(())] * max_size, None
        fates = self._fates[: self._half]
        cells, numbers = distinct_columns(np.vstack([levels.view(np.uint8), _bytes_of(fates)]))
        table = np.ascontiguousarray(levels[:, cells].T), fates[cells]
        weights = np.bincount(numbers)
        if self._population.is_balanced:
            weights = np.rint(
                weights * self._weights[self._ranks[cells]] * _STEPS_OF_A_WEIGHT
            ).astype(int)

        complete = _size_in_reach(len(positions), max_size)
        _, *found = best_sets(*table, complete, weights)
        is_complete = complete == max_size or not found[-1][0]
        if complete < max_size:
            products = Products(*table, weights)
            for _ in range(complete, max_size):
                found.append(
                    min([found[-1], *_grown(products, found[-1][1])], key=_errors_and_size)
                )
        scores = [self.score([positions[column] for column in columns]) for _, columns in found]
        return scores, None if is_complete else complete


def _bytes_of(numbers: NDArray[np.intp]) -> NDArray[np.uint8]:
    return numbers.astype(np.uint32).view(np.uint8).reshape(-1, 4).T


def _size_in_reach(width: int, max_size: int) -> int:
    for size in range(3, min(max_size, width) + 1):
        if comb(width, size) > _MOST_PANELS or comb(width - 2, size - 2) > _MOST_PRODUCTS:
            return size - 1
    return max_size


def _grown(products: Products, panel: tuple[int, ...]) -> Iterator[tuple[int, tuple[int, ...]]]:
    """For each member, yield the best panel that has any two columns in its place."""
    for member in panel:
        kept = [column for column in panel if column != member]
        errors = products.errors_with_pairs(kept, 0)
        added = map(int, np.unravel_index(errors.argmin(), errors.shape))
        yield int(errors.min()), tuple(sorted({*kept, *added}))


def _errors_and_size(found: tuple[int, tuple[int, ...]]) -> tuple[int, int]:
    return found[0], len(found[1])
