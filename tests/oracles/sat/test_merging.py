from colomoto_classifier.attractors.observing.observe import observe
from colomoto_classifier.oracles.sat.oracle import SatOracle
from colomoto_classifier.questions.observing import read_request
from tests.brute_force import RandomNetwork


def test_merging_keeps_the_states():
    for seed in range(150):
        network = RandomNetwork(seed, multi_valued=seed % 2)
        if not (steady := sorted(state for (state,) in network.attractors("steady_states"))):
            continue
        request = read_request(network.model()._network, "1", "steady_states", None, None)

        patterns = SatOracle(observe(request)).patterns(range(len(network.names)), 1000)

        assert [levels for levels, _ in patterns] == steady, seed
