"""`predict`, `--states` and `classify_table` read the same files and cells."""

import pandas as pd
import pytest

import colomoto_classifier as cc
from colomoto_classifier.cli import main
from colomoto_classifier.logic.components import Component, Components
from colomoto_classifier.readers.given.states import read_cubes, read_readings
from tests import spelt_out

AND = {"ATP": "ATP", "RIP1": "RIP1", "out": "ATP & RIP1"}
ROWS = [(0, 0, 0), (0, 1, 0), (1, 0, 0), (1, 1, 1)]
MARKERS = Components([Component("A"), Component("B"), Component("X", 2)])
SPELLINGS = [
    ("0", "1"),
    ("-", "+"),
    ("\N{MINUS SIGN}", " + "),
    ("no", "Yes"),
    ("FALSCH", "WAHR"),
    ("off", "ON"),
    ("low", "high"),
    ("neg", "pos"),
    ("0,0", "1,0"),
]


@pytest.fixture(scope="module")
def panel():
    return cc.check(AND, "out", ["ATP", "RIP1"]).classifier


def saved(folder, words, extra=()):
    lines = [";".join([f"p{n}", *(words[k] for k in row)]) for n, row in enumerate(ROWS)]
    path = folder / "readings.csv"
    path.write_text("\n".join(["sample;ATP;RIP1 ;out", *extra, *lines]), encoding="utf-8")
    return path


@pytest.mark.parametrize("words", SPELLINGS)
def test_one_file_for_all_three(tmp_path, panel, capsys, words):
    path = saved(tmp_path, words)
    assert panel.predict(path).tolist() == [False, False, False, True]
    assert panel.predict(str(path)).tolist() == [False, False, False, True]

    assert main(["find", str(model_file(tmp_path)), "-p", "out", "--states", str(path)]) == 0
    assert "ATP & RIP1" in capsys.readouterr().out
    assert read_cubes(cc.load(AND)._network.components, path) == [
        tuple(1 << level for level in row) for row in ROWS
    ]

    (learnt,) = cc.classify_table(path, "out")
    assert learnt.components == ("ATP", "RIP1")
    low, *_, high = answers = learnt.predict(path).tolist()
    assert answers == [low, low, low, high]
    assert low != high


def model_file(folder):
    (folder / "and.bnet").write_text("".join(f"{name}, {rule}\n" for name, rule in AND.items()))
    return folder / "and.bnet"


@pytest.mark.parametrize("unknown", ["NA", "?", "n/a", "#N/A", " ", "null", None])
def test_unknown_cells(panel, unknown):
    assert panel.predict({"ATP": 0, "RIP1": unknown}) is False
    assert panel.predict({"ATP": "+", "RIP1": unknown}) is cc.NoPrediction.UNDECIDED


@pytest.mark.parametrize(
    ("states", "expected"),
    [
        ([{"A": "+", "B": "-"}], [{0: 0b10, 1: 0b01}]),
        ([{"A": 1, "B": "-"}], [{0: 0b10, 1: 0b11}]),
        ([{"A": "+", "B": 1}, {"A": "-", "B": "-"}], [{0: 0b10, 1: 0b10}, {0: 0b01, 1: 0b11}]),
        (["---"], [{0: 0b11, 1: 0b11, 2: 0b111}]),
        ([{"X": "+"}, {"X": "-"}], [{2: 0b110}, {2: 0b001}]),
        ([{"X": "+"}, {"X": "++"}], [{2: 0b010}, {2: 0b100}]),
        ([{"sample": "p1", " A": "on"}], [{0: 0b10}]),
    ],
)
def test_a_dash_is_judged_by_the_other_cells(states, expected):
    assert read_readings(MARKERS, range(3), states) == expected


def test_dashes_without_any_level_are_readings_but_no_states():
    states = [{"A": "-", "B": "-", "X": "*"}]
    with pytest.warns(cc.ClassifierWarning, match="'-' is read as 0 for A, B"):
        assert read_readings(MARKERS, range(2), states) == [{0: 0b01, 1: 0b01}]
    with pytest.raises(cc.ClassifierError, match="whether '-' means off or free"):
        read_cubes(MARKERS, states)


@pytest.mark.parametrize("cell", ["-", None])
def test_a_dict_without_any_value_is_refused(cell):
    states = [{"A": 0, "B": 1, "X": 2}, dict.fromkeys("ABX", cell)]
    with pytest.raises(cc.ClassifierError, match="given state 2: it has no value"):
        read_cubes(MARKERS, states)
    assert read_cubes(MARKERS, [states[0], dict.fromkeys("ABX", "*"), {}])[1:] == [(3, 3, 7)] * 2


def test_readings_of_other_components_only(panel):
    with pytest.warns(cc.ClassifierWarning, match="no column for ATP, RIP1, which counts as not"):
        answers = panel.predict(pd.DataFrame({"out": [0, 1]}))
    assert answers.tolist() == [cc.NoPrediction.UNDECIDED] * 2


def test_ranges_tell_oscillating_from_missing():
    ranged = Component("A", 2, level_names=("off", "oscillating", "on"), ranges=(1, 3, 2))
    cells = ["*", "NA", "?", "+", "-", "oscillating", "off"]
    read = read_readings(Components([ranged]), [0], pd.DataFrame({"A": cells}))
    assert [reading[0] for reading in read] == [0b010, 0b111, 0b111, 0b100, 0b001, 0b010, 0b001]


