"""The tasks behind `check`. They need no ZDD library, so a check starts at once."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.limits import LARGEST_SIZE_WITHOUT_TURNS
from colomoto_classifier.logic.family import Family
from colomoto_classifier.logic.masks import elements_of
from colomoto_classifier.logic.progress import report
from colomoto_classifier.oracles.protocol import CountedPairs, Pair, Pairs
from colomoto_classifier.questions.question import Question
from colomoto_classifier.search.find import closest_pair
from colomoto_classifier.search.levelwise import levelwise
from colomoto_classifier.search.lightest import LightestSets
from colomoto_classifier.search.setting import Setting, markers_of, prepare
from colomoto_classifier.search.steps import (
    readable_parts,
)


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
    given = range(len(others), len(members))
    if isinstance(pairs, CountedPairs) and not question.tolerate:
        # Under a budget, counting errors finds small additions far sooner than difference sets do.
        report("finding additions")
        largest = LARGEST_SIZE_WITHOUT_TURNS
        for family, size in filter(None, levelwise(pairs, others, largest, given)):
            if family.count:
                yield family
                return
            yield largest if size is None else size
    found, least = list[list[int]](), 0
    search = LightestSets(pairs, [1] * len(others), question.tolerate, given)
    for size, markers in search.estimates():
        if size > least:
            if found:
                break
            report(f"finding additions of size {size}")
            yield (least := size) - 1
        if markers is not None:
            found.append(elements_of(markers))
    yield Family.of_sets(found, others)


def _failing_part(pairs: Pairs, markers: Sequence[int], tolerate: int) -> Sequence[int] | None:
    return next(filter(pairs.agreeing_on, readable_parts(markers, tolerate)), None)
