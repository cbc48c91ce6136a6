"""Put the observed states together."""

from dataclasses import replace

from colomoto_classifier.logic.circuit import FALSE, TRUE
from colomoto_classifier.states.kinds import steady
from colomoto_classifier.states.kinds.attractors import Attractors, Countable
from colomoto_classifier.states.kinds.by_solver import Finder
from colomoto_classifier.states.kinds.reach import within_reach
from colomoto_classifier.states.kinds.registry import kind_of
from colomoto_classifier.states.kinds.trap_spaces.constraint import TrapSpaces
from colomoto_classifier.states.observed import Observed
from colomoto_classifier.states.observing.readings import readings_for
from colomoto_classifier.states.observing.review import review
from colomoto_classifier.states.observing.together import Together, attractors_of, pooled_if_many
from colomoto_classifier.states.request import Request

_NOR_CYCLES = ", nor any cyclic attractor"
_START_AND_WHERE = "; an input keeps its level from the start, so give it '*' there to let it vary"


def observe(request: Request, attractors: Attractors | None = None) -> Observed:
    if attractors is None:
        request, attractors = simplest_equivalent(request)
    kind = kind_of(request.on)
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
        (_NOR_CYCLES if request.only_rests else kind.advice_if_empty)
        + _START_AND_WHERE * (TRUE not in (request.start, request.where)),
        number,
        mixed,
        review(readings, constraints, together.by_mutant(), phenotypes),
        attractors.lazy,
        request,
        together.members(),
    )


def simplest_equivalent(request: Request) -> tuple[Request, Attractors]:
    """Return a request with the same answer, and its attractors.

    Where no trap space oscillates, that asks for steady states. Where no phenotype oscillates, it
    reads the phenotype from each state. Both are quicker to search, and plainer to word.
    """
    if not request.whole_phenotypes:
        return request, attractors_of(request)
    trial = replace(request, network=request.network.copy())
    wider = trial.without_ignoring()
    if pooled := pooled_if_many(wider):
        mixes = pooled.count(readings_for(wider, pooled).is_mixed()) > 0
        trial = replace(trial, whole_phenotypes=mixes) if pooled.oscillates else _at_rest(trial)
        # The list is made anew where it holds too much, or where its numbers become names.
        is_exact = not (request.ignores_states or request.phenotypes.each_attractor)
        return trial, pooled if is_exact else attractors_of(trial)
    if not (cyclic := cyclic_trap_spaces(wider)):
        request = _at_rest(request)
        return request, steady.KIND.attractors(request)
    attractors, finder = cyclic
    is_mixed = readings_for(wider, attractors).is_mixed()
    mixes = is_mixed != FALSE and finder.solver.solve(finder.encoding.literals([is_mixed]))
    return replace(trial, whole_phenotypes=mixes), attractors


def cyclic_trap_spaces(request: Request) -> tuple[Attractors, Finder] | None:
    """If an observed trap space oscillates, return all of them, and a finder of those that do."""
    spaces = TrapSpaces(request.network, request.mutated())
    if spaces.lazy is None:
        return None
    reached = within_reach(request, spaces)
    finder = Finder(request.network, reached, [spaces.oscillates(), spaces.can(request.where)])
    return (reached, finder) if finder.solver.solve() else None


def _at_rest(request: Request) -> Request:
    rest_of_description = request.description.removeprefix(kind_of(request.on).noun)
    return replace(
        request,
        on=steady.KIND.name,
        description=steady.KIND.noun + rest_of_description,
        whole_phenotypes=False,
        only_rests=True,
    )
