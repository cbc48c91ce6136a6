"""Take a circuit's constraints apart, into equations and other conditions."""

from collections.abc import Sequence
from typing import NamedTuple

from colomoto_classifier.logic.circuit import Circuit, Literal


class Constraints(NamedTuple):
    equations: list[tuple[Literal, Literal]]
    """Pairs of functions that must be equal, such as a component and its rule."""
    conditions: list[Literal]


def split_constraints(circuit: Circuit, roots: Sequence[Literal]) -> Constraints:
    parts = circuit.conjuncts(
        factor for part in circuit.conjuncts(roots) for factor in _factors(circuit, part)
    )
    # A circuit writes a = b as two parts, which forbid (a, not b) and (not a, b).
    forbidden = {frozenset(circuit.operands[-part]) for part in parts if part < 0}
    constraints = Constraints([], [])
    for part in parts:
        match circuit.operands[-part] if part < 0 else ():
            case (a, b) if frozenset((-a, -b)) in forbidden:
                if a + b < 0:  # true of one part of the two
                    constraints.equations.append((a, -b))
            case _:
                constraints.conditions.append(part)
    return constraints


def _factors(circuit: Circuit, part: Literal) -> list[Literal]:
    """Pull out of an OR what all its alternatives ask for: mutants share most of their rules."""
    if part > 0 or not circuit.operands[-part]:
        return [part]
    alternatives = [set(circuit.conjuncts([-operand])) for operand in circuit.operands[-part]]
    shared = set.intersection(*alternatives)
    rest = circuit.any_of(circuit.all_of(alternative - shared) for alternative in alternatives)
    return [*sorted(shared), rest] if shared else [part]
