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
from colomoto_classifier.attractors.phenotypes import Phenotypes
from colomoto_classifier.attractors.protocol import Attractors, Countable
from colomoto_classifier.attractors.reach import within_reach
from colomoto_classifier.attractors.registry import kind_of
from colomoto_classifier.attractors.request import Request, shown_mutant
from colomoto_classifier.attractors.trap_spaces.constraint import TrapSpaces
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.messages import listing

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


_SILENT = "so the answer says nothing about it"
_ALL_LEVELS = (
    " (a saved state needs all of its levels to fit, so cells that differ in one are 'other'; "
    "an expression of a few markers may be what is meant)"
)


def review(
    readings: Snapshots,
    constraints: Sequence[Literal],
    by_mutant: Sequence[Literal],
    phenotypes: Phenotypes,
) -> tuple[str, ...]:
    """Refuse named phenotypes that overlap. Warn of those, and of mutants, that nothing shows."""
    request = readings.request
    warnings = [mutant_warning(request, name) for name in request.mutants]
    expected = dict(zip(warnings, by_mutant, strict=True)) if by_mutant[1:] else {}
    if not request.phenotypes.holds_or_not():
        names = list(request.phenotypes.names.values())[: len(request.phenotypes.literals)]
        named = zip(names, phenotypes.literals, strict=False)
        lacking = (
            "attractor that keeps to it" if request.ranges or request.whole_phenotypes else "state"
        )
        expected |= {
            f"the phenotype {name!r} has no observed {lacking}, {_SILENT}"
            + _ALL_LEVELS * request.network.is_saved_state(name): literal
            for name, literal in named
        }
    if not expected:
        return ()
    encoding = Encoding(Solver(), request.network.circuit)
    encoding.require(constraints, readings.attractors.lazy)
    if request.phenotypes.names:
        _refuse_overlap(readings, encoding)
    return tuple(
        warning
        for warning, literal in expected.items()
        if not encoding.solver.solve(encoding.literals([literal]))
    )


def mutant_warning(request: Request, name: str) -> str:
    """Return what `review` says of a mutant in a list that has no observed state."""
    return f"{shown_mutant(request.network, name)} has no observed state, {_SILENT}"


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
                f"overlap{example}; make them exclusive, or pass others='ignore' (--others ignore) "
                "to leave out the states that match several or none"
            )
        earlier = circuit.any_of([earlier, literal])
