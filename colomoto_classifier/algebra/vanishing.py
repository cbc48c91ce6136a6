"""The ideal of all polynomials that vanish on some points.

A point is the set of the variables that are 1 in it, so a set of points is a ZDD.
"""

from collections.abc import Mapping, Sequence
from functools import reduce

from colomoto_classifier.algebra.bases import Basis, all_monomials
from colomoto_classifier.algebra.brial import BooleanPolynomial, BooleSet, Ring, pbori
from colomoto_classifier.logic.circuit import Circuit, Literal
from colomoto_classifier.logic.progress import report


def vanishing_basis(
    ring: Ring, circuit: Circuit, conditions: Sequence[Literal], variables: Mapping[Literal, int]
) -> Basis:
    """Return the lex basis for the points that meet all conditions, in the given variables.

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
