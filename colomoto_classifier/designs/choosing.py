"""The task behind `design`: the most pairs, then the fewest experiments and markers."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from colomoto_classifier.designs.behaviours import behaviours_of
from colomoto_classifier.designs.blueprint import Bounds, PlateChoice, Sorted
from colomoto_classifier.designs.covering import cover
from colomoto_classifier.designs.telling import Telling
from colomoto_classifier.designs.trial import Trial, named_variants
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MOST_BEHAVIOURS
from colomoto_classifier.logic.masks import elements_of
from colomoto_classifier.logic.progress import report
from colomoto_classifier.messages import option
from colomoto_classifier.oracles.arrays import Indices
from colomoto_classifier.oracles.protocol import Difference
from colomoto_classifier.search.lightest import LightestSets

_PAIRS_IN_A_SAMPLE = 1000
_FIRST_PAIRS = 100


class _Attempt(NamedTuple):
    experiments: list[int]
    panel: list[int]
    loss: float
    """The pairs of candidates that it misses, and that some experiment tells apart."""


def find_plate(
    trial: Trial, shows_all: bool, max_experiments: int | None
) -> Iterator[Sorted | PlateChoice | Bounds]:
    """Yield the behaviours, then ever better plates and bounds."""
    behaviours = behaviours_of(trial)
    if len(behaviours.table) > MOST_BEHAVIOURS:
        raise ClassifierError(
            f"the candidates behave in {len(behaviours.table):,} ways, over the limit of "
            f"{MOST_BEHAVIOURS:,}: take fewer candidates, or fewer markers in {option('include')}"
        )
    of_candidate = [behaviours.of_variant[one] for one in named_variants(trial.request).values()]
    sizes = Counter(of_candidate)
    telling = Telling(trial.fields, behaviours, [sizes[k] for k in range(len(sizes))], shows_all)
    possible = int(telling.weights.sum())
    yield Sorted(tuple(of_candidate), possible)
    for step in _Chooser(telling).improvements(max_experiments or len(telling.experiments)):
        if isinstance(step, Bounds):
            yield step
        else:
            wells = telling.experiments[step.experiments].tolist()
            experiments = tuple(trial.experiments[well] for well in wells)
            shown = behaviours.as_read(trial.fields, wells, step.panel)
            yield PlateChoice(experiments, tuple(step.panel), possible - int(step.loss), shown)


class _Chooser:
    def __init__(self, telling: Telling) -> None:
        self._telling, self._markers = telling, list(telling.markers)
        self._pairs: Indices = np.zeros(0, np.intp)
        """Those that have refuted a choice. Few of all pairs are ever needed."""
        self._best = _Attempt([], [], 0)
        self._last: list[int] | None = None
        """Experiments that did as well as the best on some panel, and may on the next."""

    def improvements(self, most: int) -> Iterator[_Attempt | Bounds]:
        telling, total = self._telling, int(self._telling.weights.sum())
        yield Bounds(total, min(total, 1), min(total, 1))
        yield self._take(self._greedy(most), self._markers)
        while self._best.loss:
            if (better := self._experiments(self._markers, most, self._best.loss - 1)) is None:
                break
            yield self._take(better, self._markers)
        # While pairs are missed, one more experiment always helps, so none can be spared.
        least = len(self._best.experiments) if self._best.loss else min(total, 1)
        pairs = total - int(self._best.loss)
        while least < len(self._best.experiments):
            yield Bounds(pairs, least, 1)
            if (fewer := self._experiments(self._markers, least, 0)) is None:
                least += 1
            else:
                yield self._take(fewer, self._markers)
        self._last, smallest = self._best.experiments, 0
        for size, panel in LightestSets(self, [1] * len(telling.markers)).estimates():
            if size > smallest:
                yield Bounds(pairs, least, smallest := size)
            if size >= len(self._best.panel):
                break
            if panel is not None:
                yield self._take(self._as_good(markers := elements_of(panel)) or [], markers)
                break

    def difference_avoiding(self, markers: Collection[int]) -> Difference | None:
        """If these markers fall short of the best plate, return others of which one is needed."""
        report("choosing markers")
        if self._as_good(markers) is not None:
            return None
        telling, slack = self._telling, self._best.loss
        lost = self._pairs[~telling.matrix(markers, self._pairs).any(axis=1)]
        lost = lost[np.argsort(-telling.weights[lost], kind="stable")]
        count = np.searchsorted(telling.weights[lost].cumsum(), slack, side="right") + 1

        def falls_short(panel: Sequence[int]) -> bool:
            # Mostly a few pairs show it, as no experiment at all tells them apart.
            if count <= len(lost):
                return not telling.matrix(panel, lost[:count]).any()
            return self._as_good(panel) is None

        others = [marker for marker in self._markers if marker not in markers]
        return tuple(sorted(set(others).difference(_grown(list(markers), others, falls_short))))

    def _as_good(self, panel: Collection[int]) -> list[int] | None:
        """Return experiments that do as well as the best plate, with this panel."""
        loss, count = self._best.loss, len(self._best.experiments)
        if (found := self._experiments(panel, count, loss, self._last)) is not None:
            self._last = found
        return found

    def _experiments(
        self, panel: Collection[int], most: int, slack: float, guess: list[int] | None = None
    ) -> list[int] | None:
        """Return up to `most` experiments that lose at most `slack`, if there are any."""
        telling, weights = self._telling, self._telling.weights
        while True:
            matrix = telling.matrix(panel, self._pairs)
            if guess is None or weights[self._pairs] @ ~matrix[:, guess].any(axis=1) > slack:
                guess = cover(matrix, weights[self._pairs], most, slack)
            if guess is None or weights[missed := telling.missed(panel, guess)].sum() <= slack:
                return guess
            new = self._sample(
                np.setdiff1d(missed, self._pairs), len(self._pairs) // 2 + _FIRST_PAIRS
            )
            self._pairs = np.concatenate([self._pairs, new])

    def _greedy(self, most: int) -> list[int]:
        telling, chosen = self._telling, list[int]()
        while len(chosen) < most and len(missed := telling.missed(self._markers, chosen)):
            pairs = self._sample(missed, _PAIRS_IN_A_SAMPLE)
            gains = telling.weights[pairs] @ telling.matrix(self._markers, pairs)
            chosen.append(int(gains.argmax()))
        return chosen

    def _sample(self, pairs: Indices, size: int) -> Indices:
        """Return some of the heaviest pairs, spread over the behaviours."""
        shuffled = np.random.default_rng(0).permutation(pairs)
        return shuffled[np.argsort(-self._telling.weights[shuffled], kind="stable")[:size]]

    def _take(self, experiments: list[int], panel: list[int]) -> _Attempt:
        """Drop the experiments and markers that these can spare, and then some treatments."""
        telling = self._telling
        loss = telling.loss(panel, experiments)
        experiments = _needed(experiments, lambda rest: telling.loss(panel, rest) <= loss)
        panel = _needed(panel, lambda rest: telling.loss(rest, experiments) <= loss)
        for well, experiment in enumerate(experiments):
            pairs = telling.missed(panel, experiments[:well] + experiments[well + 1 :])
            experiments[well] = telling.first_enough(panel, pairs, loss, experiment)
        experiments = sorted(set(experiments))
        self._best = _Attempt(experiments, panel, telling.loss(panel, experiments))
        return self._best


def _needed(items: list[int], is_enough: Callable[[list[int]], bool]) -> list[int]:
    """Return a minimal part that is enough. The last ones are the first to go."""

    def can_go(spared: Sequence[int]) -> bool:
        return is_enough([item for item in items if item not in spared])

    spared = _grown([], items[::-1], can_go)
    return [item for item in items if item not in spared]


def _grown(some: list[int], others: list[int], holds: Callable[[list[int]], bool]) -> list[int]:
    """Add as many others as leave something true that stays false once it is false."""
    if not others or holds([*some, *others]):
        return [*some, *others]
    if half := len(others) // 2:
        return _grown(_grown(some, others[:half], holds), others[half:], holds)
    return some
