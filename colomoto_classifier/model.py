"""A logical model."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

from colomoto_classifier.algebra.brial import Ideal
from colomoto_classifier.arguments import Mutations
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt
from colomoto_classifier.parameters import with_shared_parameters
from colomoto_classifier.results.state_list import StateList, count_states
from colomoto_classifier.states.kinds.ideal import steady_state_ideal
from colomoto_classifier.states.kinds.steady import LISTING as STEADY_STATES
from colomoto_classifier.states.kinds.trap_spaces.kind import LISTING as ATTRACTORS
from colomoto_classifier.states.options.mutations import read_mutants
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
    def labels(self) -> dict[str, str]:
        """What the file calls a component, where that is not its name."""
        return {c.name: c.label for c in self._network.components if c.label and c.label != c.name}

    @property
    def mutants(self) -> tuple[str, ...]:
        """The names of the mutants saved with the model."""
        return tuple(self._network.saved_mutants)

    @with_shared_parameters
    def steady_states(
        self,
        *,
        limit: int | None = None,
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
        return StateList(STEADY_STATES, self._mutated(mutations), limit, limits).frame()

    @with_shared_parameters
    def attractors(
        self,
        *,
        limit: int | None = None,
        mutations: Mutations | None = None,
        timeout: float | None = None,
        progress: bool | None = None,
        ranges: Literal["tuple", "text"] = "tuple",
    ) -> pd.DataFrame:
        """List the minimal trap spaces, computed by mpbn. `"*"` is a free component.

        Parameters
        ----------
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
        found = StateList(ATTRACTORS, self._mutated(mutations), limit, limits)
        return found.frame(ranges_as_text=ranges == "text")

    @with_shared_parameters
    def count_steady_states(
        self,
        *,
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
        return count_states(STEADY_STATES, self._mutated(mutations), limits)

    def ideal(self) -> Ideal:
        """Return the BRiAl ideal of the steady states. This loads Sage into the process."""
        return steady_state_ideal(self._network.copy())

    def to_minibn(self) -> Any:
        """Return a `colomoto.minibn.BooleanNetwork`; multi-valued components become their bits."""
        from colomoto_classifier.readers.objects.to_minibn import to_minibn

        return to_minibn(self._network.copy())

    def __repr__(self) -> str:
        levels = self.components.values()
        multi_valued = sum(level > 1 for level in levels)
        text = f"{len(levels)} components, {len(self.inputs)} of them inputs"
        if multi_valued:
            text += f", {multi_valued} multi-valued"
        return f"<Model: {text}>"

    def _mutated(self, mutations: Mutations | None) -> Network:
        network = self._network.copy()
        mutant, *others = read_mutants(network, mutations).values()
        if others:
            raise ClassifierError("states are listed for one mutant at a time")
        return network.mutated(mutant)
