"""The parts of plain Algorithm 1, and the ideas for it that the package leaves out."""

from collections.abc import Sequence
from functools import cache

from colomoto_classifier.algebra.bases import Basis, buchberger, renamed
from colomoto_classifier.algebra.brial import BooleanPolynomial, BooleSet, Ring, pbori
from colomoto_classifier.algebra.sets import Sets
from colomoto_classifier.search.groebner.problem import Problem, Substituted


def no_substitution(generators: Sequence[BooleanPolynomial]) -> Substituted:
    return Substituted(list(generators), [])


def any_order(sets: Sets, candidates: BooleSet, found: BooleSet) -> list[int]:
    """Put the first candidate last, and keep the model's order otherwise."""
    candidate = next(sets.members(candidates))
    return [*(marker for marker in range(sets.size) if marker not in candidate), *candidate]


class Cones:
    """Keeps each basis: it serves every order under which all its elements keep their lead."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._known: list[list[list[tuple[int, ...]]]] = []
        """By basis and element, its terms in the problem's variables, the lead first."""
        self._forms: list[tuple[Sequence[int], list[BooleanPolynomial]]] = []
        self.reused = 0

    def normal_forms(self, order: Sequence[int]) -> list[BooleanPolynomial]:
        first, ring = self._problem.basis, self._problem.basis.ring
        weights = {variable: 1 << bit for bit, variable in enumerate(reversed(order))}
        weight = cache(lambda term: sum(map(weights.__getitem__, term)))
        for elements, (old_order, forms) in zip(self._known, self._forms, strict=True):
            if all(max(terms, key=weight) == terms[0] for terms in elements):
                self.reused += 1
                return renamed(ring, forms, list(map(old_order.index, order)))
        basis = buchberger(ring, range(len(order)), renamed(ring, first.elements, order))
        forms = list(map(basis.normal_form, renamed(ring, self._problem.polynomials, order)))
        self._known.append(
            [[tuple(order[k] for k in term.iterindex()) for term in e] for e in basis.elements]
        )
        self._forms.append((order, forms))
        return forms


def normal_forms_by_brial_fglm(problem: Problem, order: Sequence[int]) -> list[BooleanPolynomial]:
    """BRiAl's FGLM cannot reorder variables, so each order starts from a graded basis."""
    brial, first = pbori(), problem.basis
    graded, lex = _rings(len(order))
    start = buchberger(graded, range(len(order)), renamed(graded, first.elements, order))
    elements = brial.FGLMStrategy(graded, lex, brial.BooleanPolynomialVector(start.elements)).main()
    basis = Basis(lex, range(len(order)), elements)
    return list(map(basis.normal_form, renamed(lex, problem.polynomials, order)))


def fewest_variables(problem: Problem) -> int:
    """Return the degree of the graded normal form; no classifier has fewer variables."""
    order = problem.basis.variables
    ring, _ = _rings(len(order))
    basis = buchberger(ring, range(len(order)), renamed(ring, problem.basis.elements, order))
    return max(basis.normal_form(p).deg() for p in renamed(ring, problem.polynomials, order))


@cache
def _rings(variables: int) -> tuple[Ring, Ring]:
    """Return a graded ring and a lex one. BRiAl's FGLM aborts unless one is the other's clone."""
    graded = pbori().BooleanPolynomialRing(variables, "x", order="deglex")
    return graded, graded.clone(ordering=pbori().OrderCode.lp)
