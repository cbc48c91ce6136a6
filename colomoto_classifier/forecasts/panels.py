"""Choose panels on one half of the cells, and score them on the other."""

from collections.abc import Iterator, Sequence
from math import comb

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.forecasts.bitwise import distinct_columns
from colomoto_classifier.forecasts.population import Population, Score
from colomoto_classifier.oracles.budget.products import Products, best_sets

# All panels of a size are tried while they, and the matrix products that they take, are this few.
_MOST_PANELS, _MOST_PRODUCTS = 600_000, 1_000
_MOST_PATTERNS_UNSORTED = 4_096


class Readings:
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

    def score(self, panel: Sequence[int]) -> Score:
        """A cell whose pattern the first half does not show gets no prediction, and is wrong."""
        half, patterns, count = self._half, np.zeros(len(self._ranks), dtype=np.intp), 1
        for position in panel:
            width = self._components[position].max_level + 1
            patterns, count = patterns * width + self._levels[position], count * width
            if count > _MOST_PATTERNS_UNSORTED:
                distinct, patterns = np.unique(patterns, return_inverse=True)
                count = len(distinct)
        pairs = patterns * self._fate_count + self._ranks
        first, second = (
            np.bincount(part, minlength=count * self._fate_count).reshape(count, -1)
            for part in (pairs[:half], pairs[half:])
        )
        majority = np.flatnonzero(first.any(axis=1)), first.argmax(axis=1)[first.any(axis=1)]
        return Score(tuple(panel), int(first[majority].sum()), int(second[majority].sum()), half)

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
