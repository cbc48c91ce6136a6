"""A logical model."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

from colomoto_classifier import overview
from colomoto_classifier.algebra.brial import Ideal
from colomoto_classifier.arguments import Conditions, Mutations, Start, StateKind
from colomoto_classifier.attractors import steady
from colomoto_classifier.attractors.frames import StateList, count_states
from colomoto_classifier.attractors.ideal import steady_state_ideal
from colomoto_classifier.attractors.request import Request, shown_mutant
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt
from colomoto_classifier.parameters import with_shared_parameters
from colomoto_classifier.questions.observing import is_given, read_request
from colomoto_classifier.readers.given.values import show_levels
from colomoto_classifier.storage import Stored, record
from colomoto_classifier.worker.limits import Limits

if TYPE_CHECKING:
    import pandas as pd


@record("model")
class Model(Stored):
    """A Boolean or multi-valued network. Get one from `load` or `example`; it never changes."""

    __stored__ = ("_network",)

    def __init__(self, network: Network) -> None:
        self._network = network

    @property
    def components(self) -> dict[str, int]:
        """The highest level of each component, in the model's order."""
        return {component.name: component.max_level for component in self._network.components}

    @property
    def inputs(self) -> tuple[str, ...]:
        """The components whose level nothing changes."""
        return tuple(self._network.components.names[p] for p in self._network.inputs())

    @property
    def outputs(self) -> tuple[str, ...]:
        """The components that regulate no other and are no inputs: the usual readouts."""
        return tuple(self._network.components.names[p] for p in self._network.outputs())

    @property
    def labels(self) -> dict[str, str]:
        """What the file calls a component, where that is not its name."""
        return {c.name: c.label for c in self._network.components if c.label and c.label != c.name}

    @property
    def mutants(self) -> tuple[str, ...]:
        """The names of the mutants saved with the model."""
        return tuple(self._network.saved_mutants)

    @property
    def saved_states(self) -> dict[str, dict[str, Any] | list[dict[str, Any]]]:
        """The states saved with the model, by name: a partial state, or a list (any of them).

        Their names work as `start`, in expressions and as phenotypes.
        """
        components = self._network.components
        saved: dict[str, dict[str, Any] | list[dict[str, Any]]] = {}
        for name, states in self._network.saved_states.items():
            shown = [
                {components[p].name: show_levels(components[p], one[p]) for p in sorted(one)}
                for one in states
            ]
            saved[name] = shown[0] if len(shown) == 1 else shown
        return saved

    @property
    def config(self) -> tuple[str, ...]:
        """The .cfg files of MaBoSS that were read with the model."""
        return self._network.kinetics.files if self._network.kinetics else ()

    @with_shared_parameters
    def steady_states(
        self,
        *,
        limit: int | None = None,
        where: Conditions | None = None,
        start: Start | None = None,
        mutations: Mutations | None = None,
        timeout: float | None = None,
        progress: bool | None = None,
    ) -> pd.DataFrame:
        """List the steady states, computed by mpbn.

        Parameters
        ----------
        mutations
            One mutant: a dict such as {"CASP8": 0}, or the name of a saved one.

        Returns
        -------
        pandas.DataFrame
            A row for each. A list that is cut gives a warning, and has `attrs["complete"]` false.
        """
        limits = Limits(timeout, progress=progress)
        return StateList(
            request_for_listing(self, steady.KIND.name, where, start, mutations), limit, limits
        ).frame()

    @with_shared_parameters
    def attractors(
        self,
        *,
        on: StateKind = "attractors",
        limit: int | None = None,
        where: Conditions | None = None,
        start: Start | None = None,
        mutations: Mutations | None = None,
        timeout: float | None = None,
        progress: bool | None = None,
        ranges: Literal["tuple", "text"] = "tuple",
    ) -> pd.DataFrame:
        """List the attractors, with the levels of each component. `"*"` is all of its levels.

        Parameters
        ----------
        on
            `"attractors"` are the minimal trap spaces, computed by mpbn. There are also
            `"asynchronous"` and `"synchronous"` ones.
        where
            Only the attractors that have a state that satisfies this condition, or one of a list.
        mutations
            One mutant: a dict such as {"CASP8": 0}, or the name of a saved one.
        ranges
            How a component that keeps to some of its levels shows them: as a `"tuple"`, or as
            `"text"` such as `"1|2"`, which `colomoto_jupyter.tabulate` and `ginsim.show` take.

        Returns
        -------
        pandas.DataFrame
            A row for each. A list that is cut gives a warning, and has `attrs["complete"]` false.
        """
        if ranges not in ("tuple", "text"):
            raise ClassifierError(f"ranges must be 'tuple' or 'text', not {excerpt(ranges)}")
        limits = Limits(timeout, progress=progress)
        found = StateList(request_for_listing(self, on, where, start, mutations), limit, limits)
        return found.frame(ranges_as_text=ranges == "text")

    @with_shared_parameters
    def count_steady_states(
        self,
        *,
        where: Conditions | None = None,
        start: Start | None = None,
        mutations: Mutations | None = None,
        timeout: float | None = None,
        progress: bool | None = None,
    ) -> int:
        """Return the exact number of steady states.

        Parameters
        ----------
        mutations
            One mutant: a dict such as {"CASP8": 0}, or the name of a saved one.
        timeout
            In seconds. Running out of time is an error.
        """
        limits = Limits(timeout, progress=progress)
        return count_states(
            request_for_listing(self, steady.KIND.name, where, start, mutations), limits
        )

    def ideal(self) -> Ideal:
        """Return the BRiAl ideal of the steady states. This loads Sage into the process."""
        return steady_state_ideal(self._network.copy())

    def to_minibn(self) -> Any:
        """Return a `colomoto.minibn.BooleanNetwork`; multi-valued components become their bits."""
        from colomoto_classifier.readers.objects.minibn import to_minibn

        return to_minibn(self._network.copy())

    @with_shared_parameters
    def labelled(self, text: str) -> str:
        """Return a name or an expression as summaries show it: with labels, where there are any."""
        return shown_mutant(self._network, text)

    def __repr__(self) -> str:
        levels = self.components.values()
        multi_valued = sum(level > 1 for level in levels)
        text = f"{len(levels)} components, {len(self.inputs)} of them inputs"
        if multi_valued:
            text += f", {multi_valued} multi-valued"
        return f"<Model: {text}>"

    def __str__(self) -> str:
        return overview.as_text(overview.of_model(self._network))

    def _repr_html_(self) -> str:
        return overview.as_html("Model", overview.of_model(self._network))


def request_for_listing(
    model: Model, on: object, where: object, start: object, mutations: object
) -> Request:
    """Return the request for a list of the states of one mutant."""
    if is_given(on):
        raise ClassifierError(f"on must name a kind of attractors, not {excerpt(on)}")
    request = read_request(model._network, None, on, where, mutations, start=start)
    if len(request.mutants) > 1:
        raise ClassifierError("states are listed for one mutant at a time")
    return request
