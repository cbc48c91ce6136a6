"""Shorten the rules by what one variable implies about another on the observed states.

A Booleanised multi-valued model lists every level of a regulator, where the lowest would do.
A set of literals is a mask, in which bit `2 * k + value` says that variable k has that value.
"""

import random
from collections.abc import Sequence
from dataclasses import replace
from functools import partial, reduce
from operator import and_, or_
from typing import NamedTuple

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.logic.circuit import Circuit, Literal
from colomoto_classifier.oracles.sat.sampler import Sampler

# The operands of a gate are compared in pairs.
_MOST_OPERANDS = 500


class _Case(NamedTuple):
    """What is known about one truth value of a function."""

    implied: int
    """The literals that it implies."""
    enough: int | None
    """Literals whose conjunction implies it, if such are known."""

    def leads_to(self, other: "_Case") -> bool:
        return other.enough is not None and not other.enough & ~self.implied


class _Function(NamedTuple):
    literal: Literal
    true: _Case
    false: _Case

    def negated(self) -> "_Function":
        return _Function(-self.literal, self.false, self.true)

    def implies(self, other: "_Function") -> bool:
        return self.true.leads_to(other.true) or other.false.leads_to(self.false)


def absorbed(observed: Observed) -> Observed:
    """Return the same states, with the implications as clauses and no operand that they absorb."""
    variables = observed.space.circuit.support(observed.constraints)
    values = [value for variable in variables for value in (-variable, variable)]
    implied = _implied(Sampler(observed), values)
    cases = {value: _Case(implied[k], 1 << k) for k, value in enumerate(values)}
    space = observed.space.copy()
    circuit = space.circuit
    shortened = circuit.translate(
        circuit.conjuncts(observed.constraints),
        lambda variable: _Function(variable, cases[variable], cases[-variable]),
        partial(_all_of, circuit),
        _Function.negated,
    )
    implications = [
        circuit.any_of([-value, other])
        for value, mask in zip(values, implied, strict=True)
        for other in _among(values, mask)
    ]
    constraints = (*(function.literal for function in shortened), *implications)
    return replace(observed, space=space, constraints=constraints)


def _implied(sampler: Sampler, values: Sequence[Literal]) -> list[int]:
    """Return the literals that each one implies. Random states discard most candidates early."""
    solver, literals, coin = sampler.solver, sampler.literals(values), random.Random(0)
    implied = [(1 << len(literals)) - 1] * len(literals)
    for number, literal in enumerate(literals):
        while True:
            one_fails = solver.variable()
            solver.add([-one_fails, *(-other for other in _among(literals, implied[number]))])
            solver.prefer([one if coin.random() < 0.5 else -one for one in literals[::2]])
            state = solver.true_literals() if solver.solve([one_fails, literal]) else None
            solver.add([-one_fails])
            if state is None:
                break
            holding = [k for k, other in enumerate(literals) if other in state]
            mask = sum(1 << k for k in holding)
            for k in holding:
                implied[k] &= mask
    return implied


def _among(values: Sequence[int], mask: int) -> list[int]:
    return [value for value, digit in zip(values, f"{mask:b}"[::-1], strict=False) if digit == "1"]


def _all_of(circuit: Circuit, operands: list[_Function]) -> _Function:
    if len(operands) <= _MOST_OPERANDS:
        needed: list[_Function] = []
        for operand in operands:
            if not any(other.implies(operand) for other in needed):
                needed = [*(other for other in needed if not operand.implies(other)), operand]
        operands = needed
    if len(operands) == 1:
        return operands[0]
    enough = [one.true.enough for one in operands if one.true.enough is not None]
    true = _Case(
        reduce(or_, (one.true.implied for one in operands), 0),
        reduce(or_, enough, 0) if len(enough) == len(operands) else None,
    )
    false = _Case(reduce(and_, (one.false.implied for one in operands), -1), None)
    return _Function(circuit.all_of(one.literal for one in operands), true, false)
