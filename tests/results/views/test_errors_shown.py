import json

import colomoto_classifier as cc
from tests.tables.test_noisy_tables import CELLS


def text_of(found, form):
    return "".join(found.report(form).output)


def test_every_view_shows_the_errors():
    found = cc.classify_table(CELLS[:-1], "type", max_errors=1)
    assert found.as_dataframe().errors.tolist() == [1, 1]
    assert "{CD19} gets 1 wrong" in repr(found)
    assert "<th>errors</th>" in found._repr_html_()
    assert "CD19 (1 wrong) &" in found.to_latex()
    assert text_of(found, "table").split()[:3] == ["size", "components", "errors"]
    assert json.loads(text_of(found, "json"))["classifiers"][0]["errors"] == 1
    assert json.loads(text_of(cc.check_table(CELLS, "type", "CD19"), "json"))["errors"] == 2


def test_without_a_budget_there_is_no_such_column():
    found = cc.classify_table(CELLS, "type")
    assert "errors" not in found.as_dataframe()
    assert json.loads(text_of(found, "json"))["least_errors"] == 1
