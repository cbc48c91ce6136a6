"""A question as the search takes it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple, get_args

from colomoto_classifier.arguments import Method
from colomoto_classifier.errors import ClassifierError, whole_number
from colomoto_classifier.logic.family import Group
from colomoto_classifier.messages import listing
from colomoto_classifier.oracles.choice import oracle_for
from colomoto_classifier.oracles.protocol import Oracle
from colomoto_classifier.states.observed import Observed
from colomoto_classifier.states.observing.observe import observe
from colomoto_classifier.states.options.members import measurable_names, refuse_for_members
from colomoto_classifier.states.request import Request
from colomoto_classifier.states.samples import Samples
from colomoto_classifier.storage import record

METHODS = get_args(Method)


class Setting(NamedTuple):
    """The observed states and their interchangeable components, known before any set is."""

    observed: Observed | Samples
    groups: list[Group]
    """The measurable components that are not constant."""


@record("question")
@dataclass(frozen=True)
class Question:
    states: Request | Observed | Samples
    measurable: tuple[int, ...]
    max_size: int | None = None
    one_to_one: bool = False
    tolerate: int = 0
    method: str = "sat"

    @property
    def description(self) -> str:
        asked = self.states if isinstance(self.states, Request) else self.states.request
        phenotypes, states = (asked or self.states).phenotypes, self.states.description
        if phenotypes.each_attractor:
            parts = [f"telling apart all {states}"]
        else:
            parts = [f"{phenotypes.description} on the {states}"]
        if self.max_size is not None:
            parts.append(f"up to size {self.max_size}")
        if self.one_to_one:
            parts.append("one pattern for each phenotype")
        if self.tolerate:
            parts.append(f"with any {self.tolerate} missing")
        return ", ".join(parts)

    def prepare(self) -> tuple[Setting, Oracle]:
        observed = observe(self.states) if isinstance(self.states, Request) else self.states
        oracle, measurable = oracle_for(observed), set(self.measurable)
        all_groups = oracle.groups()
        if constant := _constant_readouts(observed, oracle, all_groups):
            observed = observed.as_constraint()
            observed = replace(observed, warnings=(*observed.warnings, constant))
        kept = ({p: sign for p, sign in g.items() if p in measurable} for g in all_groups)
        groups = [_signed_by_first(group) for group in kept if group]
        return Setting(observed, sorted(groups, key=min)), oracle

    def markers(self, groups: list[Group], oracle: Oracle) -> list[tuple[int, ...]]:
        """Return what the search chooses from: for each marker, the components that can be it."""
        if self.one_to_one:
            groups = [group for group in groups if not oracle.variation(min(group))]
        if self.tolerate:
            # Interchangeable components back each other up when readings may be missing.
            return [(position,) for group in groups for position in group]
        return [tuple(group) for group in groups]


def read_question(
    states: Request | Observed | Samples,
    include: str | Iterable[str] | None = None,
    exclude: str | Iterable[str] | None = None,
    max_size: object = None,
    one_to_one: bool = False,
    tolerate: object = 0,
    method: str = "sat",
) -> Question:
    components = states.components
    if isinstance(states, Request):
        refuse_for_members(states, method, one_to_one)
        include, exclude = (
            measurable_names(states, include),
            measurable_names(states, exclude, False),
        )
    measurable = set(range(len(components)) if include is None else components.positions(include))
    if include is None and isinstance(states, Request):
        measurable.difference_update(states.output_readouts())
    measurable -= set(() if exclude is None else components.positions(exclude))
    if method not in METHODS:
        raise ClassifierError(f"method must be 'sat' or 'groebner', not {method!r}")
    if method == "groebner" and (one_to_one or tolerate):
        option = "tolerate" if tolerate else "one_to_one"
        raise ClassifierError(f"method='groebner' cannot honour {option}; use method='sat'")
    return Question(
        states,
        tuple(sorted(measurable)),
        None if max_size is None else whole_number("max_size", max_size),
        bool(one_to_one),
        whole_number("tolerate", tolerate),
        method,
    )


def _signed_by_first(group: Group) -> Group:
    return {position: sign * group[min(group)] for position, sign in group.items()}


def _constant_readouts(observed: Observed | Samples, oracle: Oracle, groups: list[Group]) -> str:
    """Return a warning if some readouts never vary. If none does, the empty set says it."""
    if not (observed.request and observed.phenotypes.readouts):
        return ""
    readouts, varying = observed.request.readouts(), set[int]().union(*groups)
    constant = [position for position in readouts if position not in varying]
    if not 0 < len(constant) < len(readouts):
        return ""
    names, (code, *_) = observed.components.display_names, oracle.phenotypes_showing({})
    values = observed.phenotypes.readings(code)
    facts = listing([f"{names[p]} is {values[names[p]]}" for p in constant])
    which, them = ("some readouts", "them") if constant[1:] else ("one readout", "it")
    return (
        f"the phenotype is constant in {which}: {facts} in every observed state, "
        f"so the answer says nothing about {them}"
    )
