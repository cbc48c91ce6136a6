"""Gröbner bases in a lex order. A variable is its index in the ring, and 0 is the largest."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property, reduce

from colomoto_classifier.algebra.brial import BooleanPolynomial, BooleSet, Ring, pbori
from colomoto_classifier.logic.circuit import Circuit, Literal
from colomoto_classifier.logic.progress import report


class Basis:
    """A reduced Gröbner basis of an ideal in these variables."""

    def __init__(
        self, ring: Ring, variables: Iterable[int], elements: Iterable[BooleanPolynomial]
    ) -> None:
        self.ring = ring
        self.variables = tuple(variables)
        self.elements = tuple(elements)
        self._reducer = pbori().ReductionStrategy(ring)
        self._reducer.opt_red_tail = True
        for element in self.elements:
            self._reducer.add_generator(element)

    def normal_form(self, polynomial: BooleanPolynomial) -> BooleanPolynomial:
        return self._reducer.nf(polynomial)

    @cached_property
    def dimension(self) -> float:
        """The number of standard monomials, which is also the number of zeros of the ideal."""
        monomials = all_monomials(self.ring, self.variables)
        return float(pbori().mod_mon_set(monomials, self._reducer.leading_terms).size_double())

    def eliminating(self, unwanted: Iterable[int]) -> "Basis":
        """Leave out those of these variables that the basis expresses in smaller ones.

        Such a variable occurs in one element and in no normal form, so the rest is a basis.
        """
        leads = [tuple(element.lm().iterindex()) for element in self.elements]
        gone = {(variable,) for variable in unwanted}.intersection(leads)
        return Basis(
            self.ring,
            (variable for variable in self.variables if (variable,) not in gone),
            (e for e, lead in zip(self.elements, leads, strict=True) if lead not in gone),
        )


def buchberger(
    ring: Ring, variables: Iterable[int], generators: Iterable[BooleanPolynomial]
) -> Basis:
    """Return the reduced Gröbner basis.

    The generators must have a common zero: if BRiAl derives 1, it stops and reports nothing.
    """
    # Sage's `groebner_basis()` is slower: it loops in Python, and creates new rings.
    strategy = pbori().GroebnerStrategy(ring)
    strategy.opt_lazy = strategy.opt_allow_recursion = False
    strategy.reduction_strategy.opt_red_tail = True
    for generator in filter(None, generators):
        strategy.add_generator_delayed(generator)
    strategy.symmGB_F2()
    return Basis(ring, variables, strategy.minimalize_and_tail_reduce())


def normal_forms_by_buchberger(
    ring: Ring,
    generators: Sequence[BooleanPolynomial],
    polynomials: Sequence[BooleanPolynomial],
    order: Sequence[int],
) -> list[BooleanPolynomial]:
    """Return the normal forms for another order of the variables, `renamed` to that order."""
    basis = buchberger(ring, range(len(order)), renamed(ring, generators, order))
    return list(map(basis.normal_form, renamed(ring, polynomials, order)))


def renamed(
    ring: Ring, polynomials: Iterable[BooleanPolynomial], order: Sequence[int]
) -> list[BooleanPolynomial]:
    """Turn the variable `order[k]` into the ring's variable k, so one ring serves all orders."""
    images = [ring.zero()] * (max(order, default=0) + 1)
    for rank, variable in enumerate(order):
        images[variable] = ring.gen(rank)
    brial = pbori()
    vector = brial.BooleanPolynomialVector(images)
    return [brial.substitute_variables(ring, vector, polynomial) for polynomial in polynomials]


def variables_of(polynomial: BooleanPolynomial) -> list[int]:
    return list(polynomial.set().vars().iterindex())


def all_monomials(ring: Ring, variables: Iterable[int]) -> BooleSet:
    monomials, node = ring.one().set(), pbori().if_then_else
    for variable in sorted(variables, reverse=True):
        monomials = node(variable, monomials, monomials)
    return monomials


def vanishing_basis(
    ring: Ring, circuit: Circuit, conditions: Sequence[Literal], variables: Mapping[Literal, int]
) -> Basis:
    """Return the lex basis for the points that meet all conditions, in the given variables.

    A point is the set of its variables that are 1, so a set of points is a ZDD.
    There must be such a point. No condition becomes a polynomial, as the diagram of that can
    grow exponentially with the number of states.
    """
    brial, everything = pbori(), all_monomials(ring, variables.values())

    def intersection(families: list[BooleSet]) -> BooleSet:
        return reduce(brial.BooleSet.intersect, families, everything)

    def where_one(bit: Literal) -> BooleSet:
        return everything.subset1(variables[bit]).change(variables[bit])

    points = intersection(circuit.translate(conditions, where_one, intersection, everything.diff))
    leads = everything.diff(_standard_monomials(ring, points)).minimal_elements()
    elements, count = list[BooleanPolynomial](), len(leads)
    for lead in leads:
        report("computing the vanishing ideal", len(elements), count)
        ones = points.multiples_of(lead)
        elements.append(lead + brial.interpolate_smallest_lex(points.diff(ones), ones))
    return Basis(ring, sorted(variables.values()), elements)


def _standard_monomials(ring: Ring, points: BooleSet) -> BooleSet:
    """Return the monomials that are not the leading term of any polynomial of the ideal.

    Split the points on the largest variable x. A polynomial without x vanishes on them when it
    does on both halves; and x*g + h can vanish only if g does on what the halves share.
    """
    standard = {family.navigation(): family for family in (ring.zero().set(), ring.one().set())}
    # A node's address is the key, so its family must stay alive.
    solved: list[BooleSet] = []
    pending = [points]
    while pending:
        family = pending.pop()
        if (top := family.navigation()) in standard:
            continue
        off, on = family.subset0(top.value()), family.subset1(top.value())
        either, both = off.union(on), off.intersect(on)
        without, within = standard.get(either.navigation()), standard.get(both.navigation())
        if without is None or within is None:
            pending += [family, either, both]
        else:
            standard[top] = pbori().if_then_else(top.value(), within, without)
            solved.append(family)
    return standard[points.navigation()]
