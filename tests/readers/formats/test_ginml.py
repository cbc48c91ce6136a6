import random
from itertools import product
from xml.sax.saxutils import quoteattr

import pytest

from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.readers.formats.detection import read_content
from tests.readers.documents import HIGH_THRESHOLD, SWITCH, SWITCH_RULES, ginml
from tests.readers.semantics import assert_rules, inputs, max_levels

REGULATORS = """
    <node id="A" maxvalue="3" input="true"/><node id="B" maxvalue="1" input="true"/>
    <edge id="A_high" from="A" to="X" minvalue="3"/>
    <edge id="A_low" from="A" to="X" minvalue="1" maxvalue="1"/>
    <edge id="B_X" from="B" to="X" sign="negative"/>"""


def read(body):
    return read_content(ginml(body).encode())


def with_rules(rules, attributes=""):
    return read(f'<node id="X" maxvalue="2" {attributes}>{rules}</node>{REGULATORS}')


def value(level, *expressions):
    written = "".join(f"<exp str={quoteattr(text)}/>" for text in expressions)
    return f'<value val="{level}">{written}</value>'


def parameter(level, interactions):
    return f'<parameter val="{level}" idActiveInteractions="{interactions}"/>'


def test_order_levels_labels_and_rules():
    network = read_content(SWITCH.encode())
    assert list(max_levels(network).items()) == [("Dose", 2), ("Gene", 2), ("Out", 1)]
    assert [component.label for component in network.components] == [None, None, "Réponse"]
    assert_rules(network, **SWITCH_RULES)


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        (parameter(2, "A_low"), lambda s: 2 * (s.A in (1, 2) and not s.B)),
        (parameter(1, "A_high:3 B_X#0"), lambda s: s.A == 3 and s.B),
        (parameter(1, "B_X") + parameter(2, "B_X"), lambda s: s.B and not s.A),
        (parameter(1, "A_low A_high"), lambda s: 0),
        (parameter(2, ""), lambda s: 2 * (not s.A and not s.B)),
        (value(1, "A"), lambda s: s.A >= 1),
        (value(1, "A:1"), lambda s: s.A in (1, 2)),
        (value(1, "A#2"), lambda s: s.A == 3),
        (value(1, "!A & B | A:3"), lambda s: (not s.A and s.B) or s.A == 3),
        (value(2, "A:3", "B"), lambda s: 2 * (s.A == 3 or s.B)),
        (value(1, "A") + value(1, "B"), lambda s: s.B),
        (value(1, "A") + value(2, "B"), lambda s: 0 if s.A and s.B else 1 if s.A else 2 * s.B),
        (value(1, "A") + value(0, "B"), lambda s: s.A >= 1 and not s.B),
        (value(1, "B") + parameter(0, "B_X"), lambda s: s.B and s.A >= 1),
    ],
)
def test_parameters_and_expressions(rules, expected):
    assert_rules(with_rules(rules), X=expected)


def test_basal_value_is_no_default():
    assert_rules(with_rules("", 'basevalue="2"'), X=lambda s: 2 * (not s.A and not s.B))


def test_inputs_and_constants():
    network = read('<node id="A" basevalue="1" input="true"/><node id="B" basevalue="1"/>')
    assert inputs(network) == ["A"]
    assert_rules(network, B=lambda s: 1)


def test_ids_are_made_valid_as_whole_tokens():
    network = read(
        f"""<node id="4E" input="true"/><node id="4E-BP" input="true"/>
        <node id="or">{value(1, "4E & !4E-BP | or")}</node>
        <edge from="4E" to="or"/><edge from="4E-BP" to="or"/><edge from="or" to="or"/>"""
    )
    assert network.components.names == ("_4E", "_4E_BP", "or")
    assert_rules(network, **{"or": lambda s: s._4E > s._4E_BP or getattr(s, "or")})


@pytest.mark.parametrize("invalid", ["X", "A:2", "A#3", "A &", "1", "A && B", "A >= 1"])
def test_invalid_expression_is_dropped(invalid):
    with pytest.warns(ClassifierWarning, match="line 4, rule of X"):
        network = with_rules(value(1, invalid, "B"))
    assert_rules(network, X=lambda s: s.B)


def table_model(levels_by_case):
    names = "abcdefgh"
    parameters = "".join(
        parameter(level, " ".join(name for name, on in zip(names, case, strict=True) if on))
        for case, level in levels_by_case.items()
    )
    regulators = (f'<node id="{n}" input="true"/><edge id="{n}" from="{n}" to="X"/>' for n in names)
    return read(f'<node id="X" maxvalue="2">{parameters}</node>{"".join(regulators)}')


def test_random_table_of_parameters():
    rng = random.Random(1)
    table = {case: rng.randrange(3) for case in product((0, 1), repeat=8) if rng.random() < 0.7}
    assert_rules(
        table_model(table), X=lambda s: table.get(tuple(getattr(s, n) for n in "abcdefgh"), 0)
    )


def test_regular_table_of_parameters_gives_a_small_circuit():
    table = {case: 2 for case in product((0, 1), repeat=8) if sum(case) >= 4}
    assert len(table_model(table).circuit.operands) < len(table) / 2


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ('<node id="A"/>\n<edge from="Z" to="A"/>', "line 5: unknown regulator 'Z'"),
        (f'<node id="A">{parameter(1, "Z:A")}</node>', "line 4: unknown regulator"),
        ('<node id="A" basevalue="2"/>', "line 4: a rule of A gives level 2"),
        ('<node id="A" maxvalue="two"/>', "line 4: expected a whole number"),
        ('<node id="A-1"/>\n<node id="A.1"/>', "line 5: 'A_1' is defined twice"),
        ("<node/>", "line 4: <node> has no id"),
        ("", "no component"),
    ],
)
def test_errors(body, message):
    with pytest.raises(ClassifierError, match=message):
        read(body)


def test_state_transition_graph_is_refused():
    with pytest.raises(ClassifierError, match="no regulatory graph"):
        read_content(SWITCH.replace("regulatory", "dynamical").encode())


def test_threshold_above_the_highest_level():
    with pytest.warns(ClassifierWarning, match=r"A on X \(2, read as 1"):
        assert_rules(read_content(HIGH_THRESHOLD.encode()), X=lambda s: s.A)
    text = HIGH_THRESHOLD.replace('minvalue="2"', 'effects="1:positive 2:negative"')
    with pytest.warns(ClassifierWarning, match=r"A on X \(2, never reached"):
        network = read_content(text.replace('"A:X" val', '"A:X:1" val').encode())
    assert_rules(network, X=lambda s: s.A)
