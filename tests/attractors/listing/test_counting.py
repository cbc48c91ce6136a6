from colomoto_classifier.attractors.listing.counting import count_by_bdd
from tests.brute_force import RandomNetwork


def test_against_brute_force():
    for seed in range(200):
        network = RandomNetwork(seed, multi_valued=seed % 2)
        assert count_by_bdd(network.model()._network) == len(network.attractors("steady_states"))
