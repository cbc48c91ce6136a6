"""Which experiments tell which pairs of behaviours apart, when only some markers are read."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import count

import numpy as np

from colomoto_classifier.designs.behaviours import Behaviours
from colomoto_classifier.designs.covering import Flags
from colomoto_classifier.designs.patterns import Fields, Shown
from colomoto_classifier.logic.progress import report
from colomoto_classifier.oracles.arrays import Indices, distinct_rows

_CELLS_AT_ONCE = 1 << 22


class Telling:
    """A pair is a place in `weights`, and an experiment a place in `experiments`.

    It has only the pairs that some experiment tells apart, and of experiments that give the same
    readings only the first.
    """

    def __init__(
        self, fields: Fields, behaviours: Behaviours, sizes: Sequence[int], shows_all: bool
    ) -> None:
        self._fields, self._shown, self._shows_all = fields, behaviours.shown, shows_all
        self.markers = range(len(fields.shifts))
        self.experiments, _ = distinct_rows(behaviours.table.T)
        self._table = behaviours.table[:, self.experiments]
        self._ones, self._others = np.triu_indices(len(sizes), 1)
        is_told = np.ones(len(self._ones), bool)
        is_told[self.missed(self.markers, range(len(self.experiments)))] = False
        self._ones, self._others = self._ones[is_told], self._others[is_told]
        self.weights = np.array(sizes, float)[self._ones] * np.array(sizes)[self._others]
        """How many pairs of candidates each stands for."""

    def matrix(
        self, panel: Collection[int], pairs: Indices, experiments: Indices | None = None
    ) -> Flags:
        """Tell for each of some pairs whether each experiment tells it apart."""
        table = self._table if experiments is None else self._table[:, experiments]
        ones, others = table[self._ones[pairs]], table[self._others[pairs]]
        numbers: dict[Shown, int] = defaultdict(count().__next__)
        occurs = np.zeros(len(self._shown), bool)
        occurs[ones], occurs[others] = True, True
        as_read = np.zeros(len(self._shown), np.int32)
        unread, fields = self._fields.unread(panel), self._fields
        as_read[occurs] = [
            numbers[fields.canonical([cube | unread for cube in self._shown[number]])]
            for number in np.flatnonzero(occurs).tolist()
        ]
        ones, others, seen = as_read[ones], as_read[others], list(numbers)
        differs: Flags = ones != others
        digits = unread.bit_count() + len(panel)
        several = np.array([len(one) > 1 or max(one).bit_count() > digits for one in seen], bool)
        if several.any() and not self._shows_all:
            in_doubt = differs & (several[ones] | several[others])
            keys = ones[in_doubt].astype(np.int64) * len(seen) + others[in_doubt]
            distinct, places = np.unique(keys, return_inverse=True)
            both = (divmod(key, len(seen)) for key in distinct.tolist())
            share = [fields.share_a_pattern(seen[one], seen[other]) for one, other in both]
            differs[in_doubt] = ~np.array(share, bool)[places]
        return differs

    def missed(self, panel: Collection[int], experiments: Sequence[int]) -> Indices:
        """Return the pairs that none of these experiments tells apart."""
        pairs, left = np.arange(len(self._ones)), np.array(experiments, np.intp)
        while len(left) and len(pairs):
            report("choosing experiments")
            some, left = np.split(left, [1 + _CELLS_AT_ONCE // len(pairs)])
            pairs = pairs[~self.matrix(panel, pairs, some).any(axis=1)]
        return pairs

    def loss(self, panel: Collection[int], experiments: Sequence[int]) -> float:
        return float(self.weights[self.missed(panel, experiments)].sum())

    def first_enough(self, panel: Collection[int], pairs: Indices, slack: float, last: int) -> int:
        """Return the first experiment that loses at most `slack` of these pairs, as `last` does."""
        left, losses = np.arange(last + 1), np.zeros(last + 1)
        while len(pairs) and len(left) > 1:
            some, pairs = np.split(pairs, [1 + _CELLS_AT_ONCE // len(left)])
            losses += self.weights[some] @ ~self.matrix(panel, some, left)
            left, losses = left[losses <= slack], losses[losses <= slack]
        return int(left[0])
