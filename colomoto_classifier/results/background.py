"""What a reader should know of the attractors, worked out when it is first shown."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import TypeVar

from colomoto_classifier.errors import warn
from colomoto_classifier.logic.circuit import TRUE
from colomoto_classifier.states.observed import Observed
from colomoto_classifier.states.observing import counting, inquiries
from colomoto_classifier.states.observing.inquiries import Census
from colomoto_classifier.states.phenotypes import MIXED, Phenotypes, unused
from colomoto_classifier.states.request import Request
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

    def __init__(self, observed: Observed, limits: Limits) -> None:
        self._observed, self._limits = observed, limits
        self._on = observed.request.on if observed.request else None

    @cached_property
    def mixed_attractors(self) -> int | None:
        if self._is_counted:
            return self._observed.mixed_attractors
        if self._on == "asynchronous":
            try:
                return self._ask(counting.count_mixed, self._limits.timeout)
            except LimitReached as limit:
                warn(f"{limit} before the mixed attractors were counted")
                return None
        # Where none is mixed, counting only tells whether they are too many to list.
        none = self._any_mixed is False
        seconds = _SECONDS_TO_COUNT_THE_UNMIXED if none else self._limits.timeout
        try:
            census = self._ask(inquiries.count_trap_spaces, seconds)
        except LimitReached as limit:
            if not none:
                warn(f"{limit} before the mixed attractors were counted")
            return 0 if none else None
        return census.mixed if census else None

    def remarks(self, is_stuck: bool) -> list[str]:
        """`is_stuck` says that nothing measurable is enough."""
        request = self._observed.request
        if self._on == "steady_states":
            return list(self._cyclic_remarks)
        if request and (request.is_by_attractor or (request.ranges and not self._has_names())):
            return []
        if self._any_mixed is None:
            return ["Whether any attractor is mixed, with several phenotypes, is not settled."]
        if not self._any_mixed:
            if self._on != "attractors":
                return []
            states = "observed states" if request and request.where != TRUE else "states"
            return [f"No attractor is mixed: in each, all {states} have one phenotype."]
        census = self._quick_census
        some = f"{census.mixed:,} of {census.attractors:,}" if census else "some"
        start = f"In {some} attractors the phenotype oscillates: they"
        if isinstance(self._on, list):
            # A free component of a given state may oscillate, or just be unknown.
            start = f"In {some} given states the phenotype depends on a free component: they"
        if request and request.ranges:
            name = unused(MIXED, list(request.phenotypes.names.values()))
            return [f"{start} have the phenotype {name!r}."]
        remarks = [f"{start} are mixed, and hold states of several phenotypes."]
        return [*remarks, *self.advice()] if is_stuck else remarks

    def advice(self) -> list[str]:
        """Return what to try when nothing measurable is enough."""
        request = self._observed.request
        if not request or request.on == "steady_states" or request.ranges or not self._any_mixed:
            return []
        return [
            "To follow each attractor over time, so that a component reads off, on or "
            "oscillating, try readings='range' (--readings range)."
        ]

    @property
    def _is_counted(self) -> bool:
        """Whether the search has left nothing to count."""
        is_lazy = self._on in ("attractors", "asynchronous")
        return not is_lazy or self._observed.mixed_attractors is not None

    def _has_names(self) -> bool:
        return bool(self._observed.phenotypes.names)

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
            return Census(self._observed.attractors or 0, self._observed.mixed_attractors or 0)
        if self._on == "asynchronous":
            return self._ask_briefly(counting.take_census)
        return self._ask_briefly(inquiries.count_trap_spaces)

    def _ask_briefly(self, task: Callable[[Request], Iterator[Value]]) -> Value | None:
        try:
            return self._ask(task, _SECONDS_FOR_A_REMARK)
        except LimitReached:
            return None

    def _ask(self, task: Callable[[Request], Iterator[Value]], seconds: float | None) -> Value:
        assert self._observed.request
        (answer,) = run(replace(self._limits, timeout=seconds), task, self._observed.request)
        return answer
