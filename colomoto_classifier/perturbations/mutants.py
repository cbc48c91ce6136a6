"""The mutants of a screen."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.network import Mutant, Network
from colomoto_classifier.messages import excerpt
from colomoto_classifier.states.options.mutations import WILD_TYPE, read_mutants
from colomoto_classifier.states.options.phenotypes import describe_condition
from colomoto_classifier.states.request import Request


def read_screened(network: Network, mutants: object) -> list[tuple[str, Mutant | ClassifierError]]:
    """Return each mutant with its name; for one that cannot be read, the reason."""
    if mutants is None:
        return list(_single_mutants(network.components))
    if isinstance(mutants, Mapping | str) or not isinstance(mutants, Iterable):
        mutants = [mutants]
    screened = [(describe_condition(one) or WILD_TYPE, _read(network, one)) for one in mutants]
    if not screened:
        raise ClassifierError("mutants is empty; leave it out to screen every single mutant")
    if all(isinstance(mutant, ClassifierError) for _, mutant in screened):
        raise ClassifierError(str(screened[0][1]))
    return screened


def with_mutant(request: Request, name: str, mutant: Mutant) -> Request:
    """Add the mutant to each of the request's own. Where both change a component, it wins."""
    combined = {
        f"the mutant {name}" if own == WILD_TYPE else f"{own} with {name}": _over(mutant, below)
        for own, below in request.mutants.items()
    }
    return replace(request, mutants=combined)


def _single_mutants(components: Components) -> Iterator[tuple[str, Mutant]]:
    for component in components:
        for level in (0, component.max_level):
            yield f"{component.name}={level}", Mutant({component.name: (level, level)})


def _read(network: Network, mutation: object) -> Mutant | ClassifierError:
    if not isinstance(mutation, Mapping | str):
        return ClassifierError(
            f"a mutant is a dict such as {{'A': 0}} or the name of a saved one, "
            f"not {excerpt(mutation)}"
        )
    try:
        (mutant,) = read_mutants(network, mutation).values()
    except ClassifierError as error:
        return error
    return mutant


def _over(upper: Mutant, lower: Mutant) -> Mutant:
    changed = {*upper.ranges, *upper.rules}
    return Mutant(
        {**{n: r for n, r in lower.ranges.items() if n not in changed}, **upper.ranges},
        {**lower.fixed_regulators, **upper.fixed_regulators},
        {**{n: r for n, r in lower.rules.items() if n not in changed}, **upper.rules},
    )
