"""The `mutations` option, as mutants."""

from collections.abc import Iterable, Mapping
from typing import TypeGuard

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import TRUE
from colomoto_classifier.logic.components import suggestion
from colomoto_classifier.logic.network import Mutant, Network
from colomoto_classifier.questions.conditions import describe_condition
from colomoto_classifier.readers.given.values import read_level

WILD_TYPE = "wild type"


def read_mutants(network: Network, mutations: object) -> dict[str, Mutant]:
    """Return the mutants by description: from a dict, a saved mutant's name, or a list of those."""
    if is_named(mutations):
        mutants = {str(name): _read(network, one) for name, one in mutations.items()}
        if mutants.get(WILD_TYPE, Mutant()) != Mutant():
            raise ClassifierError(f"{WILD_TYPE!r} is the name of the model without mutations")
        return mutants
    if mutations is None or isinstance(mutations, Mapping | str):
        mutations = [{} if mutations is None else mutations]
    if not isinstance(mutations, Iterable):
        mutations = [mutations]
    mutants = {}
    # A dict is one mutant in whatever order it has its keys, while saved ones keep their names.
    names: dict[object, str] = {}
    for one in mutations:
        mutant, name = _read(network, one), describe_condition(one) or WILD_TYPE
        if isinstance(one, Mapping):
            changes = frozenset([*mutant.ranges.items(), *mutant.rules.items()])
            name = names.setdefault(changes, name)
        mutants[name] = mutant
    return mutants or {WILD_TYPE: Mutant()}


def is_named(mutations: object) -> TypeGuard[Mapping[object, object]]:
    """Tell a dict of mutants from the dict of one mutant's changes."""
    return isinstance(mutations, Mapping) and any(
        isinstance(one, Mapping) for one in mutations.values()
    )


def _read(network: Network, mutation: object) -> Mutant:
    if isinstance(mutation, str):
        return _saved(network, mutation)
    if not isinstance(mutation, Mapping):
        raise ClassifierError(
            f"a mutant is a dict such as {{'A': 0}} or the name of a saved one, not {mutation!r}"
        )
    ranges, rules = {}, {}
    for name, value in mutation.items():
        component = network.components[network.components.position(name)]
        if isinstance(value, str) and not value.strip().isdecimal() and component.max_level == 1:
            if abs(rule := network.parse(value)) != TRUE:
                rules[component.name] = value
                continue
            value = int(rule == TRUE)
        bounds = value if isinstance(value, tuple | list) and len(value) == 2 else (value, value)
        low, high = (read_level(component, bound) for bound in bounds)
        if low > high:
            raise ClassifierError(f"the range {value} of {name} must run from low to high")
        ranges[component.name] = (low, high)
    return Mutant(ranges, rules=rules)


def _saved(network: Network, name: str) -> Mutant:
    saved = list(network.saved_mutants)
    known = {**dict(network.mutant_aliases), **network.saved_mutants}
    if name in known:
        return known[name]
    advice = suggestion(name, list(known)) or (
        f"; it has {', '.join(map(repr, saved))}" if saved else "; give a dict such as {'A': 0}"
    )
    # The nearest saved name may be the opposite mutation, or one of another component.
    if component := next((word for word in name.split()[:1] if network.knows(word)), None):
        advice = f"; {{{component!r}: 0}} knocks it out, and model.mutants lists the saved ones"
    raise ClassifierError(f"the model has no saved mutant named {name!r}{advice}")
