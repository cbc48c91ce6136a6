"""Many logical models as one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property, partial
from numbers import Integral
from typing import Any, NoReturn, overload

from colomoto_classifier import overview
from colomoto_classifier.attractors.observing.sketches import count_models
from colomoto_classifier.attractors.request import shown_mutant
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.builder import RulePool
from colomoto_classifier.logic.components import Components, suggestion
from colomoto_classifier.logic.ensembles import ModelList, Sketch
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, listing
from colomoto_classifier.model import Model
from colomoto_classifier.parameters import with_shared_parameters
from colomoto_classifier.readers.joining import joined
from colomoto_classifier.storage import Stored, record
from colomoto_classifier.worker.limits import Limits
from colomoto_classifier.worker.run import run


@record("ensemble")
class Ensemble(Stored):
    """Alternative models of one system: a list of them, or a partly specified one.

    Get one from `load`. `classify`, `check` and `plan` answer for all of its models together.
    `models["bn7"]` or `models[7]` is one `Model` of a list, and iterating gives each in turn.
    `models[names]` is the ensemble of those.
    """

    __stored__ = ("_models",)

    def __init__(self, models: ModelList | Sketch) -> None:
        self._models = models

    def count(self) -> int:
        """Count the models.

        A partly specified model stands for every choice of its unknown functions that fits the
        signs and the observability of its regulations, as AEON counts them.

        Returns
        -------
        int
        """
        return self._count

    @property
    def names(self) -> tuple[str, ...]:
        """The name of each model. Those of a partly specified model have none."""
        return self._list().names

    @property
    def components(self) -> dict[str, int]:
        """The highest level of each component that every model has."""
        return {component.name: component.max_level for component in self._shared}

    @property
    def inputs(self) -> tuple[str, ...]:
        """The components whose level nothing changes, in any model."""
        return tuple(self._shared.names[position] for position in self._models.inputs())

    @property
    def outputs(self) -> tuple[str, ...]:
        """The components that regulate no other and are no inputs, in any model."""
        return tuple(self._shared.names[position] for position in self._outputs)

    @property
    def mutants(self) -> tuple[str, ...]:
        """The names of the mutants that every model has saved alike."""
        return tuple(self._network.saved_mutants)

    @property
    def saved_states(self) -> dict[str, dict[str, Any] | list[dict[str, Any]]]:
        """The states that every model has saved alike, as `Model.saved_states` gives them."""
        return Model(self._network).saved_states

    @with_shared_parameters
    def labelled(self, text: str) -> str:
        """Return a name or an expression as summaries show it: with labels, where there are any."""
        return shown_mutant(self._network, text)

    @overload
    def __getitem__(self, key: str | int) -> Model: ...
    @overload
    def __getitem__(self, key: list[str] | tuple[str, ...] | list[int] | slice) -> Ensemble: ...
    def __getitem__(self, key: Any) -> Model | Ensemble:
        models = self._list()
        if isinstance(key, slice):
            key = models.names[key]
        if isinstance(key, str) or not isinstance(key, Iterable):
            return Model(models.alone(self._number(key)))
        readers = {
            models.names[number]: partial(models.networks.__getitem__, number)
            for number in map(self._number, key)
        }
        return Ensemble(joined(readers, False, RulePool()))

    def __getattr__(self, name: str) -> NoReturn:
        of_one = not name.startswith("_") and hasattr(Model, name)
        advice = f": ask one of its models, as in models[0].{name}" if of_one else ""
        raise AttributeError(f"an Ensemble has no {name!r}{advice}")

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and name in self._numbers

    def __iter__(self) -> Iterator[Model]:
        return map(self.__getitem__, self.names)

    def __len__(self) -> int:
        return len(self.names)

    def __bool__(self) -> bool:
        return True

    def __repr__(self) -> str:
        models, text = self._models, f"{len(self._shared)} components"
        if isinstance(models, Sketch):
            return f"<Ensemble: {text}, partly specified; unknown: {listing([*models.unknowns])}>"
        if others := len(models.union.components) - len(models.shared):
            text += f" in all of them, and {others} more in some"
        count = len(models.names)
        return f"<Ensemble: {count:,} model{'s' * (count > 1)}, {text}>"

    def __str__(self) -> str:
        return f"{self._title}\n{overview.as_text(self._overview())}"

    def _repr_html_(self) -> str:
        return overview.as_html(self._title, self._overview())

    def _overview(self) -> overview.Overview:
        models, network, shared = self._models, self._network, self._shared
        facts = overview.overview(network, shared, models.inputs(), self._outputs)
        if isinstance(models, Sketch):
            return {"unknown": list(models.unknowns)} | facts
        facts["only in some models"] = [*network.components.display_names[len(shared) :]]
        facts["saved states"] = [
            name if name in network.saved_states else f"{name} (each its own)"
            for name in models.networks[0].saved_states
            if all(name in one.saved_states for one in models.networks)
        ]
        return facts | overview.of_settings(models.networks)

    @property
    def _title(self) -> str:
        if isinstance(self._models, Sketch):
            return "A partly specified model"
        count = len(self.names)
        return f"An ensemble of {count:,} model{'s' * (count > 1)}: {listing(self.names)}"

    @cached_property
    def _outputs(self) -> list[int]:
        return self._models.outputs()

    @cached_property
    def _count(self) -> int:
        if isinstance(self._models, ModelList):
            return len(self._models.names)
        (count,) = run(Limits(), count_models, self._models)
        return count

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.names)}

    @property
    def _network(self) -> Network:
        """Only for looking up names: that of a list has no rules."""
        return self._models if isinstance(self._models, Sketch) else self._models.union

    @property
    def _shared(self) -> Components:
        return self._models.components if isinstance(self._models, Sketch) else self._models.shared

    def _number(self, name: object) -> int:
        if isinstance(name, Integral) and not isinstance(name, bool):
            return range(len(self.names))[name]
        if name not in self:
            advice = suggestion(name, self.names) or f"; it has {listing(self.names)}"
            raise ClassifierError(f"the ensemble has no model named {excerpt(name)}{advice}")
        return self._numbers[str(name)]

    def _list(self) -> ModelList:
        if isinstance(self._models, Sketch):
            raise ClassifierError(
                "the models of a partly specified model are never listed, so they have no names; "
                "count() tells how many they are"
            )
        return self._models
