"""The task behind `classify`."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from colomoto_classifier.oracles.protocol import Oracle, Pair
from colomoto_classifier.questions.question import Question
from colomoto_classifier.search.groebner.method import groebner
from colomoto_classifier.search.race import race
from colomoto_classifier.search.setting import Setting, markers_of, prepare
from colomoto_classifier.search.steps import Inseparable, Milestone


class Obstacle(NamedTuple):
    """Two states that explain why there is no classifier."""

    pair: Pair
    measured: frozenset[int]


def find(question: Question) -> Iterator[Setting | Milestone | Obstacle]:
    """Yield the setting, then ever better answers."""
    setting, oracle = prepare(question)
    yield setting
    members = markers_of(question, setting.groups, oracle)
    measured = frozenset(position for positions in members for position in positions)
    try:
        if question.method == "groebner":
            yield from groebner(setting.observed, question.measurable, question.max_size)
        else:
            yield from race(oracle, members, question.tolerate, question.max_size)
    except Inseparable as inseparable:
        differing = {position for marker in inseparable.difference for position in members[marker]}
        pair = closest_pair(oracle, len(question.states.components), measured - differing)
        yield Obstacle(pair, measured)


def closest_pair(oracle: Oracle, components: int, agreeing: Collection[int]) -> Pair:
    """Return a pair that agrees on these positions and differs on few others. One must exist."""
    positions = range(components)
    difference = oracle.pairs(positions).difference_avoiding(agreeing)
    assert difference is not None
    pair = oracle.pairs(positions).agreeing_on(set(positions) - set(difference))
    assert pair
    return pair
