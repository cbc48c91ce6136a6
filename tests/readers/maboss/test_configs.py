import json

import pytest

import colomoto_classifier as cc
from colomoto_classifier.cli import main
from tests.readers.documents import folder_of, sbml, species, zipped

BND = "node A {} node X { logic = A; rate_up = @logic ? $up : 0; rate_down = @logic ? 0 : $down; }"
RATES, ON, OFF = "$up = 1; $down = 1;", "A.istate = 1;", "A.istate = 0;"
PLAIN = {"m.bnd": "node A {}", "m.bnet": "A, A", "m.sbml": sbml(species("A", constant="true"))}


def used(model):
    return [path.rpartition("/")[2] for path in model.config]


@pytest.mark.parametrize("name", PLAIN)
def test_the_files_named_after_a_model_count_together(tmp_path, name):
    files = {name: PLAIN[name], "m.cfg": ON, f"{name}.cfg": ON + "discrete_time = 1;", "x.cfg": OFF}
    model = cc.load(folder_of(tmp_path, files) / name)

    assert used(model) == ["m.cfg", f"{name}.cfg"]
    assert model.saved_states == {"initial": {"A": 1}}
    assert f"settings from (2): {tmp_path}/m.cfg" in str(model)


@pytest.mark.parametrize(
    ("second", "cause"), [(OFF, "A has an istate already"), ("$up = 2;", "different values")]
)
def test_they_must_not_contradict_each_other(tmp_path, second, cause):
    folder_of(tmp_path, {"m.bnd": BND, "m.cfg": RATES + ON, "m.bnd.cfg": second})
    with pytest.raises(cc.ClassifierError, match=f"{cause}.*config="):
        cc.load(tmp_path / "m.bnd")
    assert used(cc.load(tmp_path / "m.bnd", config=tmp_path / "m.cfg")) == ["m.cfg"]


@pytest.mark.parametrize("name", PLAIN)
def test_else_the_only_one_that_fits(tmp_path, name):
    others = {"setup.cfg": "[metadata]\nname = $x", "else.cfg": "Z.istate = 1;", "m.cfg": ""}
    folder_of(tmp_path, {name: PLAIN[name], "run.cfg": ON, **others})
    with pytest.warns(cc.ClassifierWarning, match=r"taken from .*run\.cfg"):
        assert cc.load(tmp_path / name).saved_states == {"initial": {"A": 1}}

    folder_of(tmp_path, {"second.cfg": OFF})
    with pytest.raises(cc.ClassifierError, match=r"run\.cfg, .*second\.cfg fits it.*config="):
        cc.load(tmp_path / name)
    assert cc.load(tmp_path / name, config=[]).saved_states == {}


def test_the_cfg_of_another_model_does_not_count(tmp_path):
    folder_of(tmp_path, {"m.bnd": "node A {}", "n.bnd": "", "n.cfg": ON, "o.bnet": "A, A"})
    assert cc.load(tmp_path / "m.bnd").config == ()
    folder_of(tmp_path, {"run.cfg": ON})
    assert cc.load(tmp_path / "o.bnet").config == ()


@pytest.mark.parametrize(
    ("cfg", "cause"), [("$up = 1;", r"no value for \$down"), (RATES + "A.istate = ;", "line 1")]
)
def test_a_spare_one_that_nearly_fits_is_refused(tmp_path, cfg, cause):
    with pytest.raises(cc.ClassifierError, match=rf"run\.cfg.*{cause}"):
        cc.load(folder_of(tmp_path, {"m.bnd": BND, "run.cfg": cfg}) / "m.bnd")


def test_chosen_files_are_read_in_order(tmp_path, capsys):
    folder_of(tmp_path, {"m.bnd": BND, "m.cfg": ON, "wt.cfg": RATES, "ko.cfg": "$up = 0;"})
    model, wt, ko = (str(tmp_path / name) for name in ("m.bnd", "wt.cfg", "ko.cfg"))

    assert cc.load(model, config=[wt, ko]).count_steady_states() == 3
    assert cc.load(model, config=[ko, wt]).count_steady_states() == 2
    assert main(["overview", model, "--config", wt, "--config", ko, "--format", "json"]) == 0
    assert json.loads(capsys.readouterr().out)["config"] == [wt, ko]
    with pytest.raises(cc.ClassifierError, match=r"absent\.cfg: no such file"):
        cc.load(model, config=tmp_path / "absent.cfg")
    with pytest.raises(cc.ClassifierError, match="config must be a path"):
        cc.load(model, config=1)


def test_in_an_archive(tmp_path):
    entries = {"a/m.bnd": BND, "a/m.cfg": RATES + ON, "b/n.bnd": BND, "b/run.cfg": RATES + OFF}
    (tmp_path / "z.zip").write_bytes(zipped(entries))
    with pytest.warns(cc.ClassifierWarning, match=r"in n: .*z\.zip/b/run\.cfg"):
        models = cc.load(tmp_path / "z.zip")

    assert [model.saved_states["initial"] for model in models] == [{"A": 1}, {"A": 0}]
    assert "initial (each its own)" in str(models)
    assert "z.zip/a/m.cfg" in str(models)
