import json
import pickle

import pandas as pd

import colomoto_classifier as cc
from colomoto_classifier.caveats.reading import reading_facts, whole_record, whole_text
from colomoto_classifier.cli import main
from colomoto_classifier.readers.tables.source import read_table

CELLS = pd.DataFrame(
    {
        "sample": ["s1", "s2", "s3"],
        "CD44": ["lo", "hi", "high"],
        "CD3": [0, 1, "n/a"],
        "CD4": [1, 0, 0],
        "dose": 0.5,
        "type": ["naive", "memory", "memory"],
    }
)


def test_the_lines_of_a_summary():
    assert list(map(str, reading_facts(read_table(CELLS, "type", ignore="dose"), [2, 0, 1]))) == [
        "Read 3 rows, 3 markers and 2 phenotypes; ids from 'sample'; 1 column left out; "
        "1 cell unknown ('n/a').",
        "Levels of CD44: lo, high = hi; of CD3, CD4: 0, 1.",
    ]


def test_the_whole_reading(tmp_path):
    CELLS.to_csv(path := tmp_path / "cells.csv", sep=";", index=False)
    table = read_table(path, "type", weights="dose")
    text = whole_text(table)
    assert "cells separated by ';', header in row 1" in text
    assert "  memory [2]\n" in text
    assert "  CD3: 0 [1], 1 [1], unknown [1]\n" in text
    record = json.loads(json.dumps(whole_record(table)))
    assert record["weights"] == "dose"
    assert record["levels"]["CD44"][1] == {"level": "high", "rows": 2, "written": ["hi"]}


def test_the_reading_is_stored():
    found = pickle.loads(pickle.dumps(cc.classify_table(CELLS, "type", exclude="dose")))
    assert found[0]._decoder.observed.table.origin.spellings == {"CD44": {"hi": 1}}


def test_the_subcommand(tmp_path, capsys):
    CELLS.set_index("type").to_csv(path := tmp_path / "cells.csv.gz")
    assert main(["read-table", str(path), "--exclude", "dose"]) == 0
    assert capsys.readouterr().out.startswith("Read 3 rows, 3 markers and 2 phenotypes (the row")
    assert main(["read-table", str(path), "--include", "CD4", "--format", "json"]) == 0
    assert list(json.loads(capsys.readouterr().out)["levels"]) == ["CD4"]
