import pytest

import colomoto_classifier as cc

TOGGLE = {"A": "!B", "B": "!A", "tick": "A & !tick"}


def test_a_steady_state_keeps_its_name_in_other_questions(cell_fate):
    states = cell_fate.steady_states()
    names = cc.classify(cell_fate)[0].predict(states)
    assert names.nunique() == 27
    assert max(map(len, names)) <= 4
    treated = states[states["TNF"] == 1]
    other = cc.classify(cell_fate, on="attractors", readings="range", where="TNF", exclude="TNF")
    assert list(other[0].predict(treated)) == list(names[treated.index])


def test_millions_of_attractors_are_named_without_a_list():
    rules = {f"in{k}": f"in{k}" for k in range(40)} | TOGGLE
    found = cc.classify(rules, on="attractors")
    assert found.count_by_size() == {41: 2}
    name = found[0].predict(dict.fromkeys(rules, 1) | {"B": 0})
    assert found.attractor(name) == dict.fromkeys(rules, 1) | {"B": 0, "tick": "*"}
    assert "telling apart all attractors" in found._repr_html_()


@pytest.mark.parametrize("name", ["A1", "AZZ", "state 1", "", 3])
def test_an_unknown_name_is_an_error(name):
    with pytest.raises(cc.ClassifierError, match="is named"):
        cc.classify(TOGGLE, on="attractors").attractor(name)


def test_phenotypes_have_no_attractor_names(survival):
    with pytest.raises(cc.ClassifierError, match="without phenotypes"):
        survival.attractor("A0")


def test_the_frame_of_attractors_goes_in_with_a_column_of_names():
    frame = cc.load(TOGGLE).attractors().assign(name=["rest", "cycle"])
    found = cc.classify(TOGGLE, "name", on=frame, readings="range")
    assert found[2].rules == {"rest": "tick == off", "cycle": "tick != off"}
    assert list(found[2].predict(frame)) == ["rest", "cycle"]
