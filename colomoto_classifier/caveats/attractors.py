"""What to know of a model's attractors: those left out, those mixed, and what to ask instead."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import ParamSpec, TypeVar

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.observing.sketches import count_observed_models
from colomoto_classifier.attractors.phenotypes import MIXED, Code, unused
from colomoto_classifier.attractors.ranges import range_components
from colomoto_classifier.attractors.registry import KINDS, kind_of
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.caveats import inquiries
from colomoto_classifier.caveats.inquiries import Census
from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.messages import listing
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run

_SECONDS_FOR_A_REMARK = 2
_SECONDS_TO_COUNT_THE_UNMIXED = 10
_MABOSS_START = "initial"

Value = TypeVar("Value")
Arguments = ParamSpec("Arguments")


def ask_briefly(
    limits: Limits,
    task: Callable[Arguments, Iterator[Value]],
    *arguments: Arguments.args,
    **options: Arguments.kwargs,
) -> Value | None:
    """Return None if a fact takes longer than a summary should wait."""
    try:
        (answer,) = run(replace(limits, timeout=_SECONDS_FOR_A_REMARK), task, *arguments, **options)
    except LimitReached:
        return None
    return answer


class AttractorFacts:
    def __init__(self, observed: Observed, request: Request, limits: Limits) -> None:
        self._observed, self._request, self._limits = observed, request, limits
        self._kind = kind_of(request.on)
        self._is_counted = not self._kind.enumerated or observed.mixed_attractors is not None

    @cached_property
    def mixed(self) -> int | None:
        if self._request.only_rests:
            return 0
        if self._is_counted:
            return self._observed.mixed_attractors
        # Where none is mixed, counting only tells whether they are too many to list.
        none = self._any_mixed is False
        seconds = _SECONDS_TO_COUNT_THE_UNMIXED if none else self._limits.timeout
        try:
            limits = replace(self._limits, timeout=seconds)
            (census,) = run(limits, inquiries.take_census, self._request, with_total=False)
        except LimitReached as limit:
            if not none:
                warn(f"{limit} before the mixed attractors were counted")
            return 0 if none else None
        return census.mixed if census else None

    @cached_property
    def has_unobserved_cycles(self) -> bool | None:
        """None if that is not settled."""
        if self._request.only_rests or not self._kind.is_steady:
            return False
        return ask_briefly(self._limits, inquiries.has_cyclic_attractor, self._request)

    @cached_property
    def ignored(self) -> tuple[int, int] | None:
        """How many `others='ignore'` left out, and of how many, if that could be counted."""
        if not self._request.ignores_states:
            return None
        return ask_briefly(self._limits, inquiries.count_ignored, self._request)

    @cached_property
    def on_ensemble(self) -> list[str]:
        return list(ensemble_remarks(self._observed, self._limits))

    def on_start(self) -> Iterator[str]:
        request = self._request
        if request.start_description:
            yield (
                f"Only what cells reach from {request.start_description} was observed. "
                f"Reached means {self._kind.reach}."
            )
        elif (is_changed := self._is_changed_by_maboss_start) is not False:
            yield (
                "The initial state of the MaBoSS model was not used, and some of what was observed "
                f"{'is' if is_changed else 'may be'} out of its reach; start='{_MABOSS_START}' "
                f"(--start {_MABOSS_START}) observes only what MaBoSS's cells can become."
            )

    def on_ignored(self) -> Iterator[str]:
        request = self._request
        if not request.ignores_states or (self.ignored and not self.ignored[0]):
            return
        some = "{:,} of the {:,}".format(*self.ignored) if self.ignored else "an unknown number of"
        why = "have no label" if request.unlabelled else "match no phenotype, or several"
        if self._kind.is_steady or request.ranges or request.whole_phenotypes or request.unlabelled:
            yield f"Ignored: {some} {self._kind.noun}, as they {why}."
        else:
            yield f"Ignored: the states that {why}, in {some} {self._kind.noun}."

    def on_cycles(self) -> Iterator[str]:
        if (found := self.has_unobserved_cycles) is not False:
            who, has = (
                ("Some models", "have") if self._request.is_ensemble else ("The model", "has")
            )
            yield (
                f"{who} {f'also {has}' if found else 'may also have'} cyclic attractors, which "
                "were not observed; the default, on='attractors' (--on attractors), includes them."
            )

    def on_mixed(self) -> Iterator[str]:
        request, kind = self._request, self._kind
        is_read_whole = request.ranges and not self._observed.phenotypes.names
        if kind.is_steady or request.is_by_attractor or is_read_whole:
            return
        if self._any_mixed is None:
            yield "Whether any attractor is mixed, with several phenotypes, is not settled."
        elif self._any_mixed:
            census = self._census
            fact = kind.if_mixed.format(
                some=f"{census.mixed:,} of {census.attractors:,}" if census else "some"
            )
            if request.whole_phenotypes and request.phenotypes.readouts:
                yield f"{fact}: each of those has one phenotype as a whole."
            elif request.ranges or request.whole_phenotypes:
                name = unused(MIXED, list(request.phenotypes.names.values()))
                yield f"{fact}: they have the phenotype {name!r}."
            else:
                yield f"{fact}: they are mixed, and hold states of several phenotypes."
        elif kind.if_none_is_mixed:
            states = "observed states" if request.has_where else "states"
            yield kind.if_none_is_mixed.format(states=states)

    def advice(self, codes: Sequence[Code] | None, measurable: Sequence[int]) -> Iterator[str]:
        """Say what to ask when nothing measurable is enough; never what is known to fail."""
        request, limits = self._request, self._limits
        if request.ranges or request.whole_phenotypes or not self._any_mixed:
            return
        # An expression that oscillates always takes both values, and ranges then call it mixed.
        are_named = not request.phenotypes.holds_or_not()
        if (
            codes
            and are_named
            and ask_briefly(limits, inquiries.one_attractor_has_all, request, codes)
        ):
            yield (
                "All the phenotypes occur within one attractor, as its phases, so only single "
                "states can tell them apart."
            )
            yield self._other_kind(measurable)
            return
        cubes = request.on if isinstance(request.on, list) else ()
        as_ranges = replace(request, ranges=range_components(request.components, cubes))
        if ask_briefly(limits, inquiries.has_an_answer, as_ranges, measurable) is not False:
            yield (
                "To follow each attractor over time, so that a component reads off, on or "
                "oscillating, try readings='range' (--readings range)."
            )

    def _other_kind(self, measurable: Sequence[int]) -> str:
        others = [kind for kind in KINDS.values() if not kind.is_steady and kind is not self._kind]
        for kind in others if self._kind.name in KINDS else ():
            request = replace(self._request, on=kind.name)
            if ask_briefly(self._limits, inquiries.has_an_answer, request, measurable):
                return f"On the {kind.noun} some sets do: try on='{kind.name}' (--on {kind.name})."
        return "Let more be measured, or join the phenotypes that cannot be told apart (confused)."

    @cached_property
    def _is_changed_by_maboss_start(self) -> bool | None:
        network = self._request.network
        saved = network.saved_states.get(_MABOSS_START)
        if not (network.kinetics and saved and self._kind.reach):
            return False
        start = network.fits_any(saved)
        return ask_briefly(self._limits, inquiries.has_unreached, self._request, start)

    @cached_property
    def _any_mixed(self) -> bool | None:
        if self._is_counted:
            return bool(self._observed.mixed_attractors)
        return ask_briefly(self._limits, inquiries.has_mixed_attractor, self._request)

    @cached_property
    def _census(self) -> Census | None:
        if self._is_counted:
            return Census(self._observed.attractors, self._observed.mixed_attractors or 0)
        return ask_briefly(self._limits, inquiries.take_census, self._request)


def ensemble_remarks(observed: Observed, limits: Limits) -> Iterator[str]:
    """Say what an answer leaves aside: unshared components, and models without states."""
    request = observed.request
    if request and request.models and observed.members:
        shown, count = request.network.components.display_names, len(request.components)
        if shown[count:]:
            yield f"Not in every model, and so never measured: {listing(shown[count:])}."
        if silent := observed.members.without_states():
            total = len(observed.members.names)
            yield f"{_without_states(len(silent), total)}: {listing([f'[{n}]' for n in silent])}."
    elif request and request.sketch:
        yield f"The answer holds for every choice of {listing([*request.sketch.unknowns])}."
        try:
            brief = replace(limits, timeout=_SECONDS_FOR_A_REMARK)
            ((some, total),) = run(brief, count_observed_models, observed)
        except ClassifierError:
            yield "Some models may have no observed state; counting them would take too long."
        else:
            if some < total:
                yield f"{_without_states(total - some, total)}."


def _without_states(count: int, total: int) -> str:
    has, them = ("has", "it") if count == 1 else ("have", "them")
    return (
        f"{count:,} of the {total:,} models {has} no observed state, "
        f"so the answer says nothing about {them}"
    )
