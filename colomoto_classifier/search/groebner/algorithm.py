"""Algorithm 1 of Schwieger et al. (2020). The comments give its line numbers and symbols."""

from collections.abc import Callable, Iterator, Sequence
from itertools import count
from typing import TypeAlias

from colomoto_classifier.algebra.bases import variables_of
from colomoto_classifier.algebra.brial import BooleanPolynomial, BooleSet
from colomoto_classifier.algebra.sets import Sets
from colomoto_classifier.logic.family import Family
from colomoto_classifier.logic.progress import report
from colomoto_classifier.search.groebner.problem import Problem
from colomoto_classifier.search.steps import Inseparable, Milestone

NormalForms: TypeAlias = Callable[[Sequence[int]], list[BooleanPolynomial]]
"""From an order of the variables, largest first, to normal forms that have `order[k]` as k."""

Choice: TypeAlias = Callable[[Sets, BooleSet, BooleSet], list[int]]
"""From the candidates and the classifiers found, to an order with a candidate last."""


def compute_solutions(
    problem: Problem, allowed: BooleSet, normal_forms: NormalForms, choose: Choice
) -> Iterator[Milestone]:
    """Yield the minimal classifiers up to each size, as soon as no candidate that small is left.

    `allowed` is a family of sets of markers. With a set, it must hold the classifiers inside it.
    """
    markers, sets = problem.markers, Sets(len(problem.markers))
    members = tuple(marker.members for marker in markers)
    owners = {v: element for element, marker in enumerate(markers) for v in marker.variables}
    unmeasurable = [variable for variable in problem.basis.variables if variable not in owners]
    found, reductions = sets.no_set, count()

    candidates = solutions = allowed  # 1, 2: P, S
    for size in count():
        small = sets.up_to_size(size)
        while not candidates.intersect(small).empty():  # 3
            report(f"finding classifiers of size {size}", next(reductions))
            chosen = choose(sets, candidates, found)  # 4
            order = [*unmeasurable, *(v for m in chosen for v in markers[m].variables)]  # 5
            forms = normal_forms(order)  # 6
            used = {order[rank] for form in forms for rank in variables_of(form)}
            if not used <= owners.keys():
                raise Inseparable(())
            classifier = sets.single({owners[variable] for variable in used})  # 7: V
            found = found.union(classifier)

            candidates = sets.without_supersets(candidates, classifier)  # 8
            itself = solutions.intersect(classifier)
            solutions = sets.without_supersets(solutions, classifier).union(itself)  # 9
            for too_few in _insufficient(forms, order):  # 10, 11: S_i
                whole = (m for m in chosen if too_few.issuperset(markers[m].variables))
                (failing,) = sets.single(whole)
                candidates = candidates.diff(candidates.divisors_of(failing))  # 12
                solutions = solutions.diff(solutions.divisors_of(failing))  # 13
        if candidates.empty():
            break
        yield Milestone(Family(sets.export(solutions.intersect(small)), members), size)
    yield Milestone(Family(sets.export(solutions), members), None)  # 16


def _insufficient(forms: list[BooleanPolynomial], order: Sequence[int]) -> Iterator[set[int]]:
    """Yield sets of variables whose every monomial is below the initial one of a normal form.

    Nothing smaller than a normal form equals it on the states, so these sets cannot express it.
    """
    for form in filter(None, forms):
        initial = list(form.lm().iterindex())
        for i, rank in enumerate(initial):
            yield {*(order[larger] for larger in initial[:i]), *order[rank + 1 :]}
