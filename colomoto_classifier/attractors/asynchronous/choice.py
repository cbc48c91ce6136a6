"""Choose the cheapest encoding that is proved to give exactly the asynchronous attractors."""

from collections.abc import Sequence

from colomoto_classifier.attractors.asynchronous.avoidance import none_avoids
from colomoto_classifier.attractors.asynchronous.bundles import Bundles
from colomoto_classifier.attractors.asynchronous.factors import factors_of
from colomoto_classifier.attractors.asynchronous.products import ProductAttractors
from colomoto_classifier.attractors.asynchronous.reach import is_reached
from colomoto_classifier.attractors.feedback import Feedback
from colomoto_classifier.attractors.protocol import Attractors
from colomoto_classifier.attractors.reach import Reached, implied_bits
from colomoto_classifier.attractors.reduction import reduced_mutants
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.attractors.steady import SteadyStates
from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.progress import report


def asynchronous_attractors(request: Request) -> Attractors:
    """Return the attractors of the request. Those with no state in `where` may be left out."""
    report("computing asynchronous attractors")
    network = request.network
    if request.start == TRUE:
        implied = implied_bits(network, request.where, network.read_by([request.where]))
        values = [bit if on else -bit for bit, on in implied.items()]
        return _as_constraint(request, [values] * len(request.variants())) or Bundles(request)
    reduced = reduced_mutants(request)
    attractors = _as_constraint(request, [one.constants for one in reduced])
    if attractors is None:
        return Bundles(request)
    by_mutant = zip(request.mutated(), reduced, attractors.choices(), strict=True)
    reached = [is_reached(mutant, one, attractors, choice) for mutant, one, choice in by_mutant]
    return Reached(network, attractors, reached)


def _as_constraint(request: Request, values: Sequence[Sequence[Literal]]) -> Attractors | None:
    """Describe the attractors by their minimal trap spaces; None where that is not exact.

    Those of a mutant that never take one of its `values` may be left out.
    """
    network, mutated = request.network, request.mutated()
    all_factors, all_given = [], []
    for mutant, taken in zip(mutated, values, strict=True):
        rules = mutant.boolean_rules()
        feedback = Feedback(network.circuit, rules)
        given = [value for value in taken if abs(value) not in feedback.may_oscillate]
        if not none_avoids(network.circuit, rules, feedback, given):
            return None
        if (factors := factors_of(mutant, feedback, given)) is None:
            return None
        if request.phenotypes.each_attractor and mutated[1:] and any(factors.by_case.values()):
            return None  # Two mutants could have different attractors in one trap space.
        all_factors.append(factors)
        all_given.append(given)
    if any(factors.oscillates for factors in all_factors):
        return ProductAttractors(network, mutated, all_factors, all_given)
    return SteadyStates(network, mutated)
