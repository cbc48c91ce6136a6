"""What every candidate shows in every experiment. Those that show the same are one behaviour."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import chain, count, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.attractors.reach import implied_bits
from colomoto_classifier.attractors.reduction import Core
from colomoto_classifier.attractors.request import Variant
from colomoto_classifier.designs.patterns import Expected, Fields, Shown
from colomoto_classifier.designs.percolation import Forced, Percolation, alike
from colomoto_classifier.designs.solving import TreatedSolver
from colomoto_classifier.designs.treatments import Hold, Treatment
from colomoto_classifier.designs.trial import Trial
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MOST_BEHAVIOURS_TIMES_EXPERIMENTS, MOST_EXPERIMENTS
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.cubes import Cube
from colomoto_classifier.logic.masks import elements_of, first_of
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import option
from colomoto_classifier.oracles.arrays import distinct_rows, flags_of, mask_of_flags
from colomoto_classifier.worker.cores import mapped_on_all_cores

Numbers = NDArray[np.int32]


class Behaviours(NamedTuple):
    shown: list[Shown]
    table: Numbers
    """By behaviour and experiment, a place in `shown`."""
    of_variant: dict[Variant, int]

    def as_read(self, fields: Fields, experiments: Sequence[int], panel: Sequence[int]) -> Expected:
        unread = fields.unread(panel)

        @cache
        def cubes(number: int) -> tuple[Cube, ...]:
            levels = map(fields.levels, fields.canonical(c | unread for c in self.shown[number]))
            return tuple(sorted(tuple(one[marker] for marker in panel) for one in levels))

        return tuple(tuple(map(cubes, row)) for row in self.table[:, experiments].tolist())


class _Response(NamedTuple):
    """What one network shows. Sets of experiments are bit masks."""

    forced: tuple[int, ...]
    """For each bit of each marker, where it is forced to 1."""
    solved: tuple[tuple[Shown, int], ...]
    """Where not all markers are forced: what is shown, and in which experiments."""


def behaviours_of(trial: Trial) -> Behaviours:
    request = trial.request
    # These add gates to the circuit, which the responder copies.
    variants, networks, starts = request.variants(), request.mutated(), request.starts()
    responder = _Responder(wider := _with_free_inputs(trial, networks[0]))
    numbers: dict[Shown, int] = defaultdict(count().__next__)
    rows: dict[bytes, int] = defaultdict(count().__next__)

    @cache
    def union(parts: bytes) -> int:
        every = list(numbers)
        cubes = chain.from_iterable(every[part] for part in np.frombuffer(parts, np.int32))
        return numbers[trial.fields.canonical(cubes)]

    @cache
    def behaviour(response: _Response) -> int:
        row = _numbered(wider, response, numbers)
        if wider is not trial:
            parts = np.sort(row.reshape(len(trial.experiments), -1))
            firsts, places = distinct_rows(parts)
            row = np.array([union(one.tobytes()) for one in parts[firsts]], np.int32)[places]
        if len(rows) * len(row) > MOST_BEHAVIOURS_TIMES_EXPERIMENTS:
            raise ClassifierError(
                f"the candidates behave in over {len(rows):,} ways, which is too many for "
                f"{len(row):,} experiments: lower {option('max_treatments')}"
            )
        return rows[row.tobytes()]

    responses = mapped_on_all_cores(
        lambda number: responder.of(networks[number], starts[number]),
        range(len(variants)),
        "treating the candidates",
    )
    of_variant = dict(zip(variants, map(behaviour, responses), strict=True))
    table = np.frombuffer(b"".join(rows), np.int32).reshape(len(rows), -1)
    return Behaviours(list(numbers), table, of_variant)


def _with_free_inputs(trial: Trial, typical: Network) -> Trial:
    """Without loops, it is far quicker to try each level of the free inputs than to solve."""
    components = trial.request.network.components
    untouched = (p for p in trial.free_inputs if not (p in trial.holds or any(trial.is_mutated(p))))
    free = [components[position] for position in untouched]
    settings = np.prod([component.max_level + 1.0 for component in free])
    if not free or settings * len(trial.experiments) > MOST_EXPERIMENTS:
        return trial
    if Core(typical.circuit, typical.boolean_rules()).loops:
        return trial
    treatments, choices = list(trial.treatments), []
    for component in free:
        holds = [Hold(component.name, level) for level in range(component.max_level + 1)]
        choices.append(range(len(treatments), len(treatments) + len(holds)))
        treatments += [Treatment("", (hold,)) for hold in holds]
    experiments = [one + more for one in trial.experiments for more in product(*choices)]
    return replace(trial, treatments=treatments, experiments=experiments)


class _Responder:
    def __init__(self, trial: Trial) -> None:
        self._trial, self._solving = trial, TreatedSolver(trial)
        network, size = trial.request.network, len(trial.experiments)
        masks = [
            mask_of_flags(np.array([number in experiment for experiment in trial.experiments]))
            for number in range(len(trial.treatments))
        ]
        held = {}
        for position, holds in trial.holds.items():
            is_held = sum(masks[number] for number in holds)
            is_held = (1 << size) - 1 if trial.is_stimulated(position) else is_held
            for k, bit in enumerate(network.bits[position]):
                one = sum(masks[number] for number, hold in holds.items() if k < hold.level)
                held[bit] = Forced(is_held ^ one, one)
        self._percolation = Percolation(network.circuit, size, held)
        self._bits, self._read = list(chain(*network.bits)), list(chain(*trial.marker_bits))
        self._started = cache(lambda start, inputs: implied_bits(network, start, inputs))

    def of(self, network: Network, start: Literal) -> _Response:
        percolation, trial = self._percolation, self._trial
        rules = dict(zip(self._bits, chain(*network.targets), strict=True))
        if start != TRUE:
            started = self._started(start, tuple(network.inputs()))
            rules |= {bit: TRUE if is_on else FALSE for bit, is_on in started.items()}
        values = percolation.forced(rules)
        read = [percolation.of(bit, values) for bit in self._read]
        left = 0
        for value in read:
            left |= percolation.everywhere ^ (value.zero | value.one)
        solved: dict[Shown, int] = defaultdict(int)
        if left:
            # From a start, the way to the forced values matters too.
            groups = alike(left, list(values.values())) if start == TRUE else _one_by_one(left)
            examples = [trial.experiments[first_of(group)] for group in groups]
            for group, shown in zip(
                groups, self._solving.shown(network, start, examples), strict=True
            ):
                solved[shown] |= group
        return _Response(tuple(value.one for value in read), tuple(solved.items()))


def _one_by_one(mask: int) -> list[int]:
    return [1 << number for number in elements_of(mask)]


def _numbered(trial: Trial, response: _Response, numbers: dict[Shown, int]) -> Numbers:
    """Return the number of what is shown in each experiment."""
    size, bits = len(trial.experiments), iter(response.forced)
    row, is_forced = np.zeros(size, np.int32), np.ones(size, bool)
    for shown, experiments in response.solved:
        row[flags := flags_of(experiments, size)] = numbers[shown]
        is_forced &= ~flags
    levels = np.zeros((len(trial.markers), size), np.int8)
    for marker, own in enumerate(trial.marker_bits):
        levels[marker] = sum(flags_of(next(bits), size).view(np.int8) for _ in own)
    patterns = levels[:, is_forced].T
    firsts, places = distinct_rows(patterns)
    cubes = (trial.fields.cube(1 << k for k in levels) for levels in patterns[firsts].tolist())
    row[is_forced] = np.array([numbers[frozenset([cube])] for cube in cubes], np.int32)[places]
    return row
