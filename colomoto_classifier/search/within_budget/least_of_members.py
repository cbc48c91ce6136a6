"""The task that tells, when no set holds in all models or mutants, how many must be left out."""

from collections.abc import Iterator, Sequence

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.logic.progress import report
from colomoto_classifier.oracles.members.oracle import MemberOracle
from colomoto_classifier.search.within_budget.least import Budget, lower_budgets

# This allows a few seconds of work, as the result is only advice.
_MOST_PANELS = 30_000


def least_budget(
    observed: Observed, positions: Sequence[int], max_size: int | None, tolerate: int
) -> Iterator[Budget]:
    report("finding the least budget of errors")
    assert observed.members
    oracle = MemberOracle(observed, observed.members)
    if not tolerate:
        # One of each group of interchangeable components does for all.
        groups = ([p for p in group if p in positions] for group in oracle.groups())
        positions = [group[0] for group in groups if group]
    yield from lower_budgets(
        oracle.errors(positions),
        max_size,
        tolerate,
        lambda steps, panels: max(steps, panels) <= _MOST_PANELS,
    )
