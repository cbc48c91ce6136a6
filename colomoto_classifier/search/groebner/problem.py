"""A question in the terms of the paper: an ideal, and polynomials to write in few variables."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from colomoto_classifier.algebra.bases import (
    Basis,
    buchberger,
    renamed,
    vanishing_basis,
    variables_of,
)
from colomoto_classifier.algebra.brial import BooleanPolynomial, scratch_ring
from colomoto_classifier.algebra.polynomials import to_polynomials
from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.logic.circuit import Circuit, Literal
from colomoto_classifier.logic.progress import report


class Substituted(NamedTuple):
    generators: list[BooleanPolynomial]
    """New generators of the same ideal."""
    variables: list[int]
    """The substituted variables. Each occurs only in its own definition and in earlier ones."""


def substitute(generators: Sequence[BooleanPolynomial]) -> Substituted:
    """Replace one x after another by its f in the remaining generators, the cheapest first.

    In an order with these variables on top, Buchberger's algorithm has real work only with the
    others: in a network, the inputs and about one component on each feedback loop.
    """
    remaining = [_Generator.of(generator) for generator in generators]
    done = Substituted([], [])
    while choice := _cheapest(remaining):
        index, variable = choice
        definition = remaining.pop(index).polynomial
        done.generators.append(definition)
        done.variables.append(variable)
        for index, (polynomial, variables, _) in enumerate(remaining):
            if variable in variables:
                factor = polynomial.ring()(polynomial.set().subset1(variable))
                remaining[index] = _Generator.of(polynomial + factor * definition)
    done.generators.extend(generator.polynomial for generator in remaining)
    return done


class _Generator(NamedTuple):
    polynomial: BooleanPolynomial
    variables: set[int]
    definable: list[int]

    @staticmethod
    def of(polynomial: BooleanPolynomial) -> "_Generator":
        terms, variables = polynomial.set(), variables_of(polynomial)
        definable = [v for v in variables if terms.subset1(v).navigation().terminal_one()]
        return _Generator(polynomial, set(variables), definable)


def _cheapest(generators: list[_Generator]) -> tuple[int, int] | None:
    """Return the generator and the variable whose substitution adds the fewest dependencies."""
    uses = Counter(variable for generator in generators for variable in generator.variables)
    costs = [
        ((len(generator.variables) - 1) * (uses[variable] - 1), index, variable)
        for index, generator in enumerate(generators)
        for variable in generator.definable
    ]
    return min(costs)[1:] if costs else None


class Marker(NamedTuple):
    """One element of a candidate set."""

    variables: tuple[int, ...]
    """What measuring it reveals: several variables if it is multi-valued."""
    members: tuple[int, ...]
    """The positions of the interchangeable components that it stands for."""


class Problem(NamedTuple):
    basis: Basis
    """A basis of the ideal of the observed states. Variables of no marker cannot be measured."""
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


class Constraints(NamedTuple):
    equations: list[tuple[Literal, Literal]]
    """Pairs of functions that must be equal, such as a component and its rule."""
    conditions: list[Literal]


def split_constraints(circuit: Circuit, roots: Sequence[Literal]) -> Constraints:
    """Take a circuit's constraints apart, into equations and other conditions."""
    parts = circuit.conjuncts(
        factor for part in circuit.conjuncts(roots) for factor in _factors(circuit, part)
    )
    # A circuit writes a = b as two parts, which forbid (a, not b) and (not a, b).
    forbidden = {frozenset(circuit.operands[-part]) for part in parts if part < 0}
    constraints = Constraints([], [])
    for part in parts:
        match circuit.operands[-part] if part < 0 else ():
            case (a, b) if frozenset((-a, -b)) in forbidden:
                if a + b < 0:  # Holds for just one of the two parts.
                    constraints.equations.append((a, -b))
            case _:
                constraints.conditions.append(part)
    return constraints


def _factors(circuit: Circuit, part: Literal) -> list[Literal]:
    """Factor the common conjuncts out of an OR, as mutants share most of their rules."""
    if part > 0 or not circuit.operands[-part]:
        return [part]
    alternatives = [set(circuit.conjuncts([-operand])) for operand in circuit.operands[-part]]
    shared = set.intersection(*alternatives)
    rest = circuit.any_of(circuit.all_of(alternative - shared) for alternative in alternatives)
    return [*sorted(shared), rest] if shared else [part]
