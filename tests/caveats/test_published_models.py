"""Right answers on GINsim's published models that would mislead without their account.

The models cannot be redistributed, so these run only where they lie beside the clone.
"""

from pathlib import Path

import pytest

import colomoto_classifier as cc
from tests import spelt_out

FOLDER = Path(__file__).parents[3] / "shared/models"
FATES = ["Proliferation", "Apoptosis", "Growth_Arrest"]
FACTORS = {"Th1": "TBET", "Th2": "GATA3", "Th17": "RORGT", "Treg": "FOXP3"}

pytestmark = pytest.mark.skipif(not FOLDER.is_dir(), reason="the published models are not here")


def published(name):
    return cc.load(FOLDER / f"ginsim/{name}.zginml")


def test_mapk():
    model = published("MAPK_large_19june2013")
    (row,) = spelt_out.screen(model, FATES, mutants="RAS E1", panel=["p38"]).itertuples()
    assert row.panel_works
    assert "cyclic attractors" in row.note
    with pytest.warns(cc.ClassifierWarning, match="Proliferation is 0"):
        found = spelt_out.classify(model, FATES, exclude=FATES)
    assert ["p38"] in found
    assert "2 phenotypes occur" in repr(found)
    assert "RAS E1" in str(model)


def test_the_stimuli_that_tell_mapk_mutants_apart():
    model = published("MAPK_large_19june2013")
    rows = cc.screen(
        model,
        "mutant",
        mutations=[{}, {"p53": 0}, {"PTEN": 0}],
        conditions=model.inputs,
        on="attractors",
        exclude=[*model.inputs, "p53", "PTEN"],
    )
    assert list(rows["count"] > 0) == [True] * 3 + [False] * 13
    assert all("DNA_damage=1" in condition for condition in rows["condition"][:3])
    assert list(rows["size"][:3]) == [2] * 3


def test_t_helper_cells():
    model = published("Frontiers-Th-Full-model-annotated")
    found = cc.classify(
        model,
        FACTORS,
        others="ignore",
        include=["IFNGR", "IL17", "TGFB", "RUNX3", "NFKB", "APC", "TGFB_e"],
    )
    assert "Ignored: " in repr(found)
    with pytest.warns(cc.ClassifierWarning, match=r"left out show the same.*Th2"):
        assert found[0].predict(dict.fromkeys(found[0], 0)) == "Th2"
    media = [f"Th0 & pro_{name}" for name in FACTORS]
    assert cc.classify(model, list(FACTORS), start=media, others="ignore", max_size=3)


def test_metastasis():
    found = spelt_out.classify(FOLDER / "ensembles/invasion_0.bnet", "Metastasis")
    assert "exclude the readouts" in repr(found)


def test_bladder():
    found = spelt_out.classify(published("Bladder_Model"), FATES, tolerate=1, max_size=4)
    assert "without(name)" in repr(found)
    for name in found[0]:
        assert len(found[0].without(name).rules) == 3


def test_phases_of_the_cell_cycle():
    phases = {"G1": "!CycA & !CycB", "S": "CycA & !CycB", "M": "CycB"}
    model = published("Traynard_Boolean_MamCC_Apr2016")
    text = repr(spelt_out.classify(model, phases, on="asynchronous", exclude=["CycA", "CycB"]))
    assert "phases" in text
