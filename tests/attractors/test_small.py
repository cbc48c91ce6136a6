import pytest

from colomoto_classifier.attractors import small
from colomoto_classifier.attractors.small import SmallNetworks
from tests.brute_force import RandomNetwork


@pytest.mark.parametrize("on", ["steady_states", "attractors"])
def test_the_list_is_that_of_brute_force(on):
    oscillating = 0
    for seed in range(60):
        drawn = RandomNetwork(seed, multi_valued=seed % 2)
        network = drawn.model()._network.copy()
        expected = sorted(
            tuple(sum({1 << level for level in levels}) for levels in zip(*states, strict=True))
            for states in drawn.attractors(on)
        )
        solver, is_steady = SmallNetworks(network), on == "steady_states"

        assert sorted(solver.attractors(network, len(expected), is_steady=is_steady)) == expected
        if expected:
            assert solver.attractors(network, len(expected) - 1, is_steady=is_steady) is None
        oscillating += any(levels.bit_count() > 1 for cube in expected for levels in cube)
    assert (oscillating > 10) == (on == "attractors")


def test_a_rule_with_a_long_dnf_is_left_to_the_circuit(monkeypatch, cell_fate):
    network = cell_fate._network.copy()
    assert len(SmallNetworks(network).attractors(network, 100, is_steady=True)) == 27
    monkeypatch.setattr(small, "MOST_TERMS_OF_A_SMALL_RULE", 1)
    assert SmallNetworks(network).attractors(network, 100, is_steady=True) is None
