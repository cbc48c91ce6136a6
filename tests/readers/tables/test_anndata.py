import sys

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import colomoto_classifier as cc
from colomoto_classifier.cli import main
from colomoto_classifier.readers.given.tables import read_new_rows
from colomoto_classifier.readers.tables.source import read_table

anndata = pytest.importorskip("anndata")

LEVELS = np.array([[0, 0, 1], [0, 1, 1], [1, 0, 0], [1, 1, 3]], dtype=np.float32)


def cells(matrix):
    obs = pd.DataFrame({"type": pd.Categorical(list("TTTB")), "depth": 0.5}, index=list("wxyz"))
    return anndata.AnnData(matrix, obs, pd.DataFrame(index=["CD19", "CD79A", "LYZ"]))


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_matrix, sparse.csc_array])
def test_dense_and_sparse(form):
    data = cells(form(LEVELS))
    (classifier,) = cc.classify_table(data, "type", exclude="LYZ")
    assert classifier.components == ("CD19", "CD79A")
    assert classifier.predict(data).to_dict() == {"w": "T", "x": "T", "y": "T", "z": "B"}
    assert cc.classify_table(data[2:], "type", include="CD79A").count() == 1


def test_a_backed_file(tmp_path):
    with anndata.settings.override(allow_write_nullable_strings=True):
        cells(sparse.csr_matrix(LEVELS)).write_h5ad(tmp_path / "cells.h5ad")
    data = anndata.read_h5ad(tmp_path / "cells.h5ad", backed="r")
    assert cc.classify_table(data, "type", include=["CD79A", "CD19"]).count() == 1


def test_only_the_candidates_are_made_dense():
    data = anndata.AnnData(sparse.eye(2000, 30_000, format="csr"))
    data.obs["type"] = ["a"] + ["b"] * 1999
    with pytest.raises(cc.ClassifierError, match="keep only the candidate markers"):
        cc.classify_table(data, "type")
    (classifier,) = cc.classify_table(data, "type", include=["0", "1"])
    assert classifier.predict(data).tolist() == data.obs["type"].tolist()


@pytest.mark.parametrize(
    ("data", "label", "options", "cause"),
    [
        (cells(LEVELS), "Type", {}, "obs has no column 'Type'; did you mean 'type'"),
        (cells(LEVELS), "type", {"include": "CD9"}, "did you mean 'CD19'"),
        (cells(LEVELS / 4), "type", {"exclude": "LYZ"}, "'CD19', row y: '0.25' is a continuous"),
        (cells(None), "type", {}, "has no X"),
    ],
)
def test_wrong_input(data, label, options, cause):
    with pytest.raises(cc.ClassifierError, match=cause):
        cc.classify_table(data, label, **options)


def test_masked_cells_are_unknown():
    data = cells(np.ma.masked_array(LEVELS, mask=np.eye(4, 3)))
    assert read_table(data, "type").levels.diagonal().tolist() == [-1, -1, -1]
    assert read_table(data[1:], "type", ignore="CD19").levels[0].tolist() == [-1, 1]


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_matrix])
def test_a_lazy_matrix(form):
    lazy = pytest.importorskip("dask.array").from_array(LEVELS, chunks=2).map_blocks(form)
    assert read_table(cells(lazy), "type").levels.tolist() == LEVELS.tolist()
    assert read_table(cells(lazy), "type", only="LYZ").levels.tolist() == LEVELS[:, 2:].tolist()


def test_labels_and_weights_from_obs():
    data = cells(LEVELS)
    table = read_table(data, "type", weights="depth")
    assert table.components.names == ("CD19", "CD79A", "LYZ")
    assert read_new_rows(table, data[2:]).labels == ["T", "B"]
    assert read_table(data, data.obs["type"][::-1]).labels == table.labels
    assert read_table(data, None).labels == tuple("wxyz")


@pytest.mark.parametrize("form", [np.asarray, sparse.csr_matrix, sparse.csc_matrix])
def test_the_path_of_a_file_goes_in_everywhere(tmp_path, capsys, form):
    with anndata.settings.override(allow_write_nullable_strings=True):
        cells(form(LEVELS)).write_h5ad(path := tmp_path / "cells.h5ad")
    (classifier,) = cc.classify_table(path, "type", exclude="LYZ")
    assert classifier.components == ("CD19", "CD79A")
    assert classifier.predict(str(path)).to_dict() == {"w": "T", "x": "T", "y": "T", "z": "B"}
    assert classifier.score(path) == cc.plan(path, "type").score(path) == 1
    (model := tmp_path / "m.bnet").write_text("CD19, CD19\nCD79A, CD79A\n")
    for arguments in (
        ["table", str(path), "--label", "type"],
        ["find", str(model), "-p", "type", "--states", str(path)],
    ):
        assert main(arguments) == 0
        assert "CD19, CD79A" in capsys.readouterr().out


def test_a_file_that_cannot_be_read(tmp_path, monkeypatch):
    path = tmp_path / "cells.h5ad"
    with pytest.raises(cc.ClassifierError, match=r"cells\.h5ad: no such file"):
        read_table(path, "type")
    path.write_text("type,A\n")
    with pytest.raises(cc.ClassifierError, match="cannot be read as an"):
        read_table(path, "type")
    monkeypatch.setitem(sys.modules, "anndata", None)
    with pytest.raises(cc.ClassifierError, match="pip install anndata"):
        read_table(path, "type")
