import random
from itertools import combinations

from colomoto_classifier.algebra.hitting_sets import also_hitting, hitting_sets
from colomoto_classifier.algebra.sets import Sets

SIZE = 9


def finish(steps):
    try:
        while True:
            next(steps)
    except StopIteration as end:
        return end.value


def by_enumeration(targets):
    subsets = (set(s) for size in range(SIZE + 1) for s in combinations(range(SIZE), size))
    hitting = [subset for subset in subsets if all(subset & target for target in targets)]
    return {tuple(sorted(s)) for s in hitting if not any(other < s for other in hitting)}


def test_both_ways_agree_with_enumeration():
    rng, sets = random.Random(2), Sets(SIZE)
    for _ in range(60):
        targets = [
            set(rng.sample(range(SIZE), rng.randint(1, 5))) for _ in range(rng.randint(0, 12))
        ]
        family, up_to_three = sets.no_set, sets.empty_set
        for target in targets:
            family = family.union(sets.single(target))
            up_to_three = also_hitting(sets, up_to_three, target, sets.up_to_size(2))
        expected = by_enumeration(targets)

        found = finish(hitting_sets(sets, sets.minimal(family)))

        assert set(sets.members(sets.restore(sets.export(found)))) == expected
        assert set(sets.members(up_to_three)) == {s for s in expected if len(s) <= 3}
