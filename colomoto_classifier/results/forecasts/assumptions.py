"""What a forecast rests on, in sentences: the fates, the start, the mutants and the rates."""

from collections.abc import Iterator

from colomoto_classifier.forecasts.population import Population
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import listing
from colomoto_classifier.states.options.mutations import WILD_TYPE
from colomoto_classifier.states.request import Request, shown_mutant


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
    if not has_rates(request.network):
        yield "All rates were taken as equal, so time has no unit: a change takes 1 on average."
    elif any(mutant.rules or mutant.fixed_regulators for mutant in request.mutants.values()):
        yield "Rates and the unit of time are the model's, but a mutated rule acts at rate 1."
    else:
        yield "Rates and the unit of time are the model's."


def unknown_rates(request: Request) -> Iterator[str]:
    """Warn of the components whose rates the model sets, but that could not be used."""
    network, by_cause = request.network, dict[str, list[str]]()
    for position, why in network.kinetics.unknown_rates.items() if network.kinetics else ():
        by_cause.setdefault(why, []).append(network.components.display_names[position])
    for why, names in by_cause.items():
        yield f"unlike in MaBoSS, only the logic of {listing(names)} was used, at rate 1 ({why})"


def has_rates(network: Network) -> bool:
    rates = network.kinetics.rates.values() if network.kinetics else ()
    return any(rate not in (0, 1) for up, down in rates for _, rate in (*up, *down))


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
