"""Which phenotypes some components confuse."""

from collections.abc import Iterator, Sequence

from colomoto_classifier.oracles.protocol import Pair
from colomoto_classifier.oracles.sat.merging import merged, merged_by_small_rules
from colomoto_classifier.oracles.sat.sampler import Sampler
from colomoto_classifier.states.observed import Observed


def confused_pairs(observed: Observed, positions: Sequence[int], tolerate: int) -> Iterator[Pair]:
    """Yield, for each two phenotypes that have them, states that differ on `tolerate` at most."""
    observed = merged_by_small_rules(observed)
    sampler = Sampler(observed)
    if not sampler.solver.solve():
        return
    observed = merged(observed, sampler)
    first = Sampler(observed)
    solver = first.solver
    second = Sampler(observed, solver)
    solver.add([solver.differ(first.code, second.code)])
    differs = [solver.differ(first.bits[position], second.bits[position]) for position in positions]
    solver.add([-solver.more_than(tolerate, differs)])
    while solver.solve():
        pair = first.example(), second.example()
        yield pair
        for one, other in pair, pair[::-1]:
            solver.add([-k for k in (*first.having(one.code), *second.having(other.code))])
