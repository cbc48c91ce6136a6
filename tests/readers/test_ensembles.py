import pickle
import zipfile

import pytest
from colomoto import minibn

import colomoto_classifier as cc
from colomoto_classifier.readers import folders, source
from tests.readers.documents import SWITCH, SWITCH_MUTANTS, sbml, species, zipped
from tests.readers.semantics import truth_table

AND, OR = "out, A & B", "B, B\nout, A | B"
BND = "Node A { rate_up = $up; rate_down = 0; } Node out { logic = A; }"


def rows(model):
    return sorted(model.steady_states()[["A", "B", "out"]].itertuples(index=False, name=None))


def as_folder(place, entries):
    for name, content in entries.items():
        (place / "m" / name).parent.mkdir(parents=True, exist_ok=True)
        (place / "m" / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return place / "m"


def as_zip(place, entries):
    (place / "m.zip").write_bytes(zipped(entries))
    return place / "m.zip"


either = pytest.mark.parametrize("packed", [as_folder, as_zip])


@either
def test_models_in_any_format_beside_the_usual_clutter(packed, tmp_path):
    entries = {
        "run/bn10.bnet": AND,
        "run/bn2.txt": "out* = A or B",
        "run/more/bn3.aeon": "A -> out\nB -| out\n$out: A & !B",
        "README.md": "Three models",
        "LICENSE": "MIT",
        "run/.DS_Store": b"\0\1",
        "__MACOSX/run/._bn2.txt": b"\0\5",
    }
    models = cc.load(packed(tmp_path, entries))
    assert models.names == ("bn2", "bn10", "bn3")
    assert (models.count(), models.inputs) == (3, ("A", "B"))
    assert models.components == {"out": 1, "A": 1, "B": 1}
    assert rows(models["bn10"]) == rows(models[1]) == [(0, 0, 0), (0, 1, 0), (1, 0, 0), (1, 1, 1)]
    assert [rows(model)[1][2] for model in models] == [1, 0, 0]


@either
def test_a_file_that_cannot_be_read_is_named(packed, tmp_path):
    with pytest.raises(cc.ClassifierError, match=r"bad\.bnet: line 1"):
        cc.load(packed(tmp_path, {"a.bnet": AND, "bad.bnet": "out, A &"}))


@either
def test_other_files_are_left_out_with_a_warning(packed, tmp_path):
    with pytest.warns(cc.ClassifierWarning, match=r"left out: figure\.png, run\.py"):
        models = cc.load(
            packed(tmp_path, {"a.csv": AND, "figure.png": b"\x89PNG\0", "run.py": "("})
        )
    assert models.names == ("a",)


@either
@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("b.csv", "targets, factors\nX, (Y"),
        ("b.tsv", "B\tB\nout\t(A & B"),
        ("b.py", "out = A and and B"),
        ("b.html", sbml(species("Z"))[:-20]),
        ("notes.txt", "out* = A or"),
        ("b.json", '{"out": "A & B"}'),
    ],
)
def test_a_broken_model_stops_the_load_whatever_its_suffix(packed, tmp_path, name, text):
    with pytest.raises(cc.ClassifierError, match=name):
        cc.load(packed(tmp_path, {"a.csv": AND, name: text}))


@either
def test_tables_about_the_models_are_left_out(packed, tmp_path):
    tables = {
        "edges.csv": "source,target,sign\nA,out,1\nB,out,1",
        "scores.csv": "model,score\na,0.5",
        "states.csv": "A,B,out\n0,0,0\n1,1,1",
    }
    with pytest.warns(cc.ClassifierWarning, match="left out: edges.csv, scores.csv, states.csv"):
        assert cc.load(packed(tmp_path, {"a.bnet": AND, **tables})).names == ("a",)


@either
def test_companion_files_are_no_models(packed, tmp_path):
    entries = {"model.aeon": "A -? B", "bdd_dump_on.txt": "|3,0,0|", "cells.upp": "death = B;"}
    assert cc.load(packed(tmp_path, entries)).count() == 2


