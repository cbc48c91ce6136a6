"""A question in the terms of the paper: an ideal, and polynomials to write in few variables."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from colomoto_classifier.algebra.bases import Basis, buchberger, renamed
from colomoto_classifier.algebra.brial import BooleanPolynomial, scratch_ring
from colomoto_classifier.algebra.polynomials import to_polynomials
from colomoto_classifier.algebra.vanishing import vanishing_basis
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.progress import report
from colomoto_classifier.search.groebner.constraints import split_constraints
from colomoto_classifier.search.groebner.substitution import Substituted, substitute
from colomoto_classifier.states.observed import Observed


class Marker(NamedTuple):
    """One element of a candidate set."""

    variables: tuple[int, ...]
    """What measuring it reveals: several variables if it is multi-valued."""
    members: tuple[int, ...]
    """The positions of the components that can be it."""


class Problem(NamedTuple):
    basis: Basis
    """Of the ideal of the observed states. A variable that no marker has cannot be measured."""
    polynomials: list[BooleanPolynomial]
    """Normal forms whose values, taken together, are the phenotype."""
    markers: list[Marker]


def pose(
    observed: Observed,
    measurable: Sequence[int],
    simplify: Callable[[Sequence[BooleanPolynomial]], Substituted] = substitute,
) -> Problem:
    report("computing a Gröbner basis")
    circuit, code = observed.space.circuit.copy(), observed.phenotypes.literals
    equations, conditions = split_constraints(circuit, observed.constraints)
    bits = [bit for component_bits in observed.space.bits for bit in component_bits]
    # The label of a table is held by variables of no component.
    bits = [*sorted(set(circuit.support([*observed.constraints, *code])) - set(bits)), *bits]
    ring = scratch_ring(len(bits))

    def polynomials(roots: Sequence[Literal]) -> list[BooleanPolynomial]:
        return to_polynomials(circuit, roots, ring, {b: ring.gen(k) for k, b in enumerate(bits)})

    sides = polynomials([side for equation in equations for side in equation])
    generators, on_top = simplify([x + f for x, f in zip(sides[::2], sides[1::2], strict=True)])
    order = list(dict.fromkeys([*on_top, *range(len(bits))]))
    variables = {bits[old]: new for new, old in enumerate(order)}
    if generators:
        generators = renamed(ring, generators, order)
        for condition in conditions:
            own = {bit: variables[bit] for bit in circuit.support([condition])}
            generators += vanishing_basis(ring, circuit, [condition], own).elements
        basis = buchberger(ring, range(len(bits)), generators)
    else:
        basis = vanishing_basis(ring, circuit, conditions, variables)
    return Problem(
        basis,
        list(map(basis.normal_form, renamed(ring, polynomials(code), order))),
        [Marker(tuple(variables[bit] for bit in observed.space.bits[p]), (p,)) for p in measurable],
    )
