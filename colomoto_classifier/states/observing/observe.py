"""Put the observed states together."""

from colomoto_classifier.logic.circuit import TRUE
from colomoto_classifier.states.kinds.attractors import Attractors, Countable
from colomoto_classifier.states.kinds.registry import kind_of
from colomoto_classifier.states.observed import Observed
from colomoto_classifier.states.observing.readings import readings_for
from colomoto_classifier.states.observing.review import review
from colomoto_classifier.states.observing.together import Together, attractors_of
from colomoto_classifier.states.request import Request

_START_AND_WHERE = "; an input keeps its level from the start, so give it '*' there to let it vary"


def observe(request: Request, attractors: Attractors | None = None) -> Observed:
    kind = kind_of(request.on)
    attractors = attractors or attractors_of(request)
    readings = readings_for(request, attractors)
    together = Together(readings)
    constraints, phenotypes = (together.constraint(), *readings.conditions()), together.phenotypes
    number = mixed = None
    if isinstance(attractors, Countable) and not (kind.is_steady or request.sketch):
        number, mixed = map(attractors.count, (readings.is_observed(), readings.is_mixed()))
    return Observed(
        readings.space,
        constraints,
        phenotypes,
        request.description,
        kind.advice_if_empty + _START_AND_WHERE * (TRUE not in (request.start, request.where)),
        number,
        mixed,
        review(readings, constraints, together.by_mutant(), phenotypes),
        attractors.lazy,
        request,
        together.members(),
    )
