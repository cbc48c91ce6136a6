"""A pair of states to show, chosen so that it is easy to read."""

from collections.abc import Collection

from colomoto_classifier.oracles.protocol import Oracle, Pair


def closest_pair(oracle: Oracle, components: int, agreeing: Collection[int]) -> Pair:
    """Return a pair that agrees on these positions and differs on few others. One must exist."""
    positions = range(components)
    difference = oracle.pairs(positions).difference_avoiding(agreeing)
    assert difference is not None
    pair = oracle.pairs(positions).agreeing_on(set(positions) - set(difference))
    assert pair
    return pair
