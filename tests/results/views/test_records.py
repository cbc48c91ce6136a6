"""Frames and exports: chosen columns, time limits, labels and many phenotypes."""

import pytest
from bs4 import BeautifulSoup

import colomoto_classifier as cc
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.results.views import decodings, summary
from colomoto_classifier.results.views.records import SetRows, Wanted
from colomoto_classifier.worker import bar
from tests.stalling import stalling


@pytest.fixture
def stalls(monkeypatch):
    monkeypatch.setattr(decodings, "decode_sets", stalling)


def inputs(number):
    return {f"g{k}": f"g{k}" for k in range(number)}


def cells_of(found):
    rows = BeautifulSoup(found._repr_html_(), "html.parser").find_all("tr")[1:]
    return [row.find_all("td") for row in rows]


def test_columns_can_be_left_out(survival, monkeypatch):
    whole = survival.as_dataframe()
    assert survival.as_dataframe(rule=False).equals(whole.drop(columns="rule"))
    assert survival.as_dataframe(polynomial=False).equals(whole.drop(columns="polynomial"))
    assert survival.to_csv(limit=1, polynomial=False) == "size,components,rule\n1,BCL2,BCL2\n"
    monkeypatch.delattr(decodings, "run")
    assert survival.as_dataframe(rule=False, polynomial=False).equals(whole.iloc[:, :2])
    assert survival.to_latex(polynomial=False).splitlines()[:4] == [
        r"\begin{tabular}{l}",
        r"Components \\",
        r"\hline",
        r"BCL2 \\",
    ]


def test_two_processes_give_the_same_frame(cell_fate, monkeypatch):
    found = cc.classify(cell_fate, ["Apoptosis", "NonACD", "Survival"])
    alone = found.as_dataframe()
    monkeypatch.setattr(decodings, "_FEWEST_TO_SHARE_OUT", 2)
    monkeypatch.setattr(decodings, "_RUN_LENGTH", 1)
    monkeypatch.setattr(decodings, "usable_cores", lambda: 2)
    assert set(decodings._assign_processes(found._answer, [one._positions for one in found])) == {
        0,
        1,
    }
    assert found.as_dataframe().equals(alone)


def test_text_that_outgrows_the_memory_limit_cuts_the_table():
    model = inputs(8) | {f"{name}_{k}": name for name in ["g0", "g1"] for k in range(9)}
    rows = SetRows(cc.classify(model, " | ".join(inputs(8)))._answer, Wanted(rule=False))
    # Rather than fill the memory, count nearly all of it as taken.
    rows._characters = rows._limits.most_bytes() - 20_000
    with pytest.warns(cc.ClassifierWarning, match="PARTIAL TABLE: the memory limit"):
        assert 0 < len(list(rows.read())) < 10


@pytest.mark.usefixtures("stalls")
def test_a_table_cut_by_time_keeps_its_rows_and_says_so(survival):
    with pytest.warns(cc.ClassifierWarning, match="PARTIAL TABLE.*1 s.*after 3 of 84 rows"):
        frame = survival.as_dataframe(timeout=1)
    assert (frame.rule.tolist(), frame.attrs) == (["BCL2", "IKK", "NFkB"], {"complete": False})
    with pytest.warns(cc.ClassifierWarning, match="PARTIAL TABLE"):
        text = survival.to_latex(timeout=1)
    assert "81 more sets" in text
    assert "PARTIAL TABLE" in text


def test_the_time_limit_also_stops_a_list_of_components():
    copies = {f"g{k}_{copy}": f"g{k}_0" for k in range(15) for copy in range(10)}
    found = cc.classify(copies, " & ".join(f"g{k}_0" for k in range(15)))
    with pytest.warns(cc.ClassifierWarning, match="PARTIAL TABLE"):
        text = found.to_csv(limit=10**12, rule=False, polynomial=False, timeout=0.05)
    assert text.splitlines()[1] == f'15,"{", ".join(found[0].components)}"'


@pytest.mark.usefixtures("stalls")
@pytest.mark.filterwarnings("ignore:PARTIAL TABLE")
def test_progress_is_shown_on_request(survival, monkeypatch, capsys):
    monkeypatch.setattr(bar, "SECONDS_BEFORE_A_BAR", 0)
    survival.to_csv(timeout=1, progress=True)
    assert "decoding" in capsys.readouterr().err


def test_a_bad_timeout_is_refused(survival):
    with pytest.raises(cc.ClassifierError, match="timeout must be"):
        survival.as_dataframe(timeout=0)


@pytest.mark.usefixtures("stalls")
def test_a_summary_does_not_wait_for_a_slow_rule(survival):
    rules = [cells[-1].text for cells in cells_of(survival)]
    assert rules[2:4] == ["NFkB", "slow to work out; ask for [3].rules"]


def test_a_long_rule_unfolds_whole(monkeypatch):
    monkeypatch.setattr(summary, "SECONDS_FOR_RULES", 60)
    rule = " & ".join(f"(g{k} | !g{k + 1})" for k in range(0, 24, 2))
    ((*_, cell),) = cells_of(cc.classify(inputs(24), rule))
    assert cell.details.code.text == rule
    assert not cell.details.has_attr("open")


def test_latex_and_summaries_use_labels_and_frames_keep_names():
    builder = NetworkBuilder()
    for name, top, label in [("S_1", 2, "IL-2"), ("S_2", 1, "Ras"), ("S_3", 1, "growth")]:
        builder.declare(name, top, label)
    builder.set_rule("S_3", [builder.parse("S_1 >= 2 & S_2")])
    found = cc.classify(cc.Model(builder.build()), ["S_3"], exclude="S_3")
    assert r"IL-2, Ras & $\mbox{IL-2\_b2} \cdot \mbox{Ras}$ \\" in found.to_latex()
    assert "S_" not in found._repr_html_() + repr(found) + str(found.factored())
    assert found.as_dataframe().polynomial[0] == "S_1_b2*S_2"
    assert found.ranking().label.to_dict() == {"S_1": "IL-2", "S_2": "Ras"}


def test_a_few_attractors_get_a_rule_each_in_a_frame_but_not_in_a_summary():
    found = cc.classify(inputs(2))
    assert found.as_dataframe().rule[0].count("[A") == 4
    assert [cell.text for cell in cells_of(found)[0]] == ["2", "g0, g1"]


def test_millions_of_attractors_are_given_up_on():
    found = cc.classify(inputs(24))
    with pytest.warns(cc.ClassifierWarning, match="over 32 attractors"):
        frame = found.as_dataframe()
    assert frame[["rule", "polynomial"]].isna().all(axis=None)
    with pytest.raises(cc.ClassifierError, match="over 1,024 attractors"):
        _ = found[0].rules


def test_readouts_get_a_rule_for_each_combination_however_many():
    assert len(cc.classify(inputs(11), list(inputs(11)))[0].rules) == 2**11
