"""Substitute f for x wherever a generator is x + f, which makes the first Gröbner basis cheap."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from colomoto_classifier.algebra.bases import variables_of
from colomoto_classifier.algebra.brial import BooleanPolynomial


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
