"""States as strings, such as "01-1", which do not say in which order their components come."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.cubes import Cube, every_level, levels_in
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.messages import listing
from colomoto_classifier.readers.given.reduced import completed
from colomoto_classifier.readers.given.states import is_string_of_levels, string_state
from colomoto_classifier.readers.given.values import read_partial_state

_MOST_TRAP_SPACES_TESTED = 20
_MOST_STATES_FOLLOWED = 500


def check_order(network: Network, states: object) -> None:
    """Refuse strings that are attractors in the model's order, but not in alphabetical order."""
    strings = list(dict.fromkeys(_strings(states)))[: _MOST_STATES_FOLLOWED + 1]
    if not strings:
        return
    network = network.copy()
    try:
        as_read, in_own_order = (_cubes(network, strings, flag) for flag in (True, False))
    except ClassifierError:
        return
    if set(as_read) == set(in_own_order):
        return
    for fits in (_are_trap_spaces, _are_closed):
        if fits(network, as_read):
            return
        if fits(network, in_own_order):
            raise ClassifierError(
                "strings of levels are read in alphabetical order, as PyBoolNet writes them, but "
                "these states fit the model's attractors only in its own order "
                f"({listing(network.components.names)}): give them as dicts, or as lists of levels"
            )


def _strings(states: object) -> Iterator[str]:
    if isinstance(states, str):
        if len(states) > 1 and is_string_of_levels(states):
            yield states
    elif isinstance(states, Iterable) and not isinstance(states, Mapping | bytes | Iterator):
        for item in states if getattr(states, "columns", None) is None else ():
            yield from _strings(item)


def _cubes(network: Network, strings: Sequence[str], alphabetical: bool) -> list[Cube]:
    components, cubes = network.components, []
    free = [0 if p in network.extra else every_level(c) for p, c in enumerate(components)]
    for string in strings:
        state = string_state(components, string, network.extra, alphabetical=alphabetical)
        levels = read_partial_state(components, state)
        cubes.append(tuple(levels.get(position, every) for position, every in enumerate(free)))
    return completed(network, cubes)[0]


def _are_trap_spaces(network: Network, cubes: Sequence[Cube]) -> bool:
    """Tell whether no rule leads out of any cube, as for steady states and minimal trap spaces."""
    solver, circuit = Solver(), network.circuit
    encoding = Encoding(solver, circuit)
    encoding.require(network.admissible())
    for cube in cubes[:_MOST_TRAP_SPACES_TESTED]:
        exits = []
        for levels, targets in zip(map(levels_in, cube), network.targets, strict=True):
            exits += [-target for target in targets[: levels[0]]] + list(targets[levels[-1] :])
        inside = [network.takes(position, levels) for position, levels in enumerate(cube)]
        if solver.solve(encoding.literals([*inside, circuit.any_of(exits)])):
            return False
    return True


def _are_closed(network: Network, cubes: Sequence[Cube]) -> bool:
    """Tell whether the synchronous or the asynchronous update never leaves these states."""
    if len(cubes) > _MOST_STATES_FOLLOWED or any(k.bit_count() > 1 for cube in cubes for k in cube):
        return False
    rules = network.boolean_rules()
    states = {
        tuple(
            levels >> k > 0
            for levels, bits in zip(cube, network.bits, strict=True)
            for k in range(1, len(bits) + 1)
        )
        for cube in cubes
    }
    synchronous = asynchronous = True
    for state in states:
        image = network.circuit.evaluate(list(rules.values()), dict(zip(rules, state, strict=True)))
        changes = (k for k, value in enumerate(image) if value != state[k])
        synchronous &= tuple(image) in states
        asynchronous &= all((*state[:k], image[k], *state[k + 1 :]) in states for k in changes)
        if not (synchronous or asynchronous):
            return False
    return True
