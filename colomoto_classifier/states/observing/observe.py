"""Put the observed states together."""

from colomoto_classifier.logic.circuit import TRUE
from colomoto_classifier.states.kinds.attractors import Attractors, Countable
from colomoto_classifier.states.kinds.registry import kind_of
from colomoto_classifier.states.observed import Observed
from colomoto_classifier.states.observing.readings import readings_for
from colomoto_classifier.states.observing.review import review
from colomoto_classifier.states.request import Request

_START_AND_WHERE = "; an input keeps its level from the start, so give it '*' there to let it vary"


def observe(request: Request, attractors: Attractors | None = None) -> Observed:
    kind = kind_of(request.on)
    attractors = attractors or kind.attractors(request)
    readings = readings_for(request, attractors)
    by_mutant = readings.by_mutant()
    constraints = (request.network.circuit.any_of(by_mutant), *readings.conditions())
    phenotypes = readings.phenotypes()
    number = mixed = None
    if isinstance(attractors, Countable):
        number, mixed = map(attractors.count, (readings.is_observed(), readings.is_mixed()))
    return Observed(
        readings.space,
        constraints,
        phenotypes,
        request.description,
        kind.advice_if_empty + _START_AND_WHERE * (TRUE not in (request.start, request.where)),
        number,
        mixed,
        review(readings, constraints, by_mutant, phenotypes),
        attractors.lazy,
        request,
    )
