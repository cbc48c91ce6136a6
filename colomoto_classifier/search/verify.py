"""The task behind `check`."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from colomoto_classifier.logic.family import Family
from colomoto_classifier.oracles.protocol import Oracle, Pair, Pairs
from colomoto_classifier.search.closest_pair import closest_pair
from colomoto_classifier.search.deepening import readable_parts
from colomoto_classifier.search.question import Question, Setting
from colomoto_classifier.search.steps import Inseparable
from colomoto_classifier.search.within_budget.turns import by_size
from colomoto_classifier.states.phenotypes import Code


class Verdict(NamedTuple):
    witness: Pair | None
    """Two states that show why the panel is not enough."""
    spare: tuple[int, ...] = ()
    only: Code | None = None
    """The phenotype of all observed states, if they have just one."""


def verify(question: Question, panel: Sequence[int]) -> Iterator[Setting | Verdict | Family]:
    """Yield the setting, the verdict and, if the panel fails, the smallest additions."""
    setting, oracle = question.prepare()
    yield setting
    if question.one_to_one and (pair := next(filter(None, map(oracle.variation, panel)), None)):
        yield Verdict(pair)
        yield Family()
        return
    pairs, markers = oracle.pairs(panel), range(len(panel))
    if (part := _failing_part(pairs, markers, question.tolerate)) is not None:
        agreeing = [panel[marker] for marker in part]
        yield Verdict(closest_pair(oracle, len(question.states.components), agreeing))
        yield _smallest_additions(question, setting, oracle, panel)
        return
    without = ([other for other in markers if other != marker] for marker in markers)
    failing = [_failing_part(pairs, rest, question.tolerate) for rest in without]
    spare = tuple(p for p, part in zip(panel, failing, strict=True) if part is None)
    first, *others = oracle.phenotypes_showing({})
    yield Verdict(None, spare, None if others else first)


def _failing_part(pairs: Pairs, markers: Sequence[int], tolerate: int) -> Sequence[int] | None:
    return next(filter(pairs.agreeing_on, readable_parts(markers, tolerate)), None)


def _smallest_additions(
    question: Question, setting: Setting, oracle: Oracle, panel: Sequence[int]
) -> Family:
    others = [m for m in question.markers(setting.groups, oracle) if set(m).isdisjoint(panel)]
    members = [*((position,) for position in panel), *others]
    pairs = oracle.pairs([positions[0] for positions in members])
    if pairs.agreeing_on(range(len(members))):
        return Family()
    steps = by_size(pairs, members, question.tolerate, None, given=range(len(panel)))
    try:
        return next((step.family for step in steps if step and step.family.count), Family())
    except Inseparable:
        return Family()
