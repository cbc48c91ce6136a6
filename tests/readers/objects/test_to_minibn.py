import mpbn
import pytest
from colomoto.minibn import BooleanNetwork

from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.readers.formats.detection import read_content
from colomoto_classifier.readers.objects.minibn import to_minibn
from colomoto_classifier.readers.source import read_network
from tests.readers.documents import SWITCH, apply, sbml, species, transition
from tests.readers.semantics import truth_table


def test_boolean_network_survives_its_source():
    network = read_network({"b": "!(a & !(c | b))", "a": True, "d": "a & !a"})
    result = to_minibn(network)
    assert list(result) == ["b", "a", "d", "c"]
    reread = BooleanNetwork(result.source())
    for state, targets in truth_table(network):
        assert reread(state) == targets


def test_levels_become_bits_that_move_one_step():
    def bits(state):
        thresholds = {f"{n}_b{k}": int(state[n] >= k) for n in ("Dose", "Gene") for k in (1, 2)}
        return {**thresholds, "Out": state["Out"]}

    network = read_content(SWITCH.encode())
    result = to_minibn(network)
    steady = []
    for state, targets in truth_table(network):
        moved = {n: max(level - 1, min(level + 1, targets[n])) for n, level in state.items()}
        assert result(bits(state)) == bits(moved)
        if state == targets:
            steady.append(frozenset(bits(state).items()))
    fixed_points = mpbn.MPBooleanNetwork(result).fixedpoints()
    assert {frozenset(point.items()) for point in fixed_points} == set(steady)


def test_unreadable_names_are_replaced():
    from pyboolnet.file_exchange import bnet2primes

    network = read_network({"NF-kB": "!NF_kB", "NF_kB": "4E", "4E": "None", "None": "NF-kB"})
    with pytest.warns(ClassifierWarning, match="'NF-kB' is NF_kB_2, '4E' is v_4E, 'None' is v_N"):
        primes = bnet2primes(to_minibn(network).source())
    assert {name: of_one for name, (_, of_one) in primes.items()} == {
        "NF_kB_2": [{"NF_kB": 0}],
        "NF_kB": [{"v_4E": 1}],
        "v_4E": [{"v_None": 1}],
        "v_None": [{"NF_kB_2": 1}],
    }


def with_condition(math, names):
    inputs = "".join(species(name, constant="true") for name in names)
    return read_content(sbml(inputs + species("X"), transition("X", [(1, math)])).encode())


def test_long_chain_becomes_one_wide_operation():
    names = [f"a{number}" for number in range(1500)]
    math = "".join(f"<apply><or/><ci>{name}</ci>" for name in names) + "</apply>" * len(names)
    assert str(to_minibn(with_condition(math, names))["X"]).split("|") == names


def test_rule_that_would_explode_is_refused():
    names = [f"a{number}" for number in range(40)]
    with pytest.raises(ClassifierError, match="the rule of X is too large for minibn"):
        to_minibn(with_condition(apply("xor", *names), names))
