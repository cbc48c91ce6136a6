import pytest

import colomoto_classifier as cc


def test_cell_fate(cell_fate):
    assert cell_fate.inputs == ("FADD", "FASL", "TNF")
    assert cell_fate.count_steady_states() == len(cell_fate.steady_states()) == 27


def test_undeclared_inputs_and_odd_names_reach_mpbn_safely():
    model = cc.load({'a"). evil("': "Ca2+", "NF-κB": "!Ca2+"})
    assert model.steady_states().to_numpy().tolist() == [[0, 1, 0], [1, 0, 1]]
    assert model.attractors().equals(model.steady_states())


def test_a_rule_whose_dnf_would_explode():
    wide = " & ".join(f"(a{k} | b{k})" for k in range(30))
    constants = {f"{letter}{k}": letter == "a" for letter in "ab" for k in range(30)}
    assert cc.load({"out": wide} | constants).attractors()["out"].tolist() == [1]


@pytest.mark.parametrize("method", ["steady_states", "attractors"])
def test_a_cut_list_says_so(cell_fate, method):
    with pytest.warns(cc.ClassifierWarning, match="than the 26 listed"):
        cut = getattr(cell_fate, method)(limit=26)
    assert (len(cut), cut.attrs["complete"]) == (26, False)
    assert getattr(cell_fate, method)(limit=27).attrs["complete"]


def test_counting_goes_past_what_can_be_listed():
    model = cc.load({"A": "A & (" + " | ".join(f"in{k}" for k in range(70)) + ")"})
    assert model.count_steady_states() == 2**71 - 1


def test_unknown_example():
    with pytest.raises(cc.ClassifierError, match="choose from cell_fate"):
        cc.example("cellfate")
