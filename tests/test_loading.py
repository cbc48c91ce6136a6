import pytest

import colomoto_classifier as cc
from colomoto_classifier.cli import main
from tests.readers.documents import SWITCH, SWITCH_MUTANTS, apply, sbml, species, transition, zipped


@pytest.fixture
def labelled(tmp_path):
    labels = {"S_1": "TNF alpha", "S_2": "twin", "S_3": "twin", "S_4": "S_1"}
    text = sbml(
        "".join(species(i, name=label, constant="true") for i, label in labels.items())
        + species("S_5", name="K", constant="true", initialLevel=1)
        + species("S_6", name="Out"),
        transition("S_6", [(1, apply("and", "S_1", "S_5"))]),
    )
    (tmp_path / "m.sbml").write_text(text)
    return str(tmp_path / "m.sbml")


def test_unique_labels_become_names(labelled):
    by_id = cc.load(labelled, constants="fixed")
    model = cc.load(by_id, names="labels")
    assert list(by_id.components) == [f"S_{k}" for k in range(1, 7)]
    assert list(model.components) == ["TNF alpha", "S_2", "S_3", "S_4", "K", "Out"]
    assert model.labels == {"S_2": "twin", "S_3": "twin", "S_4": "S_1"}
    (only,) = cc.classify(model, "S_6", exclude=["Out"])
    assert only.rule == '"TNF alpha"'


def test_saved_mutants_follow_the_names(tmp_path):
    graph = SWITCH.replace('id="Gene"', 'id="Gene" name="cI"')
    graph = graph.replace('id="Dose"', 'id="Dose" name="UV"')
    (tmp_path / "m.zginml").write_bytes(zipped({"ginml": graph, "mutant": SWITCH_MUTANTS}))
    by_id, by_label = (cc.load(tmp_path / "m.zginml", names=names) for names in ("ids", "labels"))
    for mutant in [*by_id.mutants, "Out [Dose@0]"]:
        expected = by_id.steady_states(mutations=mutant).set_axis(["UV", "cI", "Réponse"], axis=1)
        assert by_label.steady_states(mutations=mutant).equals(expected)
    assert set(by_label._network.saved_mutants["Gene KO"].ranges) == {"cI"}


def test_flags(labelled, capsys):
    assert main(["states", labelled, "--names", "labels", "--constants", "fixed"]) == 0
    header, *rows = capsys.readouterr().out.splitlines()
    assert "TNF alpha" in header
    assert "S_5" not in header
    assert len(rows) == 16


@pytest.mark.parametrize("option", [{"constants": "fixed"}, {"config": "m.cfg"}])
def test_options_for_files_come_too_late_for_a_loaded_model(cell_fate, option):
    for loaded in (cell_fate, [cell_fate], cell_fate.to_minibn()):
        with pytest.raises(cc.ClassifierError, match=f"{next(iter(option))}=.*give its file"):
            cc.load(loaded, **option)


@pytest.mark.parametrize("option", ["names", "constants"])
def test_unknown_choice(option):
    with pytest.raises(cc.ClassifierError, match=f"{option} must be .* not 'label'"):
        cc.load({"A": "A"}, **{option: "label"})
