"""Show that trap spaces are reached, by bit-parallel random walks that are steered towards them."""

import random
from collections.abc import Sequence
from functools import reduce
from operator import and_, or_
from typing import TypeAlias

from colomoto_classifier.attractors.reduction import Reduced
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.masks import Masks, gates_under
from colomoto_classifier.logic.progress import report
from colomoto_classifier.logic.solver import Encoding, Solver

_WALKERS = 8192
_SWEEPS = 48
_ROUNDS_WITHOUT_GAIN = 3

Values: TypeAlias = dict[Literal, bool]


def unconfirmed(
    network: Reduced,
    bits: Sequence[Literal],
    inputs: Sequence[Literal],
    start: Literal,
    targets: Sequence[Values],
) -> list[Values]:
    """Return the trap spaces, each given by its fixed values, that no walk from a start enters.

    Only `bits` move. Each target fixes the inputs, to values that some start state has.
    """
    starts, coin = _Starts(network, [*bits, *inputs], start), random.Random(0)
    pending, failures = list(targets), 0
    while pending and failures < _ROUNDS_WITHOUT_GAIN:
        report("confirming what the start reaches", len(targets) - len(pending), len(targets))
        states = [starts.near(target, inputs) for target in pending]
        entered = _walked(network, bits, states, pending, coin)
        failures = 0 if entered else failures + 1
        pending = [target for k, target in enumerate(pending) if not entered >> k & 1]
    return pending


class _Starts:
    def __init__(self, network: Reduced, bits: Sequence[Literal], start: Literal) -> None:
        self._solver = Solver()
        encoding = Encoding(self._solver, network.circuit)
        encoding.require([start])
        self._literals = dict(zip(bits, encoding.literals(bits), strict=True))
        self._open = [bit for bit in bits if bit not in network.fixed]

    def near(self, target: Values, inputs: Sequence[Literal]) -> Values:
        """Return a start state with the target's inputs, and many of its other values."""
        wanted = {
            b: self._literals[b] * (1 if target[b] else -1) for b in self._open if b in target
        }
        needed = {wanted[bit] for bit in inputs if bit in wanted}
        assumed = set(wanted.values())
        while not self._solver.solve(sorted(assumed)):
            assumed.remove(min(self._solver.core() - needed))
        holding = self._solver.true_literals()
        return {bit: literal in holding for bit, literal in self._literals.items()}


def _walked(
    network: Reduced,
    bits: Sequence[Literal],
    states: Sequence[Values],
    targets: Sequence[Values],
    coin: random.Random,
) -> int:
    """Return the targets that a walk from their state enters, as a bit mask."""
    size = len(targets)
    width = size * max(4, _WALKERS // size)
    everyone = (1 << width) - 1
    # Walker k heads for target k modulo their number.
    repeat = everyone // ((1 << size) - 1)

    def having(rows: Sequence[Values], bit: Literal, value: bool) -> int:
        return repeat * sum(1 << k for k, row in enumerate(rows) if row.get(bit) == value)

    def chance(halvings: int) -> int:
        return reduce(and_, (coin.getrandbits(width) for _ in range(halvings)))

    masks = Masks(everyone)
    masks.update({bit: having(states, bit, True) for bit in states[0]})
    wanted = {bit: (having(targets, bit, False), having(targets, bit, True)) for bit in bits}
    gates = {bit: gates_under(network.circuit, [network.rules[bit]]) for bit in bits}
    # Races need some bits to be far slower than others, so each walker has its own slow ones.
    quick = {bit: (~chance(3), chance(1) & (chance(2) | everyone >> width // 2)) for bit in bits}

    def wrong(bit: Literal) -> int:
        return wanted[bit][0] & masks.of[bit] | wanted[bit][1] & masks.of[-bit]

    order, entered = list(bits), 0
    for _ in range(_SWEEPS):
        coin.shuffle(order)
        seldom = chance(3)
        for bit in order:
            masks.evaluate(gates[bit])
            (towards, away), is_wrong, turn = quick[bit], wrong(bit), chance(1)
            moves = (is_wrong & towards | ~is_wrong & away | seldom) & turn
            masks.set(bit, masks.of[bit] ^ (masks.of[bit] ^ masks.of[network.rules[bit]]) & moves)
        arrived = everyone ^ reduce(or_, map(wrong, bits))
        span = width // size
        while span > 1:
            span = (span + 1) // 2
            arrived = (arrived | arrived >> span * size) & (1 << span * size) - 1
        if (entered := entered | arrived).bit_count() == size:
            break
    return entered
