"""What `compare` makes of a sheet, and what it refuses."""

import pandas as pd
import pytest

import colomoto_classifier as cc

MODELS = {
    "and": {"out": "A & B", "Gli": "A", "C": "Gli"},
    "or": {"out": "A | B", "Gli": "A", "C": "Gli"},
}
SHEET = "TR:A,TR:B,DA:ALL,DV:out\n1,0,30,0.9\n0,1,30,0.7\n0,0,30,0.2\n"


@pytest.fixture
def compare(tmp_path):
    def run(text, models=MODELS, **options):
        (path := tmp_path / "results.csv").write_bytes(text.encode())
        return cc.compare(models, path, **options)

    return run


@pytest.mark.parametrize(
    "text",
    [
        SHEET,
        SHEET.replace("\n", ",,\r"),
        SHEET.replace(",", ";").replace(".", ","),
        SHEET.replace("DA:ALL", "DA:out").replace(",30,", ",0.5,"),
        SHEET.replace("TR:A", "TR:A:Stimuli"),
        SHEET.replace(",30,", ",,"),
        SHEET.swapcase().replace("\n", ",a note\n"),
        "ID:x,TR:HeLa:CellLine,TR:A,TR:B,DV:out\na,1,1,0,.9\nb,1,0,1,.7\nc,1,0,0,.2\nd,1,1,1,NA\n",
    ],
)
def test_spellings_of_one_sheet(compare, text):
    fit = compare(text)
    assert fit.errors.to_dict() == pytest.approx({"and": 1.34 / 3, "or": 0.14 / 3})
    assert (fit.best(), fit.best(within=0.5)) == (["or"], ["and", "or"])


def test_the_summary_names_the_survivors_and_the_wrong_readings(compare):
    fit = compare(SHEET + "1,1,30,0.4\n1,1,30,1\n1,1,0,0\n1,1,30,\n", time=30)
    assert repr(fit).splitlines()[:4] == [
        "Of 2 models, [or] fits best, with an error of 0.1 on 5 readings from 4 experiments",
        "No candidate fits every reading. Even the best, [or], gets 1 of 5 wrong: "
        "out in row 5 (A + B) is 0.4, not 1.",
        "Not compared: 1 row at other times.",
        "Not compared: 1 row without any value.",
    ]
    assert list(fit.wrong_readings("and").row) == ["row 2", "row 3", "row 5"]
    assert "fits best" in fit._repr_html_()


def test_data_that_fit_none(compare):
    with pytest.warns(cc.ClassifierWarning, match="THE DATA FIT NONE"):
        fit = compare("TR:A,TR:B,DV:out\n0,0,1\n1,1,0\n")
    assert "FIT NONE" in repr(fit)


def test_the_names_of_the_model_tell_a_stimulus_from_an_inhibitor(compare):
    assert compare("TR:A,TR:Gli,DV:C\n0,1,1\n1,0,0\n").errors.max() == 0
    for title in "Glii", "Gli=0", "Gli:Inhibitors":
        assert compare(f"TR:A,TR:{title},DV:C\n1,1,0\n1,0,1\n").errors.max() == 0
    both = [{"Gl": "A", "Gli": "Gl", "C": rule} for rule in ("Gli", "Gl", "A")]
    with pytest.raises(cc.ClassifierError, match="both Gli and Gl are components"):
        compare("TR:Gli,DV:C\n1,1\n", both)
    plate = cc.design(both, ["A", "Gli", "Gl=0"], include="C")
    levels = plate.expected().groupby("well").C.first().tolist()
    sheet = plate.to_midas().assign(**{"DV:C": levels})
    assert {"TR:Gli:Stimuli", "TR:Gl=0"} < set(sheet)
    assert len(cc.compare(both, sheet).best()) == 1


def test_other_names_for_drugs_and_blots(compare):
    text = "TR:A,TR:GANT61,TR:IFNg,DV:blot,DV:actin\n1,1,1,0,1\n1,0,0,1,1\n"
    fit = compare(text, treatments={"GANT61": "Gli=0"}, include={"blot": "C"})
    assert fit.errors.max() == 0
    assert "No candidate has IFNg" in repr(fit)
    with pytest.warns(
        cc.ClassifierWarning, match="'Gli1i', so it has no effect; did you mean 'Gli'"
    ):
        compare("TR:A,TR:Gli1i,DV:C\n1,1,1\n")


def test_one_cell_line_of_several(compare):
    text = "TR:a:CellLine,TR:b:CellLine,TR:A,TR:B,DV:out\n1,0,1,0,1\n0,1,1,0,0\n"
    assert [compare(text, cell_line=line).best() for line in "ab"] == [["or"], ["and"]]
    assert "1 row of other cell lines" in repr(compare(text, cell_line="a"))
    with pytest.raises(cc.ClassifierError, match="several cell lines: choose one of a, b"):
        compare(text)


def test_each_readout_may_have_its_own_time():
    titles = ["TR:A", "TR:B", "DA:out", "DA:C", "DV:out", "DV:C"]
    frame = pd.DataFrame([[1, 0, 10, 30, 0, 1], [1, 0, 30, 10, 1, 0]], columns=titles)
    assert cc.compare(MODELS, frame, time=30).errors.tolist() == [0.5, 0]


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (SHEET.replace("0.9", "1200"), {}, "'DV:out', row 2: '1200' is outside 0 to 1"),
        (SHEET.replace("0.9", "-0.1"), {}, "outside 0 to 1"),
        (SHEET.replace("0.9", "high"), {}, "no number"),
        (SHEET.replace("0,1,30", "0,50,30"), {}, "row 3: '50' must be 1.*one dose"),
        (SHEET.replace("0,1,30", ",1,30"), {}, "row 3: the empty cell must be 1"),
        (SHEET, {"time": 10}, "no value at time 10: choose one of 30"),
        (SHEET + "0,0,0,0\n", {}, "several times: choose one of 0, 30"),
        (SHEET + "0,0,,0\n", {"time": 30}, "row 5: '0' has no time"),
        (SHEET.replace(",30,", ",,"), {"time": 30}, "gives no time"),
        (SHEET.replace(",30,", ",30 min,"), {}, "is no time"),
        (SHEET.replace("DV:out", "DV:outt"), {}, "'DV:outt'.*did you mean 'out'"),
        (SHEET.replace("TR:A", "A"), {}, "no column of a MIDAS sheet"),
        (SHEET.replace("TR:A", "TR:B"), {}, "twice"),
        ("TR:A,TR:Ai,DV:out\n1,1,1\n", {}, "row 2 has both A and A=0"),
        ("TR:A,DV:out\n1,\n", {}, "no measured value"),
        (SHEET, {"exclude": "out"}, "no column of values"),
        (SHEET, {"treatments": {"drug": "A=0"}}, "no column 'TR:drug'"),
    ],
)
def test_refusals(compare, text, options, cause):
    with pytest.raises(cc.ClassifierError, match=cause):
        compare(text, **options)
