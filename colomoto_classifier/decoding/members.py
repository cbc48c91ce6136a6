"""Tasks that say which models or mutants some components get wrong."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.decoding.tasks import oracle_of
from colomoto_classifier.limits import MOST_PHENOTYPES
from colomoto_classifier.logic.progress import report

if TYPE_CHECKING:
    from colomoto_classifier.oracles.members.oracle import MemberOracle


def find_wrong(pickled: bytes, sets: Sequence[tuple[int, ...]]) -> Iterator[list[int]]:
    """Yield the members that each set leaves out, as bit masks."""
    oracle, wrong = _member_oracle(pickled), list[int]()
    for positions in sets:
        report("counting errors", len(wrong), len(sets))
        wrong.append(oracle.wrong(positions))
    yield wrong


def find_lost(pickled: bytes, sets: Sequence[tuple[int, ...]]) -> Iterator[list[set[Code]]]:
    """Yield for each set the phenotypes that only the members which it leaves out have."""
    oracle = _member_oracle(pickled)
    occurring = oracle.phenotypes_without(0, MOST_PHENOTYPES)
    if len(occurring) < MOST_PHENOTYPES:
        wrong = map(oracle.wrong, sets)
        yield [occurring - oracle.phenotypes_without(some, MOST_PHENOTYPES) for some in wrong]


def _member_oracle(pickled: bytes) -> "MemberOracle":
    from colomoto_classifier.oracles.members.oracle import MemberOracle

    oracle = oracle_of(pickled)
    assert isinstance(oracle, MemberOracle)
    return oracle
