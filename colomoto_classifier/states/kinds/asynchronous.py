"""The asynchronous attractors, computed symbolically by AEON."""

from collections.abc import Sequence

import biodivine_aeon as aeon

from colomoto_classifier.logic.bdd import to_bdds, to_literal
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.progress import report
from colomoto_classifier.states.kinds.conditions import implied_bits
from colomoto_classifier.states.observed import Attractors


def asynchronous_states(network: Network, where: Literal, code: Sequence[Literal]) -> Attractors:
    """Return the states of the terminal strongly connected components, without listing them."""
    report("computing asynchronous attractors")
    inputs = network.inputs()
    fixed = implied_bits(network, where, inputs)
    # AEON treats inputs without a rule as parameters, and all their settings at once.
    graph, names = _graph(network, {bit: fixed.get(bit) for p in inputs for bit in network.bits[p]})
    context = graph.symbolic_context()
    variables, state_variables = context.bdd_variable_set(), context.network_bdd_variables()
    allowed = network.circuit.all_of([where, *network.admissible()])
    observable, *code_bdds = to_bdds(network.circuit, [allowed, *code], variables, names)

    states, number, mixed = variables.mk_false(), 0, 0
    for attractor in aeon.Attractors.attractors(graph):
        # One attractor for each setting of the inputs under which this set is not empty.
        observed = attractor.to_bdd().l_and(observable)
        mixing = variables.mk_false()
        for bdd in code_bdds:
            on, off = observed.l_and(bdd), observed.l_and_not(bdd)
            mixing = mixing.l_or(on.r_exists(state_variables).l_and(off.r_exists(state_variables)))
        number += observed.r_exists(state_variables).cardinality() >> len(state_variables)
        mixed += mixing.cardinality() >> len(state_variables)
        states = states.l_or(observed.r_exists(context.functions_bdd_variables_list()))
    bits = {name: bit for bit, name in names.items()}
    return Attractors(to_literal(states, network.circuit, bits), number, mixed)


def _graph(
    network: Network, inputs: dict[Literal, int | None]
) -> tuple[aeon.AsynchronousGraph, dict[Literal, str]]:
    """Return AEON's graph and the name of each bit in it. An input is a value or a parameter."""
    circuit, rules = network.circuit, network.boolean_rules()
    names = {bit: f"x{index:07}" for index, bit in enumerate(rules)}
    texts = circuit.translate(list(rules.values()), names.__getitem__, _conjunction, "!{}".format)
    regulations: list[aeon.NamedRegulation | str] = []
    functions: list[str | None] = []
    for (bit, rule), text in zip(rules.items(), texts, strict=True):
        if bit in inputs:
            functions.append({0: "false", 1: "true", None: None}[inputs[bit]])
        else:
            functions.append(text)
            regulations += [
                f"{names[source]} -?? {names[bit]}" for source in circuit.support([rule])
            ]
    aeon_network = aeon.BooleanNetwork(list(names.values()), regulations, None, functions)
    return aeon.AsynchronousGraph(aeon_network), names


def _conjunction(operands: list[str]) -> str:
    # Halved, because AEON's parser recurses once for each operand of a flat chain.
    if len(operands) < 2:
        return operands[0] if operands else "true"
    half = len(operands) // 2
    return f"({_conjunction(operands[:half])} & {_conjunction(operands[half:])})"
