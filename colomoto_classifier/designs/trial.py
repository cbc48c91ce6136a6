"""The candidates, what is done to them, and what is read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from colomoto_classifier.asking import request_of
from colomoto_classifier.attractors.reach import MEANING
from colomoto_classifier.attractors.request import Request, Variant, shown_mutant
from colomoto_classifier.caveats import wording
from colomoto_classifier.caveats.wording import Fact
from colomoto_classifier.designs.patterns import Fields
from colomoto_classifier.designs.treatments import Experiment, Hold, Treatment
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.components import Component


def candidates_of(arguments: Mapping[str, Any]) -> Request:
    asked = {name: arguments[name] for name in ("model", "mutations", "start")}
    request = request_of(asked | {"phenotypes": None})
    if request.sketch:
        raise ClassifierError(
            "the models of a partly specified model are never listed, so they cannot be "
            "candidates: give a list of models in which every rule is known"
        )
    return request


def noun_of(request: Request) -> str:
    return "candidate" if request.models and len(request.mutants) > 1 else request.member_noun


def named_variants(request: Request) -> dict[str, Variant]:
    """Return the network of each candidate: each mutant of each model."""
    mutants = {shown_mutant(request.network, name): name for name in request.mutants}
    if not (models := request.models):
        return {shown: (0, name) for shown, name in mutants.items()}
    return {
        f"{model}, {shown}" if len(mutants) > 1 else model: (first, name)
        for model, first in zip(models.names, models.firsts, strict=True)
        for shown, name in mutants.items()
    }


@dataclass(frozen=True)
class Trial:
    request: Request
    treatments: Sequence[Treatment]
    experiments: Sequence[Experiment]
    positions: Sequence[int]
    """Of the markers."""

    @cached_property
    def markers(self) -> list[Component]:
        return [self.request.components[position] for position in self.positions]

    @cached_property
    def marker_bits(self) -> list[tuple[Literal, ...]]:
        return [self.request.space.bits[position] for position in self.positions]

    @cached_property
    def fields(self) -> Fields:
        return Fields([marker.max_level for marker in self.markers])

    @cached_property
    def holds(self) -> dict[int, dict[int, Hold]]:
        """By the position of a component, what each treatment that holds it does."""
        holds: dict[int, dict[int, Hold]] = {}
        for number, treatment in enumerate(self.treatments):
            for hold in treatment.holds:
                position = self.request.network.components.position(hold.component)
                holds.setdefault(position, {})[number] = hold
        return holds

    def is_stimulated(self, position: int) -> bool:
        return any(hold.is_stimulus for hold in self.holds.get(position, {}).values())

    @cached_property
    def free_inputs(self) -> list[int]:
        """The inputs that, in some candidate, neither a stimulus, a mutation nor the start sets."""
        request = self.request
        started = request.network.read_by([request.start, *request.own_starts])
        return [
            position
            for position in request.inputs()
            if not (self.is_stimulated(position) or position in started)
            and not all(self.is_mutated(position))
        ]

    def is_mutated(self, position: int) -> list[bool]:
        """Tell for each mutant whether it changes a component."""
        name = self.request.network.components.names[position]
        return [name in one.ranges or name in one.rules for one in self.request.mutants.values()]

    def assumptions(self) -> list[Fact]:
        """Return what a plate or a fit rests on."""
        request, facts = self.request, []
        if idle := [treatment.name for treatment in self.treatments if not treatment.holds]:
            facts.append(wording.idle_treatments(idle))
        if free := [request.components.display_names[p] for p in self.free_inputs]:
            facts.append(wording.free_inputs(free))
        if request.start_description:
            facts.append(wording.reached_from(request.start_description, MEANING))
        return facts
