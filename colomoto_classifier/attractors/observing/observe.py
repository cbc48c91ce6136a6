"""Put the observed states together, and look them over for what would mislead."""

from collections.abc import Sequence
from dataclasses import replace

from colomoto_classifier.attractors import steady
from colomoto_classifier.attractors.finder import Finder
from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.observing.readings import Snapshots, readings_for
from colomoto_classifier.attractors.observing.together import (
    Together,
    attractors_of,
    pooled_if_many,
)
from colomoto_classifier.attractors.phenotypes import Phenotype, Phenotypes
from colomoto_classifier.attractors.protocol import Attractors, Countable
from colomoto_classifier.attractors.reach import within_reach
from colomoto_classifier.attractors.registry import kind_of
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.attractors.trap_spaces.constraint import TrapSpaces
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.messages import listing, option

_NOR_CYCLES = ", nor any cyclic attractor"
_START_AND_WHERE = "; an input keeps its level from the start, so give it '*' there to let it vary"


def observe(request: Request, attractors: Attractors | None = None) -> Observed:
    was_whole = request.whole_phenotypes and attractors is None
    if attractors is None:
        request, attractors = simplest_equivalent(request)
    kind = kind_of(request.on)
    readings = readings_for(request, attractors)
    together = Together(readings)
    constraints, phenotypes = (together.constraint(), *readings.conditions()), together.phenotypes
    number, mixed = None, 0 if was_whole and not request.whole_phenotypes else None
    if isinstance(attractors, Countable) and not (kind.is_steady or request.sketch):
        number, mixed = map(attractors.count, (readings.is_observed(), readings.is_mixed()))
    unobserved = _review(readings, constraints, together.by_mutant(), phenotypes)
    return Observed(
        readings.space,
        constraints,
        phenotypes,
        request.description,
        (
            _NOR_CYCLES
            if request.only_rests
            else kind.advice_if_empty.format(default=option("on", "attractors"))
        )
        + _START_AND_WHERE * (TRUE not in (request.start, request.where)),
        number,
        mixed,
        (),
        attractors.lazy,
        request,
        together.members(),
        *unobserved,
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


def _review(
    readings: Snapshots,
    constraints: Sequence[Literal],
    by_mutant: Sequence[Literal],
    phenotypes: Phenotypes,
) -> tuple[tuple[str, ...], tuple[Phenotype, ...]]:
    """Refuse named phenotypes that overlap. Return the mutants and those that nothing shows."""
    request, asked = readings.request, readings.request.phenotypes
    mutants = dict(zip(request.mutants, by_mutant, strict=True)) if by_mutant[1:] else {}
    names = [] if asked.holds_or_not() else list(asked.names.values())[: len(asked.literals)]
    if not (mutants or names):
        return (), ()
    encoding = Encoding(Solver(), request.network.circuit)
    encoding.require(constraints, readings.attractors.lazy)
    if asked.names:
        _refuse_overlap(readings, encoding)

    def occurs(literal: Literal) -> bool:
        return encoding.solver.solve(encoding.literals([literal]))

    named = zip(names, phenotypes.literals, strict=False)
    return (
        tuple(name for name, literal in mutants.items() if not occurs(literal)),
        tuple(name for name, literal in named if not occurs(literal)),
    )


def _refuse_overlap(readings: Snapshots, encoding: Encoding) -> None:
    network, asked = readings.request.network, readings.request.phenotypes
    circuit, earlier = network.circuit, FALSE
    # In the solver before it solves, so that its solution has their values.
    bits = [encoding.literals(bits) for bits in network.bits]
    holding = encoding.literals([readings.in_some_state(x)[0] for x in asked.literals])
    for literal in asked.literals:
        overlap = circuit.all_of([earlier, literal])
        if encoding.solver.solve(encoding.literals(readings.in_some_state(overlap))):
            holds = encoding.solver.true_literals().__contains__
            both = [number for number, one in enumerate(holding) if holds(one)]
            names = list(map(repr, asked.names.values()))
            levels = [
                f"{network.components.display_names[p]}={sum(map(holds, bits[p]))}"
                for p in network.read_by(asked.literals[number] for number in both)
            ]
            example = f", as in a state with {listing(levels)}" if levels else ""
            raise ClassifierError(
                f"the phenotypes {' and '.join(names[number] for number in both)} "
                f"overlap{example}; make them exclusive, or pass {option('others', 'ignore')} "
                "to leave out the states that match several or none"
            )
        earlier = circuit.any_of([earlier, literal])
