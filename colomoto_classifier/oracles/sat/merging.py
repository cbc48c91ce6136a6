"""Find the bits that are constant, equal or opposite on all observed states."""

import random
from dataclasses import replace
from itertools import filterfalse, islice, pairwise

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.family import Group, grouped
from colomoto_classifier.logic.progress import report
from colomoto_classifier.logic.space import Space
from colomoto_classifier.oracles.sat.sampler import Sampler


def merged(observed: Observed, sampler: Sampler) -> Observed:
    """Return the same states on a smaller circuit, in which equal bits are one literal.

    The sampler must hold a solution.
    """
    space = observed.space.copy()
    bits = [bit for bits in space.bits for bit in bits]
    code, lazy = observed.phenotypes.literals, observed.lazy
    watched = lazy.literals if lazy else ()
    representatives = _representatives(space.circuit.support([*bits, *watched]), sampler)
    roots = iter(
        space.circuit.substitute([*bits, *code, *watched, *observed.constraints], representatives)
    )
    space.bits = tuple(tuple(islice(roots, len(bits))) for bits in space.bits)
    phenotypes = replace(observed.phenotypes, literals=tuple(islice(roots, len(code))))
    lazy = lazy and lazy.rewritten(list(islice(roots, len(watched))), sampler.solver)
    return replace(
        observed, space=space, constraints=tuple(roots), phenotypes=phenotypes, lazy=lazy
    )


def groups_of(merged_space: Space) -> list[Group]:
    """Group the components that have the same varying bits."""
    return grouped(map(_levels_that_occur, merged_space.bits))


def _levels_that_occur(bits: tuple[Literal, ...]) -> tuple[frozenset[Literal], ...]:
    """Return each level as the literals that bound it: one bit is on, and the next is off."""
    varying = dict.fromkeys(bit for bit in bits if abs(bit) != TRUE)
    return tuple(frozenset([on, -off]) for on, off in pairwise([TRUE, *varying, -TRUE]))


def _representatives(bits: list[Literal], sampler: Sampler) -> dict[Literal, Literal]:
    """Map each variable to one literal of its equivalence class, by SAT sweeping.

    Random states split the candidate classes, until the solver proves each class equal.
    """
    solver, coin = sampler.solver, random.Random(0)
    variables = sampler.literals(bits)
    bit_of = {TRUE: TRUE}
    for bit, variable in zip(bits, variables, strict=True):
        bit_of[variable], bit_of[-variable] = bit, -bit
    state = solver.true_literals()
    unproved = [[TRUE, *(v if v in state else -v for v in variables)]]
    representatives: dict[Literal, Literal] = {}
    while unproved:
        report("merging interchangeable components", len(representatives), len(bits))
        alike = unproved[-1]
        if len(alike) > 1:
            unequal = solver.variable()
            solver.add([-unequal, *alike])
            solver.add([-unequal, *(-literal for literal in alike)])
            solver.prefer([v if coin.random() < 0.5 else -v for v in variables])
            state = solver.true_literals() if solver.solve([unequal]) else set()
            solver.add([-unequal])
            if state:
                holding = [list(filter(state.__contains__, literals)) for literals in unproved]
                failing = [list(filterfalse(state.__contains__, literals)) for literals in unproved]
                unproved = list(filter(None, holding + failing))
                continue
        for literal in unproved.pop():
            first = bit_of[alike[0]]
            representatives[abs(bit_of[literal])] = first if bit_of[literal] > 0 else -first
    return representatives
