"""Remove what the ideal's linear members x + c and x + y + c make redundant."""

from colomoto_classifier.algebra.brial import BooleanPolynomial
from colomoto_classifier.search.groebner.problem import Marker, Problem


def without_twins(problem: Problem) -> Problem:
    """Drop constant markers, and make one marker of all that split the states alike.

    Two variables are equal or opposite on the states when their normal forms differ by a constant.
    """
    basis = problem.basis
    alike: dict[frozenset[BooleanPolynomial], list[Marker]] = {}
    for marker in problem.markers:
        # Of equal variables the smallest is kept, as the basis expresses the others without it.
        splits = {}
        for variable in sorted(marker.variables):
            form = basis.normal_form(basis.ring.gen(variable))
            if split := form + int(form.has_constant_part()):
                splits[split] = variable
        if splits:
            varying = Marker(tuple(splits.values()), marker.members)
            alike.setdefault(frozenset(splits), []).append(varying)
    markers = [
        Marker(max(twin.variables for twin in twins), tuple(p for t in twins for p in t.members))
        for twins in alike.values()
    ]
    measured = {variable for marker in markers for variable in marker.variables}
    return Problem(basis.eliminating(set(basis.variables) - measured), problem.polynomials, markers)
