import pandas as pd
import pytest

import colomoto_classifier as cc


def test_a_tie_is_not_decided_in_silence():
    cells = pd.DataFrame({"A": [1, 1, 0, 0, 0, 2, 2], "type": list("BTTTTBB")})
    found = cc.classify_table(cells, "type", max_errors=1)
    assert "Phenotypes tie" in repr(found)
    assert "Phenotypes tie" in repr(cc.check_table(cells, "type", ["A"], max_errors=1))
    assert found[0].predict(cells[2:]).tolist() == list("TTTBB")
    with pytest.warns(cc.ClassifierWarning, match=r"tie.* decides 2 of 7 predictions \(\[T\]\)"):
        assert found[0].predict(cells).tolist() == list("TTTTTBB")
    with_majority = cc.classify_table(pd.concat([cells, cells[:1]]), "type", max_errors=1)
    assert "tie" not in repr(with_majority)
    assert with_majority[0].predict({"A": 1}) == "B"
