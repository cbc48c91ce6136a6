"""Whether a regulator raises or lowers its target, from the rules themselves."""

from enum import Flag, auto
from itertools import pairwise

from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.solver import Encoding, Solver


class Sign(Flag):
    ACTIVATION = auto()
    INHIBITION = auto()
    BOTH = ACTIVATION | INHIBITION


def signs_on(network: Network, target: int, regulators: list[int]) -> dict[int, Sign]:
    """Return the sign of each regulator that can change the target; a rule may name others."""
    solver = Solver()
    before, after = copies = [Encoding(solver, network.circuit) for _ in range(2)]
    steps = []
    for regulator in regulators:
        old, new = [copy.literals(network.bits[regulator]) for copy in copies]
        for lower, higher in [*pairwise(old), *pairwise(new)]:
            solver.add([lower, -higher])
        steps += [
            (regulator, a, b, -solver.differ([a], [b])) for a, b in zip(old, new, strict=True)
        ]
    rule = network.targets[target]
    changes = list(zip(before.literals(rule), after.literals(rule), strict=True))
    signs: dict[int, Sign] = {}
    for regulator, off, on, same in steps:
        one_level_up = [-off, on, *(other for *_, other in steps if other != same)]
        for sign, way in ((Sign.ACTIVATION, 1), (Sign.INHIBITION, -1)):
            if any(solver.solve([*one_level_up, -way * was, way * now]) for was, now in changes):
                signs[regulator] = signs.get(regulator, sign) | sign
    return signs