def test_links_to_folders_are_followed_once(tmp_path):
    folder = as_folder(tmp_path, {"a.bnet": AND})
    (folder / "more").symlink_to(as_folder(tmp_path / "elsewhere", {"b.bnet": OR}))
    (folder / "again").symlink_to(folder)
    assert cc.load(folder).names == ("a", "b")


@either
def test_no_model(packed, tmp_path):
    with pytest.raises(cc.ClassifierError, match="holds no model"):
        cc.load(packed(tmp_path, {"README": "soon"}))


@either
def test_maboss_settings_go_with_their_model(packed, tmp_path):
    entries = {"on.bnd": BND, "on.cfg": "$up = 1;", "off.bnd": BND, "off.cfg": "$up = 0;"}
    models = cc.load(packed(tmp_path, entries))
    assert [models[name].count_steady_states() for name in ("on", "off")] == [1, 2]


@either
def test_equal_file_names_keep_their_folders(packed, tmp_path):
    assert cc.load(packed(tmp_path, {"x/a/m.bnet": AND, "x/b/m.bnet": OR})).names == ("a/m", "b/m")


def test_a_warning_comes_once_and_names_its_models(tmp_path):
    slip = "NFkB, nfkb"
    with pytest.warns(cc.ClassifierWarning, match="in a, c: read as free") as caught:
        cc.load(as_zip(tmp_path, {"a.bnet": slip, "b.bnet": "NFkB, 1", "c.bnet": slip}))
    assert len(caught) == 1


def test_ginsim_files_stay_single_models_and_can_be_members(tmp_path):
    zginml = zipped({"ginml": SWITCH, "mutant": SWITCH_MUTANTS})
    (tmp_path / "one.zip").write_bytes(zginml)
    one = cc.load(tmp_path / "one.zip")
    models = cc.load(as_zip(tmp_path, {"a.zginml": zginml, "b.zginml": zginml}))
    assert isinstance(one, cc.Model)
    assert models.mutants == models["b"].mutants == one.mutants
    assert cc.load([one, cc.load(as_folder(tmp_path, {"c.ginml": SWITCH}))[0]]).mutants == ()


def test_limits(tmp_path, monkeypatch):
    monkeypatch.setattr(folders, "MAX_UNPACKED_MEGABYTES", 1)
    with pytest.raises(cc.ClassifierError, match="limit of 1 MB"):
        cc.load(as_zip(tmp_path, {"a.bnet": " " * 600_000, "b.bnet": " " * 600_000}))
    monkeypatch.setattr(source, "MAX_MODELS", 5)
    with pytest.raises(cc.ClassifierError, match="more than the limit"):
        cc.load(iter(lambda: {"A": "A"}, None))
    (tmp_path / "bz.zip").write_bytes(zipped({"a.bnet": AND}, zipfile.ZIP_BZIP2))
    with pytest.raises(cc.ClassifierError, match=r"a\.bnet: its compression"):
        cc.load(tmp_path / "bz.zip")


def test_lists_and_dicts(tmp_path):
    folder = as_folder(tmp_path, {"and.bnet": AND, "or.bnet": OR})
    paths = [folder / "and.bnet", str(folder / "or.bnet")]
    assert cc.load(paths).names == ("and", "or")
    assert sorted(cc.load(folder.glob("*.bnet")).names) == ["and", "or"]
    assert cc.load({"x": str(paths[0]), 7: paths[1]}).names == ("x", "7")
    mixed = [cc.load(paths[0]), {"out": "A | B"}, minibn.BooleanNetwork({"out": "A & B"})]
    assert cc.load(mixed).names == ("model 0", "model 1", "model 2")
    assert rows(cc.load(dict(zip("abc", mixed, strict=True)))["b"]) == rows(cc.load(paths[1]))


