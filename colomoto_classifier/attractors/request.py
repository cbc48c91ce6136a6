"""What is to be observed, read and checked, but not yet computed."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, TypeAlias

from colomoto_classifier.attractors.phenotypes import Phenotypes
from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.components import Component, Components
from colomoto_classifier.logic.cubes import Cube, LevelSet
from colomoto_classifier.logic.ensembles import ModelList, Sketch
from colomoto_classifier.logic.network import Mutant, Network
from colomoto_classifier.logic.space import Space
from colomoto_classifier.storage import record

MODEL, MUTANT = "model", "mutant"

Variant: TypeAlias = tuple[int, str]
"""One network to solve: the number of a model, and the name of a mutant."""


@record("assay")
class Assay(NamedTuple):
    """A measurement that is a function of the present state, and has no dynamics of its own."""

    name: str
    bits: tuple[Literal, ...]
    """`bits[k - 1]` holds where it reads k or more."""


@record("request")
@dataclass(frozen=True)
class Request:
    network: Network
    """With `models`, it has the components of all of them, and no rules."""
    phenotypes: Phenotypes
    """Functions of the state; without literals if they belong to whole attractors."""
    on: str | list[Cube]
    where: Literal
    mutants: dict[str, Mutant]
    description: str
    labels: tuple[int, ...] = ()
    """The phenotype of each given state, or of each mutant of each model, as a binary number."""
    ranges: Components | None = None
    """With `readings='range'`: the components, with ranges for levels."""
    range_tests: Mapping[Literal, tuple[int, LevelSet]] = field(default_factory=dict)
    """For each variable that tests a range: the position tested, and the readings that pass."""
    start: Literal = TRUE
    """What holds on the states that the cells start in. Only what they reach is observed."""
    start_description: str = ""
    """Empty if no start was given."""
    before_ignoring: Literal | None = None
    """With `others='ignore'`: what `where` is without it."""
    unlabelled: tuple[Cube, ...] = ()
    """The given states that `others='ignore'` left out for having no label."""
    models: ModelList | None = None
    sketch: Sketch | None = None
    """A partly specified model. The last inputs of `network` choose its unknown functions."""
    shared: Components | None = None
    """The first components of `network`, if only those can be measured."""
    labelled_by: str = ""
    """`MODEL` or `MUTANT`, if the phenotype is which of those is observed."""
    max_errors: int = 0
    """How many members a classifier may get wrong."""
    whole_phenotypes: bool = False
    """Whether each snapshot has the phenotype of its whole attractor, and not one of its own."""
    only_rests: bool = False
    """Whether all attractors were asked for, and are observed as the steady states they are."""
    own_starts: tuple[Literal, ...] = ()
    """Each model's start, if they differ. `start` is then one of them that is not TRUE."""
    assays: tuple[Assay, ...] = ()

    @property
    def components(self) -> Components:
        """What can be read: the model's components, and then the assays."""
        return self.ranges or self.space.components

    @cached_property
    def space(self) -> Space:
        """Those components as they are read in one state."""
        network, own = self.network, self.shared or self.network.components
        if own is network.components and not self.assays:
            return network
        # An assay may take the name of the component that it reads, as in {"ERK": "ERK >= 1"}.
        taken = {assay.name for assay in self.assays}
        kept = (Component(f"{c.name} (level)", c.max_level) if c.name in taken else c for c in own)
        assays = (Component(assay.name, len(assay.bits)) for assay in self.assays)
        bits = (*network.bits[: len(own)], *(assay.bits for assay in self.assays))
        return Space(network.circuit, Components([*kept, *assays]), bits)

    @property
    def own_count(self) -> int:
        """How many of `components` are the model's."""
        return len(self.components) - len(self.assays)

    def behind(self, position: int) -> list[int]:
        """Return the model's components that a component or an assay reads."""
        return self.network.read_by(self.space.bits[position])

    @property
    def is_ensemble(self) -> bool:
        return bool(self.models or self.sketch)

    @property
    def has_where(self) -> bool:
        """Whether `where` asks more than that a partly specified model fits its regulations."""
        return self.where != self.network.circuit.all_of(self.sketch.allowed if self.sketch else ())

    @property
    def member_noun(self) -> str:
        """The members are the models of a list, each with all mutants, or else the mutants."""
        return MODEL if self.models else MUTANT

    @property
    def is_by_attractor(self) -> bool:
        """Whether the phenotype belongs to the attractor, and is no function of the state."""
        return self.phenotypes.each_attractor or bool(self.labels)

    @property
    def ignores_states(self) -> bool:
        return self.before_ignoring is not None or bool(self.unlabelled)

    def without_ignoring(self) -> "Request":
        """Return the request in which the states of no named phenotype are observed too."""
        return replace(self, where=self.before_ignoring or self.where, before_ignoring=None)

    def read_by(self, functions: Iterable[Literal]) -> list[int]:
        """Return the positions of the components whose level or range some functions test."""
        support = self.network.circuit.support(functions)
        tested = {self.range_tests[v][0] for v in support if v in self.range_tests}
        return sorted({*self.network.read_by(support), *tested})

    def readouts(self) -> list[int]:
        """Return the positions of the components that the phenotypes are defined by."""
        return self.read_by(self.phenotypes.literals)

    def own_readouts(self) -> list[int]:
        """Return the readouts that one could leave unmeasured: a saved state names nearly all."""
        names = self.phenotypes.names.values()
        is_saved = any(map(self.network.is_saved_state, [*names, self.phenotypes.description]))
        return [] if is_saved else self.readouts()

    def output_readouts(self) -> list[int]:
        """Return the readouts that regulate nothing: they name a fate, and are no molecule."""
        readouts = self.own_readouts()
        return (self.models or self.sketch or self.network).outputs(readouts) if readouts else []

    def inputs(self) -> list[int]:
        """Return the positions of the components that are inputs, in every model."""
        return (self.models or self.sketch or self.network).inputs()

    def member_names(self) -> Sequence[str]:
        if self.models:
            return self.models.names
        return [shown_mutant(self.network, name) for name in self.mutants]

    def variants(self) -> list[Variant]:
        """Return each mutant of each model, less the models that repeat an earlier one."""
        models = dict.fromkeys(self.models.firsts if self.models else [0])
        return [(model, name) for model in models for name in self.mutants]

    def mutated(self) -> list[Network]:
        """Return the network of each variant. All share the circuit and the bits of `network`."""
        models = self._models(self.network, dict(self.variants()))
        return [model.mutated(mutant) for model in models for mutant in self.mutants.values()]

    def starts(self) -> list[Literal]:
        """Return each variant's start, moved to the levels that its mutations allow."""
        if self.start == TRUE:
            return [TRUE] * len(self.variants())
        variants = zip(self.variants(), self.mutated(), strict=True)
        return [network.within_bounds(self._start_of(model)) for (model, _), network in variants]

    def with_starts(self, starts: Sequence[Literal]) -> "Request":
        """Return the request with a start for each model, or with one for all."""
        start = next((one for one in starts if one != TRUE), TRUE)
        own = tuple(starts) if len(set(starts)) > 1 else ()
        models = self.models.told_apart_by(own) if self.models and start != TRUE else self.models
        return replace(self, start=start, own_starts=own, models=models)

    def alone(self, variant: Variant) -> "Request":
        """Return the request about one variant, in a circuit that can grow on its own."""
        model, name = variant
        (network,) = self._models(self.network.copy(), [model])
        one = replace(self, network=network, mutants={name: self.mutants[name]}, models=None)
        return one.with_starts([self._start_of(model)])

    def name_of(self, variant: Variant) -> str:
        model, name = variant
        return self.models.names[model] if self.models else shown_mutant(self.network, name)

    def _start_of(self, model: int) -> Literal:
        return self.own_starts[model] if self.own_starts else self.start

    def _models(self, network: Network, numbers: Iterable[int]) -> list[Network]:
        return self.models.placed_in(network, numbers) if self.models else [network]


def shown_mutant(network: Network, name: str) -> str:
    """A saved mutant keeps the name that its author gave it."""
    return name if name in network.saved_mutants else network.labelled(name)
