import random

import pytest

import colomoto_classifier as cc
from tests.readers.documents import folder_of
from tests.readers.semantics import truth_table

CLAUSES = [("c", ["a"]), ("d", ["!c"]), ("c", ["a", "!b"]), ("d", ["b", "c"]), ("c", ["d"])]
NEW = [f"{target}<-{'+'.join(factors)}" for target, factors in CLAUSES]
OLD = [f"{'+'.join(factors)}={target}" for target, factors in CLAUSES]


def load(tmp_path, text):
    return cc.load(folder_of(tmp_path, {"networks.csv": text}) / "networks.csv")


@pytest.mark.parametrize(
    ("titles", "separator"), [(NEW, ","), (OLD, ","), (NEW, ";"), ([f'"{t}"' for t in NEW], "\t")]
)
def test_each_row_is_the_network_of_its_clauses(tmp_path, titles, separator):
    rng = random.Random(0)
    rows = [[rng.randint(0, 1) for _ in CLAUSES] for _ in range(40)]
    lines = [["index", *titles, "mse", "size"], *([7, *row, 0.25, 3] for row in rows)]

    models = load(tmp_path, "\n".join(separator.join(map(str, line)) for line in lines))

    assert models.names == tuple(map(str, range(40)))
    assert (list(models.components), models.inputs) == (["c", "d", "a", "b"], ("a", "b"))
    for row, model in zip(rows, models, strict=True):
        for state, found in truth_table(model._network):
            holding = {
                target
                for (target, factors), is_in in zip(CLAUSES, row, strict=True)
                if is_in and all(state[f.lstrip("!")] != f.startswith("!") for f in factors)
            }
            assert found == state | {target: int(target in holding) for target in "cd"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("b<-a,c<-b\n1,0\n1,2", "line 3: a clause is 0 or 1, not '2'"),
        ("b<-a,c<-b\n1,0\n1", "line 3 has 1 cells, for 2 columns"),
        ("b<-a,c<-b\n1,0,1", "line 2 has 3 cells"),
        ("b<-a,c<-b,c<-a+\n1,0,1", "line 1: expected a clause"),
    ],
)
def test_errors(tmp_path, text, cause):
    with pytest.raises(cc.ClassifierError, match=f"networks.csv: {cause}"):
        load(tmp_path, text)


@pytest.mark.parametrize("text", ["b<-a\n4E<-b", "b=a\n4E=b", "b<-a"])
def test_rules_in_the_same_notation_are_one_model(tmp_path, text):
    assert isinstance(load(tmp_path, text), cc.Model)


def test_it_is_no_member_of_another_ensemble(tmp_path):
    folder_of(tmp_path, {"a.bnet": "b, a", "networks.csv": "b<-a\n1\n0"})
    for source in (tmp_path, [tmp_path / "networks.csv"]):
        with pytest.raises(cc.ClassifierError, match="load it on its own"):
            cc.load(source)