@pytest.mark.parametrize(
    "rules", [{"A": "p53.a", "B": "Erk1/2"}, {"A": [[{"B": 0}], [{"B": 1}]], "B": [[], [{}]]}]
)
def test_rules_and_primes_are_one_model(rules):
    assert isinstance(cc.load(rules), cc.Model)


@pytest.mark.parametrize(
    ("models", "message"),
    [
        ([], "no model"),
        ([{"A": "A"}, 3], "model 1 of the list: cannot read"),
        ({"a": {"A": "A"}, "b": "absent.bnet"}, "'b': absent.bnet: no such file"),
        ([{"A": "A"}, {"B": "B"}], "no component is in every model"),
        ([cc.load([{"A": "A"}])], "model 0 of the list: it is an ensemble"),
    ],
)
def test_faults_are_named(models, message):
    with pytest.raises(cc.ClassifierError, match=message):
        cc.load(models)


def test_models_that_do_not_go_together(tmp_path):
    with pytest.raises(cc.ClassifierError, match="level of A is 1 in a and 2 in b"):
        cc.load(as_zip(tmp_path, {"a.bnet": "A, B", "b.mnet": "A:2 <- B"}))
    with pytest.raises(cc.ClassifierError, match="b is partly specified"):
        cc.load(as_zip(tmp_path, {"a.bnet": "A, B", "b.aeon": "B -> A"}))


def test_ids_that_mean_different_things(tmp_path):
    def text(*labels):
        return sbml(
            "".join(species(f"S_{k}", name=x, constant="true") for k, x in enumerate(labels)), ""
        )

    path = as_zip(tmp_path, {"a.sbml": text("TNF", "FAS"), "b.sbml": text("FAS", "IL2", "TNF")})
    with pytest.raises(
        cc.ClassifierError, match=r"S_0 has the label TNF in a and FAS in b.*names="
    ):
        cc.load(path)
    assert list(cc.load(path, names="labels").components) == ["TNF", "FAS"]
    respelt = cc.load(as_zip(tmp_path, {"a.sbml": text("NF-kB"), "b.sbml": text("NFKB")}))
    assert list(respelt.components) == ["S_0"]


def test_the_ensemble_object():
    models = pickle.loads(pickle.dumps(cc.load({"a": {"A": "B"}, "bn7": {"A": "C", "B": "A"}})))
    assert repr(models) == "<Ensemble: 2 models, 2 components in all of them, and 1 more in some>"
    assert (len(models), "a" in models, cc.load(models)) == (2, True, models)
    assert list(models["bn7"].components) == ["A", "B", "C"]
    with pytest.raises(cc.ClassifierError, match="did you mean 'bn7'"):
        models["bn8"]


def test_what_bonesis_yields():
    bonesis = pytest.importorskip("bonesis")
    edges = [("A", "B", {"sign": 1}), ("B", "A", {"sign": -1}), ("A", "A", {"sign": 1})]
    problem = bonesis.BoNesis(bonesis.InfluenceGraph(edges), {"on": {"A": 1}})
    problem.settings["quiet"] = True
    problem.fixed(~problem.obs("on"))
    networks = list(problem.boolean_networks())
    expected = sorted(sorted((s["A"], s["B"]) for s in one.fixedpoints()) for one in networks)
    for given in (
        networks,
        problem.boolean_networks(),
        problem.boolean_networks(extra="configurations"),
    ):
        states = (model.steady_states()[["A", "B"]].values.tolist() for model in cc.load(given))
        assert sorted(sorted(map(tuple, some)) for some in states) == expected
    assert cc.load(problem.diverse_boolean_networks(limit=3)).count() == 3


def test_a_rule_that_members_share_means_in_each_what_it_does_alone(tmp_path):
    texts = {
        "a.bnet": "X, A & true\nA, A",
        "b.bnet": "X, A & true\ntrue, X",
        "c.bnet": "X, A & true",
    }
    folder = as_folder(tmp_path, texts)
    for name, member in zip(texts, cc.load(folder), strict=True):
        assert truth_table(member._network) == truth_table(cc.load(folder / name)._network)
