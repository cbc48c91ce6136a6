"""Simulate the cells of an experiment: their states at each time, and then their fates."""

import math
from collections.abc import Sequence
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.attractors.phenotypes import MIXED, Code, Phenotype, Phenotypes, unused
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.forecasts.bitwise import Bits, Packed, distinct_columns, pack
from colomoto_classifier.forecasts.chain import Chain
from colomoto_classifier.forecasts.experiment import ForecastRequest
from colomoto_classifier.forecasts.fates import Fates, Outcome
from colomoto_classifier.forecasts.population import Population
from colomoto_classifier.forecasts.starts import Starts
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.progress import report

UNSETTLED = "unsettled"

_PILOT_CELLS, _LEAST_PILOT_CELLS, _MOST_PILOT_STRAINS = 1_000, 200, 32
_SHARE_SETTLED_BY_THE_LAST_TIME = 0.99
_MOST_INTERVALS = 15


class _Strain:
    """The cells of one mutant of one model."""

    def __init__(
        self, request: Request, network: Network, shared: Components, random: np.random.Generator
    ) -> None:
        self.chain = Chain(network, random)
        self.starts = Starts(network, network.within_bounds(request.start), random)
        self._fates = Fates(network, request.phenotypes, self.chain)
        row_of = {bit: row for row, bit in enumerate(chain.from_iterable(network.bits))}
        positions = network.components.positions(shared.names)
        self.shared_rows = [row_of[bit] for p in positions for bit in network.bits[p]]

    def settle(self, states: Bits, now: float | None) -> Outcome:
        """No fate is known before the last scheduled event, from which the times then count."""
        self.chain.advance(states, now, max(now or 0.0, self.chain.last_event))
        return self._fates.settle(states)


def simulate(experiment: ForecastRequest) -> Population:
    """Simulate both halves. Models and mutants take turns, and so have equal shares of each."""
    request = experiment.request
    random, total = np.random.default_rng(experiment.seed), 2 * experiment.cells
    strains = [
        _Strain(own, network, request.components, random)
        for own in experiment.by_model.values()
        for network in own.mutated()
    ][:total]
    times = experiment.times or (
        _settling_times(strains) if experiment.only_fate is None else [0.0]
    )
    turns = [np.arange(first, total, len(strains)) for first in range(len(strains))]
    order = np.concatenate(turns).argsort() if strains[1:] else slice(None)
    states = [strain.starts.draw(len(own)) for strain, own in zip(strains, turns, strict=True)]
    kept: dict[float, Packed] = {}
    for earlier, time in zip([None, *times], times, strict=False):
        report("simulating cells", len(kept), len(times))
        for strain, own in zip(strains, states, strict=True):
            strain.chain.advance(own, earlier, time)
        shared = [own[strain.shared_rows] for strain, own in zip(strains, states, strict=True)]
        kept[time] = pack(np.hstack(shared)[:, order])
    if experiment.only_fate is None:
        outcomes = [one.settle(own, times[-1]) for one, own in zip(strains, states, strict=True)]
        outcome = Outcome(*(np.hstack(parts)[..., order] for parts in zip(*outcomes, strict=True)))
    else:
        codes, none = np.array([experiment.only_fate] * total, bool).T, np.zeros(total, bool)
        outcome = Outcome(codes, none, none, np.zeros(total))
    return Population(
        request.components,
        kept,
        *_named(outcome, request.phenotypes),
        int(outcome.mixed.sum()),
        int(outcome.unsettled.sum()),
        any(strain.starts.is_open for strain in strains),
        any(strain.starts.is_weighted for strain in strains),
        experiment.is_balanced,
        tuple(experiment.by_model) if request.models else (),
        len(request.mutants),
    )


def _settling_times(strains: Sequence[_Strain]) -> list[float]:
    """Return round, evenly spaced times from 0 until nearly all cells of a pilot run settled."""
    last = 0.0
    for strain in strains[:: math.ceil(len(strains) / _MOST_PILOT_STRAINS)]:
        states = strain.starts.draw(max(_PILOT_CELLS // len(strains), _LEAST_PILOT_CELLS))
        spans = strain.settle(states.copy(), None).times
        if not spans.any():
            # The fates are known from the start, but the markers may still change.
            strain.chain.advance(states, None, strain.chain.last_event)
            spans = strain.chain.step(states, len(states))
        span = float(np.quantile(spans, _SHARE_SETTLED_BY_THE_LAST_TIME))
        last = max(last, strain.chain.last_event + span)
    if not last:
        return [0.0]
    if tick := strains[0].chain.tick:
        stride = tick * math.ceil(last / tick / _MOST_INTERVALS)
        return [float(f"{k * stride:.12g}") for k in range(math.ceil(last / stride) + 1)]
    power = math.floor(math.log10(last / _MOST_INTERVALS))
    step = next(k for k in (1, 2, 5, 10) if k * 10.0**power * _MOST_INTERVALS >= last)
    intervals = math.ceil(last / (step * 10.0**power))
    return [float(f"{k * step}e{power}") for k in range(intervals + 1)]


def _named(
    outcome: Outcome, phenotypes: Phenotypes
) -> tuple[NDArray[np.intp], tuple[Phenotype, ...]]:
    """Number the fates that occur: the phenotypes in their usual order, mixed, and unsettled."""
    plain = ~(outcome.mixed | outcome.unsettled)
    fates, codes = np.zeros(len(plain), dtype=np.intp), outcome.codes[:, plain]
    firsts, fates[plain] = distinct_columns(~codes)
    names = [_name(phenotypes, tuple(map(int, code))) for code in codes[:, firsts].T]
    for name, cells in ((MIXED, outcome.mixed), (UNSETTLED, outcome.unsettled)):
        if cells.any():
            fates[cells] = len(names)
            names.append(unused(name, list(phenotypes.names.values())))
    return fates, tuple(names)


def _name(phenotypes: Phenotypes, code: Code) -> Phenotype:
    if phenotypes.names and code not in phenotypes.names:
        names = zip(phenotypes.names.values(), code, strict=False)
        both = " and ".join(repr(name) for name, holds in names if holds)
        raise ClassifierError(
            f"the phenotypes {both} overlap, as some cells end in both; make them exclusive"
        )
    return phenotypes.name(code)
