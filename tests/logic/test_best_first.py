"""Jumps into a family, against a sorted list and against arithmetic."""

import random
from itertools import product

import pytest

from colomoto_classifier.algebra.sets import Sets
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic import best_first
from colomoto_classifier.logic.best_first import at_indices, ranked
from colomoto_classifier.logic.family import Family


def random_family(rng):
    """Return a family whose variables are not in the order of their members, and its sets."""
    positions, sets = rng.sample(range(14), 14), Sets(7)
    members = tuple(tuple(sorted(positions[2 * v : 2 * v + rng.randint(1, 2)])) for v in range(7))
    chosen = {frozenset(rng.sample(range(7), rng.randint(0, 5))) for _ in range(rng.randint(0, 25))}
    diagram = sets.no_set
    for variables in chosen:
        diagram = diagram.union(sets.single(variables))
    listed = [tuple(sorted(one)) for c in chosen for one in product(*(members[v] for v in c))]
    return Family(sets.export(diagram), members), sorted(listed, key=lambda one: (len(one), one))


def one_of_each(slots, copies):
    sets = Sets(slots)
    members = tuple(tuple(range(slot * copies, (slot + 1) * copies)) for slot in range(slots))
    return Family(sets.export(sets.single(range(slots))), members)


def test_every_index_and_slice_is_that_of_the_list(monkeypatch):
    monkeypatch.setattr(best_first, "_STEPS_OF_A_JUMP", -9)
    rng = random.Random(0)
    for _ in range(40):
        family, listed = random_family(rng)
        assert list(ranked(family, last_first=True)) == listed[::-1]
        assert [at_indices(family, range(i, i + 1))[0] for i in range(len(listed))] == listed
        for _ in range(20):
            ends = [rng.choice([None, rng.randint(-150, 150)]) for _ in range(2)]
            part = slice(*ends, rng.choice([1, -1, 2, 13, -17, 10**30]))
            assert at_indices(family, range(len(listed))[part]) == listed[part]


def test_an_index_past_machine_integers_spells_its_digits():
    family = one_of_each(30, 10)
    for wanted in [range(10**30)[-2:], range(2**63, 2**63 + 300), range(7, 10**30, 10**29 + 12345)]:
        assert at_indices(family, wanted) == [
            tuple(10 * slot + int(digit) for slot, digit in enumerate(f"{index:030}"))
            for index in wanted
        ]


def test_a_slice_that_no_memory_holds_is_refused():
    with pytest.raises(ClassifierError, match="iterate"):
        at_indices(one_of_each(30, 10), range(0, 10**30, 2))


def test_the_smallest_sets_of_each_position():
    rng = random.Random(1)
    for _ in range(60):
        family, listed = random_family(rng)
        sizes = {p: [len(one) for one in listed if p in one] for p in range(14)}
        assert family.smallest_by_component == {
            p: (min(some), some.count(min(some))) for p, some in sizes.items() if some
        }
