import mpbn
import pytest

import colomoto_classifier as cc
from colomoto_classifier.logic.cubes import levels_in
from colomoto_classifier.states.listing import most_permissive, tasks, trap_spaces
from colomoto_classifier.states.listing.rows import joined, to_cubes
from colomoto_classifier.states.listing.trap_spaces import all_trap_spaces
from tests.brute_force import RandomNetwork


def spans(attractors):
    """Return each attractor as the levels of each component in it."""
    return sorted([sorted(set(column)) for column in zip(*one, strict=True)] for one in attractors)


def as_spans(cubes):
    return sorted([levels_in(levels) for levels in cube] for cube in cubes)


@pytest.mark.parametrize("most_in_one_search", [1, 4096])
def test_against_brute_force(monkeypatch, most_in_one_search):
    monkeypatch.setattr(most_permissive, "_MOST_IN_ONE_SEARCH", most_in_one_search)
    monkeypatch.setattr(most_permissive, "_INPUTS_IN_A_SPLIT", 1)
    for seed in range(30):
        random = RandomNetwork(seed, multi_valued=seed % 2)
        network, attractors = random.model()._network, random.attractors("attractors")
        steady = random.attractors("steady_states")
        rows = joined(network.components, list(tasks.list_steady_states(network, None)))
        assert as_spans(to_cubes(network.components, rows)) == spans(steady)
        assert list(tasks.count_steady_states(network)) == [len(steady)]

        cubes = all_trap_spaces(network, {}, "")
        assert cubes == sorted(cubes)
        assert as_spans(cubes) == spans(attractors)
        first_is_on = [one for one in attractors if all(state[0] for state in one)]
        assert as_spans(all_trap_spaces(network, {network.bits[0][0]: 1}, "")) == spans(first_is_on)


def test_a_wide_model_equals_the_iterators_of_mpbn():
    rules = {"a": "a", "b": "b", "c": "!c & a | c & !a", "x0": "b & !c"}
    rules |= {f"x{k}": f"!x{k - 1}" for k in range(1, 70)} | {f"k{k}": "0" for k in range(70)}
    model, theirs = cc.load(rules), mpbn.MPBooleanNetwork(rules, boolfunclib="aeon")
    for frame, states in [
        (model.steady_states(), theirs.fixedpoints()),
        (model.attractors(), theirs.attractors()),
    ]:
        ours = frame.to_dict("records")
        assert ours
        assert sorted(ours, key=str) == sorted(({n: s[n] for n in rules} for s in states), key=str)


def test_too_many_attractors_are_refused_without_inputs(monkeypatch):
    switches = cc.load({f"{a}{k}": f"!{b}{k}" for k in range(3) for a, b in ("ab", "ba")})._network
    monkeypatch.setattr(trap_spaces, "MAX_ATTRACTORS", 8)
    assert len(all_trap_spaces(switches, {}, "")) == 8
    monkeypatch.setattr(trap_spaces, "MAX_ATTRACTORS", 7)
    with pytest.raises(cc.ClassifierError, match="more than 7 attractors: ask less"):
        all_trap_spaces(switches, {}, "ask less")
