"""Choose the cheapest encoding that is proved to give exactly the asynchronous attractors."""

from colomoto_classifier.logic.progress import report
from colomoto_classifier.states.kinds.asynchronous.avoidance import none_avoids
from colomoto_classifier.states.kinds.asynchronous.bundles import Bundles
from colomoto_classifier.states.kinds.asynchronous.factors import factors_of
from colomoto_classifier.states.kinds.asynchronous.products import Products
from colomoto_classifier.states.kinds.attractors import Attractors
from colomoto_classifier.states.kinds.conditions import implied_bits
from colomoto_classifier.states.kinds.feedback import Feedback
from colomoto_classifier.states.kinds.steady import SteadyStates
from colomoto_classifier.states.request import Request


def asynchronous_attractors(request: Request) -> Attractors:
    """Return the attractors of the request. Those with no state in `where` may be left out."""
    report("computing asynchronous attractors")
    return _as_constraint(request) or Bundles(request.network, request.mutated(), request.where)


def _as_constraint(request: Request) -> Attractors | None:
    """Describe the attractors by their minimal trap spaces; None where that is not exact."""
    network, mutated = request.network, request.mutated()
    implied = implied_bits(network, request.where, network.read_by([request.where]))
    all_factors, all_given = [], []
    for mutant in mutated:
        rules = mutant.boolean_rules()
        feedback = Feedback(network.circuit, rules)
        given = [b if on else -b for b, on in implied.items() if b not in feedback.may_oscillate]
        if not none_avoids(network.circuit, rules, feedback, given):
            return None
        if (factors := factors_of(mutant, feedback, given)) is None:
            return None
        if request.phenotypes.each_attractor and mutated[1:] and any(factors.by_case.values()):
            return None  # Two mutants could have different attractors in one trap space.
        all_factors.append(factors)
        all_given.append(given)
    if any(factors.oscillates for factors in all_factors):
        return Products(network, mutated, all_factors, all_given)
    return SteadyStates(network, mutated)
