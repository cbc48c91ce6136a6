"""Rules for a classifier that has too many patterns to list, and too large a BDD."""

from collections.abc import Sequence
from functools import partial

from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.limits import MOST_PHENOTYPES
from colomoto_classifier.logic.circuit import TRUE
from colomoto_classifier.logic.rule import Bound, Cover, Rule, in_order, rule_within_limit
from colomoto_classifier.logic.solver import Solver
from colomoto_classifier.oracles.sat.sampler import Sampler


def rules_by_solver(sampler: Sampler, positions: Sequence[int]) -> dict[Code, Rule] | None:
    """Return the rule of each phenotype that occurs, or None if one would be unreadably long."""
    solver, rules = sampler.solver, dict[Code, Rule]()
    unseen = solver.variable()
    while solver.solve([unseen]):
        code = sampler.example().code
        inside = solver.all_of([TRUE, *sampler.having(code)])
        solver.add([-unseen, -inside])
        covers = (partial(_cover, sampler, positions, side) for side in (inside, -inside))
        rule = rule_within_limit(*covers)
        if rule is None or len(rules) == MOST_PHENOTYPES:
            return None
        rules[code] = rule
    return rules


def _cover(sampler: Sampler, positions: Sequence[int], inside: int, most: int) -> Cover | None:
    solver = sampler.solver
    # Each term, by the activation literal of the clause that blocks it.
    terms: dict[int, list[Bound]] = {}
    while solver.solve([inside, *terms]):
        if len(terms) == most:
            return None
        levels = sampler.example().levels
        bounds = {
            bit if level <= levels[position] else -bit: Bound(
                member, level, level <= levels[position]
            )
            for member, position in enumerate(positions)
            for level, bit in enumerate(sampler.bits[position], 1)
        }
        bounds = {literal: bounds[literal] for literal in _needed(solver, list(bounds), -inside)}
        switch = solver.variable()
        solver.add([-switch, *(-literal for literal in bounds)])
        terms[switch] = list(bounds.values())
    for switch in list(terms):
        if not solver.solve([inside, *(other for other in terms if other != switch)]):
            del terms[switch]
    return in_order(terms.values())


def _needed(solver: Solver, literals: list[int], outside: int) -> list[int]:
    """Return a minimal part of the literals that, like all of them, rules out `outside`."""
    for literal in literals.copy():
        if literal in literals:
            others = [other for other in literals if other != literal]
            if not solver.solve([outside, *others]):
                literals = list(filter(solver.core().__contains__, others))
    return literals
