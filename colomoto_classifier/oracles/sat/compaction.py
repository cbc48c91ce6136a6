"""The same observed states on far fewer variables, for searches that call the solver often."""

from collections import defaultdict
from dataclasses import replace

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.solver import Encoding, Solver

_ROUNDS_TO_FINISH = 200


def with_learnt_clauses(observed: Observed, solver: Solver) -> Observed:
    """Keep the lazy clauses that a solver has added, and find all the others if that is cheap."""
    if lazy := observed.lazy:
        observed = replace(observed, lazy=lazy.rewritten(lazy.literals, solver))
    return observed.finished(_ROUNDS_TO_FINISH) or observed


def compacted(observed: Observed) -> Observed:
    """Return the states as clauses in which most gates are resolved away."""
    space, lazy = observed.space.copy(), observed.lazy
    circuit, encoding = space.circuit, Encoding(Solver(), space.circuit)
    encoding.require(observed.constraints)
    code, watched = observed.phenotypes.literals, lazy.literals if lazy else ()
    kept = [*(bit for bits in space.bits for bit in bits), *code, *watched]
    encoded = encoding.literals(kept)
    clauses = encoding.solver.projected(encoded)

    variables: dict[int, Literal] = defaultdict(circuit.variable, {TRUE: TRUE})

    def in_circuit(literal: int) -> Literal:
        return variables[literal] if literal > 0 else -variables[-literal]

    new = dict(zip(kept, map(in_circuit, encoded), strict=True)).__getitem__
    space.bits = tuple(tuple(map(new, bits)) for bits in space.bits)
    return replace(
        observed,
        space=space,
        constraints=tuple([circuit.any_of(map(in_circuit, clause)) for clause in clauses]),
        phenotypes=replace(observed.phenotypes, literals=tuple(map(new, code))),
        lazy=lazy and lazy.rewritten(list(map(new, watched)), encoding.solver),
    )
