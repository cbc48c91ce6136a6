"""The tasks behind `check`. They need no ZDD library, so a check starts at once."""

import operator
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import combinations, groupby
from typing import NamedTuple

from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.logic.family import EMPTY_SET, NO_SET, Diagram, Family
from colomoto_classifier.logic.masks import count_disjoint, elements_of, mask_of
from colomoto_classifier.logic.progress import report
from colomoto_classifier.oracles.protocol import Pair, Pairs
from colomoto_classifier.questions.question import Question
from colomoto_classifier.search.closest_pair import closest_pair
from colomoto_classifier.search.deepening import readable_parts
from colomoto_classifier.search.setting import Setting, markers_of, prepare
from colomoto_classifier.search.steps import Inseparable, separable
from colomoto_classifier.search.within_budget.levelwise import CountedPairs


class Verdict(NamedTuple):
    witness: Pair | None
    """Two states that show why the panel is not enough."""
    spare: tuple[int, ...] = ()
    only: Code | None = None
    """The phenotype of all observed states, if they have just one."""


def verify(question: Question, panel: Sequence[int]) -> Iterator[Setting | Verdict]:
    """Yield the setting, then the verdict."""
    setting, oracle = prepare(question)
    yield setting
    if question.one_to_one and (pair := next(filter(None, map(oracle.variation, panel)), None)):
        yield Verdict(pair)
        return
    pairs, markers = oracle.pairs(panel), range(len(panel))
    if (part := _failing_part(pairs, markers, question.tolerate)) is not None:
        agreeing = [panel[marker] for marker in part]
        yield Verdict(closest_pair(oracle, len(question.states.components), agreeing))
        return
    without = ([other for other in markers if other != marker] for marker in markers)
    failing = [_failing_part(pairs, rest, question.tolerate) for rest in without]
    spare = tuple(p for p, part in zip(panel, failing, strict=True) if part is None)
    first, *others = oracle.phenotypes_showing({})
    yield Verdict(None, spare, None if others else first)


def find_additions(question: Question, panel: Sequence[int]) -> Iterator[int | Family]:
    """Yield each size at which no addition mends a failing panel, then the smallest that do."""
    setting, oracle = prepare(question)
    others = [m for m in markers_of(question, setting.groups, oracle) if set(m).isdisjoint(panel)]
    members = [*others, *((position,) for position in panel)]
    pairs = oracle.pairs([positions[0] for positions in members])
    varies = question.one_to_one and any(map(oracle.variation, panel))
    if varies or pairs.agreeing_on(range(len(members))):
        yield Family()
        return
    search = _AdditionSearch(pairs, range(len(others), len(members)), question.tolerate)
    try:
        for size in range(1, len(others) + 1):
            report(f"finding additions of size {size}")
            if found := sorted(map(elements_of, search.of_size(size))):
                diagram = Diagram()
                root = _added_to(diagram, found, 0)
                nodes = diagram.variables, diagram.without, diagram.within
                yield Family(Diagram(root, *nodes), tuple(members))
                return
            yield size
    except Inseparable:
        pass
    yield Family()


def _failing_part(pairs: Pairs, markers: Sequence[int], tolerate: int) -> Sequence[int] | None:
    return next(filter(pairs.agreeing_on, readable_parts(markers, tolerate)), None)


class _AdditionSearch:
    """Branch and bound for hitting sets, which asks for a difference set whenever all are hit.

    Sets of markers are bit masks. The panel's markers come last.
    """

    def __init__(self, pairs: Pairs, panel: range, tolerate: int) -> None:
        self._pairs, self._panel, self._tolerate = pairs, panel, tolerate
        self._counted = pairs if isinstance(pairs, CountedPairs) and not tolerate else None
        self._to_hit: list[int] = []

    def of_size(self, size: int) -> Iterator[int]:
        """Yield the additions of this size. There must be no smaller one."""
        return self._completions(0, (1 << self._panel.start) - 1, size, [], 0)

    def _completions(
        self, chosen: int, allowed: int, room: int, missed: list[int], seen: int
    ) -> Iterator[int]:
        """`missed` has those of the first `seen` sets to hit that `chosen` does not."""
        while True:
            missed += [markers for markers in self._to_hit[seen:] if not markers & chosen]
            seen = len(self._to_hit)
            missed = sorted((markers & allowed for markers in missed), key=int.bit_count)
            if (missed and not missed[0]) or count_disjoint(missed) > room:
                return
            if self._counted and room <= 2:
                yield from self._by_counting(self._counted, chosen, allowed, room)
                return
            if not missed:
                if self._is_enough(chosen):
                    yield chosen
                    return
                continue
            if not (options := reduce(operator.and_, missed) if room == 1 else missed[0]):
                return
            bit = options & -options
            allowed ^= bit
            rest = [markers for markers in missed if not markers & bit]
            yield from self._completions(chosen | bit, allowed, room - 1, rest, seen)

    def _by_counting(
        self, pairs: CountedPairs, chosen: int, allowed: int, room: int
    ) -> Iterator[int]:
        """Under a budget, counting all of the last one or two markers beats difference sets."""
        measured = [*self._panel, *elements_of(chosen)]
        for start in combinations(elements_of(allowed), room - 1):
            later = allowed & -1 << max(start, default=-1) + 1
            for last in elements_of(pairs.enough_with_each([*measured, *start], later)):
                yield chosen | mask_of([*start, last])

    def _is_enough(self, chosen: int) -> bool:
        """If it is not, keep what an addition must hit to mend that."""
        for part in readable_parts([*self._panel, *elements_of(chosen)], self._tolerate):
            if (difference := self._pairs.difference_avoiding(part)) is not None:
                size = len(separable(difference, self._tolerate)) - self._tolerate
                self._to_hit += [
                    mask_of(markers)
                    for markers in combinations(difference, size)
                    if max(markers) < self._panel.start
                ]
                return False
        return True


def _added_to(diagram: Diagram, sets: list[list[int]], depth: int) -> int:
    """Return the node for sorted sets of one size, which agree on their first `depth` members."""
    if depth == len(sets[0]):
        return EMPTY_SET
    node = NO_SET
    for marker, group in reversed([(m, list(g)) for m, g in groupby(sets, lambda s: s[depth])]):
        node = diagram.add(marker, node, _added_to(diagram, group, depth + 1))
    return node
