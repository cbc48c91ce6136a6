import pytest
from colomoto_jupyter import tabulate

import colomoto_classifier as cc
from colomoto_classifier.attractors.frames import StateList
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.model import request_for_listing
from colomoto_classifier.worker.limits import Limits
from tests.pigeons import hard_for_solvers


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


def test_high_levels_keep_their_order_and_ranges():
    builder = NetworkBuilder()
    for name in ("dose", "X"):
        builder.declare(name, 40)
    builder.set_rule("dose", [builder.parse(f"dose == {k}") for k in range(1, 41)])
    swings = {39: "X == 40", 40: "X < 40"}
    builder.set_rule("X", [builder.parse(swings.get(k, "0")) for k in range(1, 41)])
    rows = cc.Model(builder.build()).attractors().to_numpy().tolist()
    assert rows == [[dose, (39, 40)] for dose in range(41)]


@pytest.mark.parametrize("method", ["steady_states", "attractors"])
def test_a_list_cut_by_time_says_so_and_keeps_its_rows(cell_fate, method):
    model = cc.load({"out": " | ".join(f"in{k}" for k in range(200))})
    with pytest.warns(cc.ClassifierWarning, match="time limit of 1 s .* may have more"):
        cut = getattr(model, method)(timeout=1, progress=False)
    assert not cut.attrs["complete"]
    assert len(cut) > 0
    assert (cut.pop("out") == cut.max(axis=1)).all()
    assert getattr(cell_fate, method)(timeout=60).attrs["complete"]


def test_with_a_timeout_too_long_a_list_is_cut_not_refused():
    request = request_for_listing(
        cc.load({name: name for name in "ABCD"}), "steady_states", None, None, None
    )
    found = StateList(request, None, Limits(timeout=60))
    found._listing = found._listing._replace(most_rows=5)
    with pytest.warns(cc.ClassifierWarning, match="has more steady states than the 5 listed"):
        assert sum(map(len, found.batches())) == 5
    assert found.stopped


def test_a_list_that_runs_out_of_time_before_any_row():
    with pytest.warns(cc.ClassifierWarning, match="may have more steady states than the 0"):
        assert cc.load(hard_for_solvers()).steady_states(timeout=0.3).shape == (0, 1105)


def test_a_count_that_runs_out_of_time_is_an_error():
    model = cc.load(hard_for_solvers())
    with pytest.raises(cc.ClassifierError, match=r"0\.3 s was reached before the steady states"):
        model.count_steady_states(timeout=0.3)


@pytest.mark.parametrize("options", [{"timeout": 0}, {"timeout": "1"}, {"ranges": "range"}])
def test_bad_options(cell_fate, options):
    with pytest.raises(cc.ClassifierError, match=f"{next(iter(options))} must be"):
        cell_fate.attractors(**options)


def test_ranges_as_text_are_tabulated_and_read_back(tmp_path):
    path = tmp_path / "m.mnet"
    path.write_text("A <- A\nX:1 <- A & X:2\nX:2 <- A & !X:2\nY <- X:2\nZ <- X\n")
    model = cc.load(path)
    frame = model.attractors(ranges="text")
    assert model.attractors()["X"].tolist() == [0, (1, 2)]
    assert tabulate(frame).to_numpy().tolist() == [[0, 0, 0, 0], [1, "1|2", "*", 1]]
    assert frame.iloc[1].astype("int8").tolist() == [1, -1, -1, 1]
    assert [c.components for c in cc.classify(model, "A", on=frame)] == [("A",), ("X",), ("Z",)]
    # A column without any level must not become plain text.
    alone = model.attractors(mutations={"A": 1}, ranges="text")
    assert tabulate(alone).iloc[0].astype("int8").tolist() == [1, -1, -1, 1]
