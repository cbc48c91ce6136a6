"""What a reader should know of the attractors, worked out when it is first shown."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property, partial
from typing import TypeVar

from colomoto_classifier.errors import warn
from colomoto_classifier.logic.circuit import TRUE
from colomoto_classifier.states.kinds.registry import kind_of
from colomoto_classifier.states.observed import Observed
from colomoto_classifier.states.observing import inquiries
from colomoto_classifier.states.observing.inquiries import Census
from colomoto_classifier.states.phenotypes import MIXED, Phenotypes, unused
from colomoto_classifier.states.request import Request
from colomoto_classifier.states.samples import Samples
from colomoto_classifier.storage import record
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run

_SECONDS_FOR_A_REMARK = 2
_SECONDS_TO_COUNT_THE_UNMIXED = 10

Value = TypeVar("Value")


def constancy(phenotypes: Phenotypes) -> str:
    """Say why nothing needs measuring."""
    if phenotypes.each_attractor:
        return "only one attractor or given state is observed"
    return "the phenotype is constant on the observed states"


def nothing_to_measure(phenotypes: Phenotypes) -> str:
    if phenotypes.each_attractor:
        return "There is only one, so nothing needs measuring."
    return "All observed states have one phenotype, so nothing needs measuring."


@record("background")
class Background:
    __stored__ = ("_observed", "_limits")

    def __init__(self, observed: Observed | Samples, limits: Limits) -> None:
        self._observed, self._limits = observed, limits

    @cached_property
    def mixed_attractors(self) -> int | None:
        if self._is_counted:
            return self._observed.mixed_attractors
        # Where none is mixed, counting only tells whether they are too many to list.
        none = self._any_mixed is False
        seconds = _SECONDS_TO_COUNT_THE_UNMIXED if none else self._limits.timeout
        try:
            census = self._ask(partial(inquiries.take_census, with_total=False), seconds)
        except LimitReached as limit:
            if not none:
                warn(f"{limit} before the mixed attractors were counted")
            return 0 if none else None
        return census.mixed if census else None

    def remarks(self, is_stuck: bool) -> list[str]:
        """`is_stuck` says that nothing measurable is enough."""
        if (request := self._observed.request) is None:
            return []
        kind = kind_of(request.on)
        if kind.is_steady:
            return list(self._cyclic_remarks)
        if request.is_by_attractor or (request.ranges and not self._observed.phenotypes.names):
            return []
        if self._any_mixed is None:
            return ["Whether any attractor is mixed, with several phenotypes, is not settled."]
        if not self._any_mixed:
            states = "states" if request.where == TRUE else "observed states"
            return [kind.if_none_is_mixed.format(states=states)] if kind.if_none_is_mixed else []
        census = self._quick_census
        some = f"{census.mixed:,} of {census.attractors:,}" if census else "some"
        fact = kind.if_mixed.format(some=some)
        if request.ranges:
            name = unused(MIXED, list(request.phenotypes.names.values()))
            return [f"{fact}: they have the phenotype {name!r}."]
        remarks = [f"{fact}: they are mixed, and hold states of several phenotypes."]
        return [*remarks, *self.advice()] if is_stuck else remarks

    def advice(self) -> list[str]:
        """Return what to try when nothing measurable is enough."""
        request = self._observed.request
        if not request or request.ranges or not self._any_mixed:
            return []
        return [
            "To follow each attractor over time, so that a component reads off, on or "
            "oscillating, try readings='range' (--readings range)."
        ]

    @property
    def _is_counted(self) -> bool:
        """Whether the search has left nothing to count."""
        request = self._observed.request
        is_on_demand = request and kind_of(request.on).enumerated
        return not is_on_demand or self._observed.mixed_attractors is not None

    @cached_property
    def _cyclic_remarks(self) -> tuple[str, ...]:
        found = self._ask_briefly(inquiries.has_cyclic_attractor)
        if found is False:
            return ()
        return (
            f"The model {'also has' if found else 'may also have'} cyclic attractors, which were "
            "not observed; on='attractors' (--on attractors) includes them.",
        )

    @cached_property
    def _any_mixed(self) -> bool | None:
        if self._is_counted:
            return bool(self._observed.mixed_attractors)
        return self._ask_briefly(inquiries.has_mixed_attractor)

    @cached_property
    def _quick_census(self) -> Census | None:
        if self._is_counted:
            return Census(self._observed.attractors, self._observed.mixed_attractors or 0)
        return self._ask_briefly(inquiries.take_census)

    def _ask_briefly(self, task: Callable[[Request], Iterator[Value]]) -> Value | None:
        try:
            return self._ask(task, _SECONDS_FOR_A_REMARK)
        except LimitReached:
            return None

    def _ask(self, task: Callable[[Request], Iterator[Value]], seconds: float | None) -> Value:
        assert self._observed.request
        (answer,) = run(replace(self._limits, timeout=seconds), task, self._observed.request)
        return answer
