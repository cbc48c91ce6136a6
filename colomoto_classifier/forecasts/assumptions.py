"""What a forecast rests on, in sentences: the fates, the start, the mutants and the rates."""

from collections.abc import Iterator

from colomoto_classifier.attractors.request import Request, shown_mutant
from colomoto_classifier.forecasts.population import Population
from colomoto_classifier.logic.kinetics import Kinetics
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import listing
from colomoto_classifier.questions.mutations import WILD_TYPE


def assumptions(request: Request, population: Population) -> Iterator[str]:
    phenotypes = request.phenotypes
    whether = "whether " if phenotypes.holds_or_not() else ""
    yield f"Fate, once settled: {whether}{phenotypes.description}{' holds' if whether else ''}."
    asked = [*phenotypes.names.values()][: len(phenotypes.literals)]
    if not whether and (absent := [name for name in asked if name not in population.names]):
        yield f"No simulated cell ends as {listing(list(map(repr, absent)))}."
    yield _start(request, population)
    if list(request.mutants) != [WILD_TYPE]:
        names = [f"[{shown_mutant(request.network, name)}]" for name in request.mutants]
        yield (
            f"Mutants, in equal shares: {listing(names)}." if names[1:] else f"Mutant: {names[0]}."
        )
    kinetics = request.network.kinetics or Kinetics()
    if kinetics.time_tick:
        yield (
            f"Time is discrete, as the model says: each change takes {kinetics.time_tick:g}, "
            "and rates only choose among the changes."
        )
    elif kinetics.has_unit:
        yield "Rates and the unit of time are the model's."
    else:
        yield "All rates were taken as equal, so time has no unit: a change takes 1 on average."
    if kinetics.schedule:
        shown = request.network.components.display_names
        events = [f"{shown[p]}={chance:g} at {time:g}" for time, p, chance in kinetics.schedule]
        yield f"The model's schedule sets {listing(events)}, unless a mutation fixes the level."


def has_rates(network: Network) -> bool:
    return bool(network.kinetics and (network.kinetics.has_unit or network.kinetics.time_tick))


def _start(request: Request, population: Population) -> str:
    if not request.start_description:
        saved = listing(list(map(repr, request.network.saved_states)))
        has = f"; the model has saved {saved}" if saved else ""
        return f"No start was given, so every state is equally likely as a start{has}."
    if population.is_weighted:
        rest = " Open levels follow the weights of the initial state, or else are equally likely."
    else:
        rest = " Open levels are equally likely." if population.is_open else ""
    return f"Start: {request.start_description}.{rest}"