def test_named_levels():
    named = Components([Component("A", 1, level_names=("none", "mild"))])
    cells = [None, "None", "NONE ", "-", "mild"]
    read = read_readings(named, [0], [{"A": cell} for cell in cells])
    assert [reading[0] for reading in read] == [0b11, 0b01, 0b01, 0b11, 0b10]
    with pytest.raises(cc.ClassifierError, match="'-' is no level of A"):
        read_readings(Components([Component("A", 1, level_names=("+", "++"))]), [0], {"A": "-"})


@pytest.mark.parametrize("words", SPELLINGS[:2])
@pytest.mark.parametrize("row", ["-;-;-;-", "---;---;---;---", ";(mM);(a.u.);(class)"])
def test_a_row_of_units_or_dashes_is_no_state(tmp_path, panel, words, row):
    path = saved(tmp_path, words, [row])
    for read in panel.predict, lambda path: cc.classify(AND, "out", on=path):
        with pytest.raises(cc.ClassifierError, match="row 2"):
            read(path)
    with pytest.raises(cc.ClassifierError, match="row 2"):
        cc.classify_table(path, "out")


@pytest.mark.parametrize("cell", ["-", None, "NA"])
def test_a_state_without_any_value_is_refused(cell):
    frame = pd.DataFrame([(cell,) * 3, *ROWS], columns=list(AND))
    with pytest.raises(cc.ClassifierError, match="given state 1: it has no value"):
        cc.classify(AND, "out", on=frame)


@pytest.mark.parametrize("header", ["id", "Unnamed: 0", "mouse"])
def test_id_columns_among_given_states(header):
    frame = pd.DataFrame(ROWS, columns=list(AND))
    frame.insert(0, header, ["m1", "m2", "m3", "m4"])
    assert spelt_out.classify(AND, "out", on=frame).count() == 2


def test_columns_under_another_name(panel):
    frame = pd.DataFrame({"ATP": [1, 1], "RIP1": [0, 1], "dose": [0.5, 1.5]})
    assert panel.predict(frame.rename(columns={"RIP1": "RIP1 "})).tolist() == [False, True]
    for wrong, cause in [
        (frame.rename(columns=str.lower), r"ATP \(is it 'atp'\?\), RIP1 \(is it 'rip1'\?\)"),
        (frame.rename(columns={"ATP": "Atp"}).iloc[0], "is it 'Atp'"),
        (frame.rename(columns={"RIP1": "RIPK1"}), "is it 'RIPK1'"),
        (frame.rename(columns={"ATP": "ATP (luciferase)"}), "is it 'ATP .luciferase.'"),
        (frame.T, r"in rows \(ATP, RIP1\)"),
        (frame.T.reset_index(names="gene"), "transpose"),
        (frame[["dose"]], "no column for ATP, RIP1; the columns are 'dose'"),
    ]:
        with pytest.raises(cc.ClassifierError, match=cause):
            panel.predict(wrong)
    assert not panel.predict(frame.rename(columns={"RIP1": "RIPK1"}).assign(RIP1=None)).any()
    with pytest.warns(cc.ClassifierWarning, match="RIP1, which counts as not measured"):
        assert not panel.predict(frame[["ATP", "dose"]]).any()
    assert panel.predict(frame[["ATP"]] - 1).tolist() == [False, False]


def test_transposed_given_states():
    with pytest.raises(cc.ClassifierError, match="transpose"):
        cc.classify(AND, "out", on=pd.DataFrame(ROWS, columns=list(AND)).T)


def test_a_summary_or_a_footnote_is_no_state(tmp_path, panel):
    frame = pd.DataFrame(ROWS, list("pqrs"), list(AND))
    for name, cells, cause in [("Max", [1, 1, 1], "summary"), ("* by blot", [None] * 3, "note")]:
        wrong = pd.DataFrame([*ROWS[:2], cells, *ROWS[2:]], ["p", "q", name, "r", "s"], list(AND))
        wrong.to_csv(path := tmp_path / "states.csv")
        for states in wrong, wrong.reset_index(names="sample"), path:
            for read in panel.predict, lambda on: cc.classify(AND, "out", on=on, include=list(AND)):
                with pytest.raises(cc.ClassifierError, match=cause):
                    read(states)
    assert panel.predict(frame.rename(index={"r": "ALL"})).tolist() == [False, False, False, True]


def test_ticks_among_readings(panel):
    ticks = pd.DataFrame({"ATP": ["+", None, "+"], "RIP1": [None, "+", "+"]})
    with pytest.raises(cc.ClassifierError, match="empty cells but no negative value"):
        panel.predict(ticks)
    assert panel.predict(ticks.fillna("-")).tolist() == [False, False, True]
    assert panel.predict(ticks.fillna("NA")).tolist()[0] is cc.NoPrediction.UNDECIDED
    along_a_plan = pd.DataFrame({"ATP": [0, 0, 1], "RIP1": [None, None, 1]})
    assert panel.predict(along_a_plan).tolist() == [False, False, True]
