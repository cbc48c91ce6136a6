"""From the options `phenotypes`, `on`, `where` and `mutations` to the observed states."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.components import Components, suggestion
from colomoto_classifier.logic.network import Mutant, Network
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.states.cubes import Cube
from colomoto_classifier.states.kinds.hypercubes import cube_states
from colomoto_classifier.states.kinds.steady import is_steady
from colomoto_classifier.states.kinds.trap_spaces import trap_space_states
from colomoto_classifier.states.observed import Attractors, Observed
from colomoto_classifier.states.options.given import read_cubes
from colomoto_classifier.states.options.mutations import WILD_TYPE, read_mutants
from colomoto_classifier.states.options.phenotypes import (
    describe_condition,
    read_condition,
    read_phenotypes,
)
from colomoto_classifier.states.phenotypes import Phenotypes

KINDS = {
    "steady_states": "steady states",
    "attractors": "attractors (minimal trap spaces)",
    "asynchronous": "asynchronous attractors",
}


@dataclass(frozen=True)
class Request:
    """The options, read and checked. `observe` does the work that can take long."""

    network: Network
    phenotypes: Phenotypes
    on: str | list[Cube]
    where: Literal
    mutants: dict[str, Mutant]
    description: str

    @property
    def components(self) -> Components:
        return self.network.components

    def observe(self) -> Observed:
        network, circuit = self.network, self.network.circuit
        mutated = [network.mutated(mutant) for mutant in self.mutants.values()]
        advice = ""
        number = mixed = None
        if self.on == "steady_states":
            alternatives = list(map(is_steady, mutated))
            advice = "; use on='attractors' to observe the cyclic attractors"
        else:
            found = [
                self._attractors()(one, self.where, self.phenotypes.literals) for one in mutated
            ]
            alternatives = [attractors.constraint for attractors in found]
            number, mixed = sum(a.number for a in found), sum(a.mixed for a in found)
        constraints = (circuit.any_of(alternatives), self.where, *network.admissible())
        warnings = self._warnings(constraints, alternatives)
        return Observed(
            network, constraints, self.phenotypes, self.description, advice, number, mixed, warnings
        )

    def _attractors(self) -> Callable[[Network, Literal, Sequence[Literal]], Attractors]:
        if isinstance(cubes := self.on, list):
            return lambda network, where, code: cube_states(network, cubes, where, code)
        if self.on == "attractors":
            return trap_space_states
        from colomoto_classifier.states.kinds.asynchronous import asynchronous_states

        return asynchronous_states

    def _warnings(
        self, constraints: Sequence[Literal], by_mutant: list[Literal]
    ) -> tuple[str, ...]:
        """Point out the mutants of a list, and the named phenotypes, that no state shows."""
        expected = dict(zip(self.mutants, by_mutant, strict=True)) if len(by_mutant) > 1 else {}
        if not self.phenotypes.holds_or_not():
            named = zip(self.phenotypes.names.values(), self.phenotypes.literals, strict=False)
            expected |= {f"the phenotype {name!r}": literal for name, literal in named}
        if not expected:
            return ()
        solver = Solver()
        encoding = Encoding(solver, self.network.circuit)
        encoding.require(constraints)
        return tuple(
            f"{name} has no observed state, so the answer says nothing about it"
            for name, literal in expected.items()
            if not solver.solve(encoding.literals([literal]))
        )


def read_request(
    network: Network, phenotypes: object, on: object, where: object, mutations: object
) -> Request:
    network = network.copy()
    mutants = read_mutants(network, mutations)
    is_mutated = list(mutants) != [WILD_TYPE]
    kind: str | list[Cube]
    if isinstance(on, str):
        if on not in KINDS:
            raise ClassifierError(
                f"on must be {', '.join(map(repr, KINDS))} or a list of states, "
                f"not {on!r}{suggestion(on, list(KINDS))}"
            )
        kind, description = on, KINDS[on]
    else:
        if is_mutated:
            raise ClassifierError("mutations change the rules, which given states do not use")
        kind, description = read_cubes(network.components, on), "given states"
    if is_mutated:
        description += " of " + " or ".join(f"[{name}]" for name in mutants)
    if where is not None:
        description += f" where {describe_condition(where)}"
    condition = TRUE if where is None else read_condition(network, where)
    return Request(
        network, read_phenotypes(network, phenotypes), kind, condition, mutants, description
    )
