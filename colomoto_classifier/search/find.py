"""The task behind `classify`."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.samples import Samples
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
    try:
        if question.method == "groebner":
            yield from groebner(setting.observed, question.measurable, question.max_size)
        else:
            yield from race(oracle, members, question.tolerate, question.max_size)
    except Inseparable as inseparable:
        yield obstacle_of(inseparable, oracle, members, setting.observed)


def obstacle_of(
    inseparable: Inseparable,
    oracle: Oracle,
    members: Sequence[tuple[int, ...]],
    observed: Observed | Samples,
) -> Obstacle:
    measured = frozenset(position for positions in members for position in positions)
    differing = {position for marker in inseparable.difference for position in members[marker]}
    return Obstacle(closest_pair(oracle, len(observed.components), measured - differing), measured)


def closest_pair(oracle: Oracle, components: int, agreeing: Collection[int]) -> Pair:
    """Return a pair that agrees on these positions and differs on few others. One must exist."""
    positions = range(components)
    difference = oracle.pairs(positions).difference_avoiding(agreeing)
    assert difference is not None
    pair = oracle.pairs(positions).agreeing_on(set(positions) - set(difference))
    assert pair
    return pair
