from fractions import Fraction

import pandas as pd
import pytest

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.tables.source import read_table


def weighed(cells):
    return pd.DataFrame({"w": cells, "A": [0, 1, 1], "fate": list("abb")})


def test_weights_are_exact_and_no_marker(save):
    frame = weighed([0.1, 0, 250])
    for source in frame, save(frame.to_csv(sep=";", decimal=",")):
        for weights in "w", frame["w"]:
            table = read_table(source, "fate", weights=weights)
            assert table.weights == (Fraction(1, 10), 0, 250)
            assert table.components.names == ("A",)
    assert read_table(weighed(["1/3", "1e-2", 2]), "fate", weights="w", only="A").weights == (
        Fraction(1, 3),
        Fraction(1, 100),
        2,
    )


@pytest.mark.parametrize("cell", [-1, None, "heavy", float("inf"), "1e99999999", "1/0", "1,250"])
def test_what_is_no_weight(cell):
    with pytest.raises(ClassifierError, match="column 'w', row 1"):
        read_table(weighed([1, cell, 1]), "fate", weights="w")


def test_some_row_must_weigh():
    with pytest.raises(ClassifierError, match="all weights are 0"):
        read_table(weighed([0, 0, 0]), "fate", weights="w")
