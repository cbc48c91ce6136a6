from itertools import combinations

import pytest

from colomoto_classifier.logic.components import Component
from colomoto_classifier.logic.rule import Bound, Rule
from colomoto_classifier.results.rule_text import rule_template
from tests.brute_force import rule_value


@pytest.mark.parametrize("level_names", [(), (0, 1, 2, 3, 4)])
@pytest.mark.parametrize("negated", [False, True])
def test_every_range_of_levels(negated, level_names):
    component = Component("X", 4, level_names=level_names)
    for low, end in set(combinations(range(6), 2)) - {(0, 5)}:
        bounds = [Bound(0, low, True)] * (low > 0) + [Bound(0, end, False)] * (end < 5)
        text = rule_template(Rule((tuple(bounds),), negated), [component], {}).format("X")
        for level in range(5):
            assert rule_value(text, {"X": level}) == ((low <= level < end) != negated), text
