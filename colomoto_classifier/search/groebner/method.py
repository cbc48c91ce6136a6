"""Algorithm 1 with the improvements that pay."""

from collections.abc import Iterator, Sequence
from functools import partial

from colomoto_classifier.algebra.bases import normal_forms_by_buchberger
from colomoto_classifier.algebra.fglm import Fglm
from colomoto_classifier.algebra.sets import Sets
from colomoto_classifier.search.groebner.algorithm import NormalForms, compute_solutions
from colomoto_classifier.search.groebner.candidates import smallest_then_widest
from colomoto_classifier.search.groebner.explicit import explicit
from colomoto_classifier.search.groebner.problem import Problem, pose
from colomoto_classifier.search.groebner.twins import without_twins
from colomoto_classifier.search.steps import Milestone
from colomoto_classifier.states.observed import Observed
from colomoto_classifier.states.samples import Samples

# FGLM's vectors have a coordinate for each state; Buchberger's algorithm does not count states.
_MOST_STATES_FOR_FGLM = 4096


def groebner(
    observed: Observed | Samples, measurable: Sequence[int], max_size: int | None
) -> Iterator[Milestone]:
    """Yield ever better answers, or raise `Inseparable` before the first.

    Some state must be observed.
    """
    problem = without_twins(pose(explicit(observed), measurable))
    sets = Sets(len(problem.markers))
    allowed = sets.up_to_size(sets.size if max_size is None else max_size)
    return compute_solutions(problem, allowed, converter(problem), smallest_then_widest)


def converter(problem: Problem) -> NormalForms:
    """Return the quicker way from the first basis to the normal forms for another order."""
    basis = problem.basis
    if basis.dimension <= _MOST_STATES_FOR_FGLM:
        return Fglm(basis, problem.polynomials).normal_forms
    return partial(normal_forms_by_buchberger, basis.ring, basis.elements, problem.polynomials)
