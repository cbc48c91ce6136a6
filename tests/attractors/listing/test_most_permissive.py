import mpbn
import pytest

import colomoto_classifier as cc
from colomoto_classifier.attractors import frames
from colomoto_classifier.attractors.listing import most_permissive, tasks
from colomoto_classifier.attractors.listing.rows import sorted_rows, to_cubes
from colomoto_classifier.attractors.registry import KINDS
from colomoto_classifier.logic.cubes import levels_in
from colomoto_classifier.model import request_for_listing
from tests.brute_force import RandomNetwork


def listed(model, on, where=None):
    """Run the task here, where it sees what a test has patched."""
    request = request_for_listing(model, on, where, None, None)
    rows = sorted_rows(request.components, list(KINDS[on].listed().rows(request, None)))
    return to_cubes(request.components, rows)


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
        model, attractors = random.model(), random.attractors("attractors")
        steady = random.attractors("steady_states")
        assert as_spans(listed(model, "steady_states")) == spans(steady)
        assert model.count_steady_states() == len(steady)

        cubes = listed(model, "attractors")
        assert cubes == sorted(cubes)
        assert as_spans(cubes) == spans(attractors)
        first_is_on = [one for one in attractors if any(state[0] for state in one)]
        assert as_spans(listed(model, "attractors", random.names[0])) == spans(first_is_on)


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
    switches = cc.load({f"{a}{k}": f"!{b}{k}" for k in range(3) for a, b in ("ab", "ba")})
    monkeypatch.setattr(tasks, "MOST_LISTED_ATTRACTORS", 8)
    assert len(listed(switches, "attractors")) == 8
    monkeypatch.setattr(tasks, "MOST_LISTED_ATTRACTORS", 7)
    with pytest.raises(cc.ClassifierError, match="more than 7 attractors: pass a limit"):
        listed(switches, "attractors")


def test_a_wide_frame_is_limited_by_its_cells(monkeypatch):
    model = cc.load({name: name for name in "ABCDE"})
    monkeypatch.setattr(frames, "MOST_CELLS_OF_A_LIST", 100)
    with pytest.raises(cc.ClassifierError, match="more than 20 steady states"):
        model.steady_states()
    with pytest.warns(cc.ClassifierWarning, match="than the 20 listed"):
        cut = model.steady_states(timeout=60)
    assert (len(cut), cut.attrs["complete"]) == (20, False)
    assert len(model.steady_states(limit=50)) == 32
