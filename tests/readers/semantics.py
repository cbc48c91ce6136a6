"""Compare a network, on all of its states, with rules written as plain Python."""

from itertools import product
from types import SimpleNamespace


def states(network):
    names = network.components.names
    ranges = [range(component.max_level + 1) for component in network.components]
    return [dict(zip(names, levels, strict=True)) for levels in product(*ranges)]


def targets(network, state):
    """Return the level that each component tends to."""
    names = network.components.names
    values = {
        bit: k <= state[name]
        for name, bits in zip(names, network.bits, strict=True)
        for k, bit in enumerate(bits, 1)
    }
    return {
        name: sum(network.circuit.evaluate(thresholds, values))
        for name, thresholds in zip(names, network.targets, strict=True)
    }


def truth_table(network):
    return [(state, targets(network, state)) for state in states(network)]


def max_levels(network):
    return {component.name: component.max_level for component in network.components}


def inputs(network):
    return [network.components.names[position] for position in network.inputs()]


def assert_rules(network, **rules):
    """Each rule maps a state, whose levels are attributes, to the expected target."""
    for state, found in truth_table(network):
        expected = {name: int(rule(SimpleNamespace(**state))) for name, rule in rules.items()}
        assert {name: found[name] for name in rules} == expected, f"in {state}"


def saved_states(network):
    """Return the alternatives of each saved state, with the levels of each component as a list."""
    names = network.components.names
    return {
        key: [
            {names[p]: [k for k in range(8) if mask >> k & 1] for p, mask in state.items()}
            for state in alternatives
        ]
        for key, alternatives in network.saved_states.items()
    }
