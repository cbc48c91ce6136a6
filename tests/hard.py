"""Questions that take far longer than any test may, in one phase each."""

import random


def hard_to_dualize():
    """`out` has one copy, one pair and millions of larger sets that decide it."""
    rng, inputs = random.Random(0), [f"in{k}" for k in range(60)]
    rules = {
        "out": "in0 & in1 | " + " | ".join(" & ".join(inputs[k : k + 6]) for k in range(0, 60, 6))
    }
    rules |= {"copy": "out", "left": "out & in7", "right": "out & !in7"}
    for number in range(250):
        a, b, c = rng.sample(inputs, 3)
        rules[f"g{number}"] = f"{a} & !{b} | {b} & {c}"
    return rules


def hard_for_aeon():
    """With every `a` before every `b`, the BDD of this rule has 2^40 nodes.

    `x` and `y` have an attractor outside the minimal trap spaces, which leaves it all to AEON.
    """
    inputs = {f"{letter}{k}": f"{letter}{k}" for letter in "ab" for k in range(40)}
    avoiding = dict.fromkeys("xy", "x & y | !x & !y")
    return inputs | avoiding | {"g0": " | ".join(f"a{k} & b{k}" for k in range(40))}
