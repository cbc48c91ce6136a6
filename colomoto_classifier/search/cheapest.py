"""The task behind `cheapest` on a partial result: the best classifiers, without all the others."""

import heapq
import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from colomoto_classifier.logic.best_first import ranked, ranking_weights
from colomoto_classifier.logic.family import Family
from colomoto_classifier.logic.masks import elements_of
from colomoto_classifier.logic.progress import report
from colomoto_classifier.oracles.protocol import Oracle
from colomoto_classifier.questions.question import Question
from colomoto_classifier.search.lightest import LightestSets
from colomoto_classifier.search.setting import Setting, markers_of, prepare

_STEPS_BEFORE_GREEDY = 50


@dataclass(frozen=True)
class Unproved:
    """A cheap minimal classifier, for the case that the search is stopped before it proves one."""

    positions: tuple[int, ...]


def find_cheapest(
    question: Question,
    prices: Mapping[int, int],
    n: int,
    contain: Collection[int],
    avoid: Collection[int],
) -> Iterator[Setting | Unproved | tuple[int, ...]]:
    """Yield the setting, then the positions of the `n` cheapest minimal classifiers in order."""
    setting, oracle = prepare(question)
    yield setting
    members, required = list[tuple[int, ...]](), list[int]()
    for positions in markers_of(question, setting.groups, oracle):
        allowed = [position for position in positions if position not in avoid]
        if wanted := [position for position in allowed if position in contain]:
            required.append(len(members))
        if allowed:
            members.append(tuple(wanted[:1] or allowed))
    if len(required) == len(set(contain)):
        for found in _in_order(question, oracle, members, prices, required):
            yield found
            if not (n := n - isinstance(found, tuple)):
                return


def _in_order(
    question: Question,
    oracle: Oracle,
    members: Sequence[tuple[int, ...]],
    prices: Mapping[int, int],
    required: Sequence[int],
) -> Iterator[Unproved | tuple[int, ...]]:
    """A set of markers stands for its variants: each choice of their interchangeable components."""
    # With the weights of `ranked`, ties fall as they do in a complete result.
    weight_of, firsts = ranking_weights(members, prices), [some[0] for some in members]
    weights = [min(map(weight_of.__getitem__, some)) for some in members]
    search = LightestSets(oracle.pairs(firsts), weights, question.tolerate)
    listing = oracle.pairs(firsts).differences() if required else None
    max_size = len(members) if question.max_size is None else question.max_size
    waiting: list[tuple[int, tuple[int, ...], Iterator[tuple[int, ...]]]] = []

    def variants_of(markers: int) -> Iterator[tuple[int, ...]]:
        return ranked(Family.of_sets([elements_of(markers)], members), prices)

    def queue_next(variants: Iterator[tuple[int, ...]]) -> None:
        for positions in islice(variants, 1):
            weight = sum(map(weight_of.__getitem__, positions))
            heapq.heappush(waiting, (weight, positions, variants))

    def up_to(weight: float) -> Iterator[tuple[int, ...]]:
        while waiting and waiting[0][0] <= weight:
            _, positions, variants = heapq.heappop(waiting)
            yield positions
            queue_next(variants)

    for step, (weight, markers) in enumerate(search.estimates(max_size, required, listing)):
        report("finding the cheapest sets", step)
        greedy = search.greedy(required) if step == _STEPS_BEFORE_GREEDY else None
        if greedy is not None and greedy.bit_count() <= max_size:
            yield Unproved(next(variants_of(greedy)))
        if markers is not None:
            queue_next(variants_of(markers))
        yield from up_to(weight)
    yield from up_to(math.inf)
