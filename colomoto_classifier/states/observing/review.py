"""Look at the observed states for what would make an answer mislead."""

from collections.abc import Sequence

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import FALSE, Literal
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.messages import listing
from colomoto_classifier.states.observing.readings import Snapshots
from colomoto_classifier.states.phenotypes import Phenotypes
from colomoto_classifier.states.request import Request, shown_mutant

_SILENT = "so the answer says nothing about it"
_ALL_LEVELS = (
    " (a saved state needs all of its levels to fit, so cells that differ in one are 'other'; "
    "an expression of a few markers may be what is meant)"
)


def review(
    readings: Snapshots,
    constraints: Sequence[Literal],
    by_mutant: Sequence[Literal],
    phenotypes: Phenotypes,
) -> tuple[str, ...]:
    """Refuse named phenotypes that overlap. Warn of those, and of mutants, that nothing shows."""
    request = readings.request
    warnings = [mutant_warning(request, name) for name in request.mutants]
    expected = dict(zip(warnings, by_mutant, strict=True)) if by_mutant[1:] else {}
    if not request.phenotypes.holds_or_not():
        names = list(request.phenotypes.names.values())[: len(request.phenotypes.literals)]
        named = zip(names, phenotypes.literals, strict=False)
        lacking = (
            "attractor that keeps to it" if request.ranges or request.whole_phenotypes else "state"
        )
        expected |= {
            f"the phenotype {name!r} has no observed {lacking}, {_SILENT}"
            + _ALL_LEVELS * request.network.is_saved_state(name): literal
            for name, literal in named
        }
    if not expected:
        return ()
    encoding = Encoding(Solver(), request.network.circuit)
    encoding.require(constraints, readings.attractors.lazy)
    if request.phenotypes.names:
        _refuse_overlap(readings, encoding)
    return tuple(
        warning
        for warning, literal in expected.items()
        if not encoding.solver.solve(encoding.literals([literal]))
    )


def mutant_warning(request: Request, name: str) -> str:
    """Return what `review` says of a mutant in a list that has no observed state."""
    return f"{shown_mutant(request.network, name)} has no observed state, {_SILENT}"


def _refuse_overlap(readings: Snapshots, encoding: Encoding) -> None:
    network, asked = readings.request.network, readings.request.phenotypes
    circuit, earlier = network.circuit, FALSE
    # In the solver before it solves, so that its solution has their values.
    bits = [encoding.literals(bits) for bits in network.bits]
    holding = encoding.literals([readings.in_some_state(x)[0] for x in asked.literals])
    for literal in asked.literals:
        overlap = circuit.all_of([earlier, literal])
        if encoding.solver.solve(encoding.literals(readings.in_some_state(overlap))):
            holds = encoding.solver.true_literals().__contains__
            both = [number for number, one in enumerate(holding) if holds(one)]
            names = list(map(repr, asked.names.values()))
            levels = [
                f"{network.components.display_names[p]}={sum(map(holds, bits[p]))}"
                for p in network.read_by(asked.literals[number] for number in both)
            ]
            example = f", as in a state with {listing(levels)}" if levels else ""
            raise ClassifierError(
                f"the phenotypes {' and '.join(names[number] for number in both)} "
                f"overlap{example}; make them exclusive, or pass others='ignore' (--others ignore) "
                "to leave out the states that match several or none"
            )
        earlier = circuit.any_of([earlier, literal])
