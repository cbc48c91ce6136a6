import random
import re

import pytest

from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.readers.formats.cnet import read_cnet
from tests.readers.semantics import inputs, truth_table


@pytest.mark.parametrize("cells", ["01", "01-"])
def test_random_tables(cells):
    generator = random.Random(0)
    for _ in range(50):
        columns = generator.sample([1, 2, 3, 4], 3)
        rows = [("".join(generator.choices(cells, k=3)), generator.randrange(2)) for _ in range(9)]
        text = ".v 4\n.n 1 3 {} {} {}\n".format(*columns)
        text += "".join(f"{pattern} {result}\n" for pattern, result in rows)
        network = read_cnet(text + ".n 2 0\n1\n.n 4 1 4\n1 1\n.n 3 0\n0\n.e End\nnotes")
        for state, found in truth_table(network):
            seen = "".join(str(state[f"x{node}"]) for node in columns)
            results = [v for row, v in rows if re.match(row.replace("-", "."), seen)]
            assert found == {"x1": [0, *results][-1], "x2": 1, "x3": 0, "x4": state["x4"]}


@pytest.mark.parametrize(
    ("head", "names", "shown"),
    [
        (".l 2 B\n.l 1 cyclin D", ("cyclin D", "B"), ("cyclin D", "B")),
        ("# 1 = A\n# 2 = B", ("x1", "x2"), ("A", "B")),
        ("# component order:\n# [A, B]", ("x1", "x2"), ("A", "B")),
        (".l 1 wg\n.l 2 wg", ("x1", "x2"), ("wg (x1)", "wg (x2)")),
    ],
)
def test_names(head, names, shown):
    components = read_cnet(f".v 2\n{head}\n.n 1 0\n1\n.n 2 0\n1").components
    assert (components.names, components.display_names) == (names, shown)


def test_rows_after_a_blank_line():
    with pytest.raises(ClassifierError, match="line 6: this row follows a blank line"):
        read_cnet(".v 1\n.n 1 1 1\n1 1\n \n# off\n0 1")
    assert inputs(read_cnet(".v 1\n\n.n 1 1 1\n# on\n1 1\n\n")) == ["x1"]


def test_node_without_inputs_and_rows():
    with pytest.warns(ClassifierWarning, match="BNS would fix them at 0.: size"):
        assert inputs(read_cnet(".v 1\n.l 1 size\n.n 1 0")) == ["size"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (".v 999999999\n.n 1 0", "node 2 of 999999999 has no '.n' line"),
        (".v 1\n.n 1 1 0", "line 2: '0' is no node"),
        (".v 1\n.n 1 2 1", "line 2: 1 inputs are listed, not 2"),
        (".v 1\n.n 1 1 1\n11 1", "line 3: expected a row of 1"),
        (".v 1\n.n 1 1 1\n2 1", "line 3: expected a row of 1"),
        (".v 1\n.n 1 0\n.n 1 0", "line 3: node 1 is defined twice"),
        (".v 1\n.l 1 A\n.l 1 B", "line 3: node 1 has two names"),
        (".v 1\n1 1", "line 2: expected a cnet line"),
    ],
)
def test_errors(text, message):
    with pytest.raises(ClassifierError, match=message):
        read_cnet(text)
