import random

from colomoto_classifier.algebra.interpolation import point_set, rearranged
from colomoto_classifier.algebra.sets import Sets


def test_rearranging_moves_copies_and_negates_every_point():
    rng = random.Random(0)
    for _ in range(50):
        points = {tuple(rng.choices((0, 1), k=4)) for _ in range(rng.randint(1, 12))}
        sources = rng.sample([0, 1, 2, 3, *rng.choices(range(4), k=2)], 6)
        places = [[place for place in range(6) if sources[place] == bit] for bit in range(4)]
        flipped = rng.sample(range(6), 2)

        moved = rearranged(Sets(4).export(point_set(4, points)), places, flipped)

        assert set(Sets(6).members(moved)) == {
            tuple(place for place in range(6) if point[sources[place]] != (place in flipped))
            for point in points
        }


def test_an_order_with_a_huge_diagram_is_given_up():
    pairs, sets = 30, Sets(60)
    equal_pairs = sets.empty_set
    for first in reversed(range(0, 2 * pairs, 2)):
        equal_pairs = sets.node(first, sets.node(first + 1, equal_pairs, sets.no_set), equal_pairs)
    apart = [[bit // 2 + pairs * (bit % 2)] for bit in range(2 * pairs)]
    assert rearranged(sets.export(equal_pairs), apart, []) is None
