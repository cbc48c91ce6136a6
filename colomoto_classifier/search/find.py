"""The task behind `classify`."""

from collections.abc import Iterator
from typing import NamedTuple

from colomoto_classifier.logic.family import EMPTY_SET, Diagram, Family
from colomoto_classifier.search.groebner.algorithm import Unclassifiable
from colomoto_classifier.search.groebner.method import groebner
from colomoto_classifier.search.oracle import Pair
from colomoto_classifier.search.question import Question, Setting
from colomoto_classifier.search.race import race
from colomoto_classifier.search.steps import Inseparable, Milestone


class Obstacle(NamedTuple):
    """Two states that explain why there is no classifier."""

    pair: Pair
    measured: frozenset[int]


def find(question: Question) -> Iterator[Setting | Milestone | Obstacle]:
    """Yield the setting, then ever better answers."""
    setting, oracle = question.prepare()
    yield setting
    members = question.markers(setting.groups, oracle)
    firsts = [positions[0] for positions in members]
    measured = frozenset(position for positions in members for position in positions)
    if question.method == "groebner":
        try:
            yield from groebner(setting.observed, question.measurable, question.max_size)
        except Unclassifiable:
            # The algebra has decided; the solver only supplies two states to show.
            pair = oracle.pairs(firsts).agreeing_on(range(len(members)))
            assert pair
            yield Obstacle(pair, measured)
        return
    pairs = oracle.pairs(firsts)
    if pair := pairs.agreeing_on(range(len(members))):
        yield Obstacle(pair, measured)
    elif not pairs.agreeing_on(()):
        yield Milestone(Family(Diagram(EMPTY_SET)), None)
    else:
        try:
            yield from race(oracle, pairs, members, question.tolerate, question.max_size)
        except Inseparable as inseparable:
            others = set(range(len(members))) - set(inseparable.difference)
            pair = oracle.pairs(firsts).agreeing_on(others)
            assert pair
            yield Obstacle(pair, measured)
