"""Shortened rules, beside their truth tables."""

import random
from itertools import product

from colomoto_classifier.attractors.synchronous.factoring import shortened
from colomoto_classifier.logic.circuit import Circuit


def multiplied_out(circuit, bits, holds):
    states = filter(holds, product((False, True), repeat=len(bits)))
    return circuit.any_of(
        circuit.all_of(bit if on else -bit for bit, on in zip(bits, state, strict=True))
        for state in states
    )


def test_random_rules_keep_their_values():
    rng, circuit = random.Random(0), Circuit()
    bits = [circuit.variable() for _ in range(6)]
    shares = [rng.random() for _ in range(60)]
    rules = {
        k: multiplied_out(circuit, bits, lambda _, share=share: rng.random() < share)
        for k, share in enumerate(shares)
    }
    short = shortened(circuit, rules)
    assert sum(short[k] != rules[k] for k in rules) > 40
    for state in product((False, True), repeat=6):
        values = dict(zip(bits, state, strict=True))
        before, after = (circuit.evaluate([*some.values()], values) for some in (rules, short))
        assert before == after


def test_a_product_of_sums_is_found_again():
    circuit = Circuit()
    bits = [circuit.variable() for _ in range(9)]
    rule = multiplied_out(circuit, bits, lambda s: any(s[:3]) and any(s[3:6]) and not all(s[6:]))
    assert len(circuit.cone(shortened(circuit, {0: rule}).values())) <= len(bits) + 5
