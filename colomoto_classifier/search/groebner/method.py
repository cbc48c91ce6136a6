"""Algorithm 1, with merged markers, FGLM and a choice of orders that speed it up."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import count

from colomoto_classifier.algebra.bases import normal_forms_by_buchberger
from colomoto_classifier.algebra.brial import BooleanPolynomial, BooleSet
from colomoto_classifier.algebra.fglm import Fglm
from colomoto_classifier.algebra.sets import Sets
from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.search.groebner.algorithm import NormalForms, compute_solutions
from colomoto_classifier.search.groebner.explicit import explicit
from colomoto_classifier.search.groebner.problem import Marker, Problem, pose
from colomoto_classifier.search.steps import Milestone

# FGLM's vectors have a coordinate for each state, so with more states Buchberger's is quicker.
_MOST_STATES_FOR_FGLM = 4096


def groebner(
    observed: Observed | Samples, measurable: Sequence[int], max_size: int | None
) -> Iterator[Milestone]:
    """Yield ever better answers, or raise `Inseparable` before the first.

    Some state must be observed.
    """
    problem = merged_markers(pose(explicit(observed), measurable))
    sets = Sets(len(problem.markers))
    allowed = sets.up_to_size(sets.size if max_size is None else max_size)
    return compute_solutions(problem, allowed, converter(problem), smallest_then_widest)


def converter(problem: Problem) -> NormalForms:
    """Return the quicker way from the first basis to the normal forms for another order."""
    basis = problem.basis
    if basis.dimension <= _MOST_STATES_FOR_FGLM:
        return Fglm(basis, problem.polynomials).normal_forms
    return partial(normal_forms_by_buchberger, basis.ring, basis.elements, problem.polynomials)


def merged_markers(problem: Problem) -> Problem:
    """Drop constant markers, and merge those that are interchangeable.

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
        Marker(max(m.variables for m in group), tuple(p for m in group for p in m.members))
        for group in alike.values()
    ]
    measured = {variable for marker in markers for variable in marker.variables}
    return Problem(basis.eliminating(set(basis.variables) - measured), problem.polynomials, markers)


def smallest_then_widest(sets: Sets, candidates: BooleSet, found: BooleSet) -> list[int]:
    """Order the markers, largest first, for one of the smallest candidates.

    Lines 4 and 5 of Algorithm 1 allow any choice, and this one rules out many sets at a time.
    The candidate comes last: if it classifies, it is minimal. Just above it come as many markers
    as can join it without completing a classifier already found. So the normal form either shows
    a new classifier among those, or that they all together, a maximal set, are not enough.
    """
    by_size = (candidates.intersect(sets.up_to_size(size)) for size in count())
    candidate = next(sets.members(next(small for small in by_size if not small.empty())))
    joining: list[int] = []
    completing: list[int] = []
    # For each known classifier without a `completing` marker: its markers that have not joined.
    lacking = found
    for marker in dict.fromkeys([*candidate, *range(sets.size)]):
        without, shortened = lacking.subset0(marker), lacking.subset1(marker)
        if shortened.intersect(sets.empty_set).empty():
            joining.append(marker)
            lacking = without.union(shortened)
        else:
            completing.append(marker)
            lacking = without
    return [*completing, *reversed(joining)]
