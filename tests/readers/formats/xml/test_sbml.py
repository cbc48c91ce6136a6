import pytest
from biodivine_aeon import BooleanNetwork

from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.readers.formats.detection import read_content
from tests.readers.documents import apply, sbml, species, transition
from tests.readers.semantics import assert_rules, inputs, max_levels

A = species("A", maxLevel=2, constant="true", initialLevel=1)


def read(all_species, transitions=""):
    return read_content(sbml(all_species, transitions).encode())


def regulator(identifier, **attributes):
    written = "".join(f' qual:{name}="{value}"' for name, value in attributes.items())
    return f'<qual:input qual:qualitativeSpecies="{identifier}"{written}/>'


def test_names_and_labels():
    identifiers = ["s_4EBP", "S_1", "s_A", "A"]
    network = read("".join(species(i, name=f"{i} label", constant="true") for i in identifiers))
    assert network.components.names == ("4EBP", "S_1", "s_A", "A")
    assert network.components.position("S_1 label") == 1


@pytest.mark.parametrize(
    ("terms", "default", "highest", "expected"),
    [
        ([(2, apply("not", apply("eq", "A", 1)))], None, 2, lambda s: 2 * (s.A != 1)),
        ([(0, apply("eq", "A", 2)), (1, apply("eq", "A", 1))], 3, 3, lambda s: [3, 1, 0][s.A]),
        ([(1, apply("geq", "A", 1)), (2, apply("geq", "A", 2))], 0, 2, lambda s: s.A),
        ([(1, apply("eq", "A", 0)), (1, apply("eq", "A", 2))], 0, 1, lambda s: s.A != 1),
        ([], 1, 1, lambda s: 1),
        ([], 0, 1, lambda s: 0),
    ],
)
def test_terms_and_default(terms, default, highest, expected):
    network = read(A + species("X"), transition("X", terms, default))
    assert max_levels(network) == {"A": 2, "X": highest}
    assert_rules(network, X=expected, A=lambda s: s.A)


def test_input_id_stands_for_its_threshold():
    thresholds = regulator("A", id="high", thresholdLevel=2) + regulator("A", id="low")
    math = apply("and", apply("geq", "A", "low"), apply("lt", "A", "high"))
    network = read(A + species("X"), transition("X", [(1, math)], inputs=thresholds))
    assert_rules(network, X=lambda s: s.A == 1)


def test_species_that_nothing_changes_are_inputs():
    with pytest.warns(ClassifierWarning, match="free inputs.*: X, why"):
        network = read(A + species("X") + species("Y", name="why"), transition("Y", []))
    assert inputs(network) == ["A", "X", "Y"]


@pytest.mark.parametrize("prefix", ["q:", ""])
def test_other_prefixes(prefix):
    text = sbml(A + species("X"), transition("X", [(1, apply("eq", "A", 2))]))
    text = text.replace("qual:", prefix).replace("xmlns:qual", "xmlns:q")
    assert_rules(read_content(text.encode()), X=lambda s: s.A == 2)


def test_export_of_aeon():
    model = BooleanNetwork.from_aeon("a -? b\nc -? b\na -| c\n$b: (a ^ c) <=> (a => c)\n$c: !a")
    with pytest.warns(ClassifierWarning, match="free inputs.*: a"):
        network = read_content(model.to_sbml().encode())
    assert_rules(network, b=lambda s: s.c > s.a, c=lambda s: not s.a)


@pytest.mark.parametrize(
    ("transitions", "message"),
    [
        (transition("X", [(1, "<ci>Z</ci>")]), "unknown regulator 'Z' in the rule of X"),
        (transition("X", [], 0, regulator("Z")), "the input 'Z' is no species"),
        (transition("Z", [], 0), "the output 'Z' is no species"),
        (transition("X", [], 2), "X has no level 2"),
        (transition("X", [], 0) + transition("X", [], 1), "two transitions"),
        (transition("X", [], 0, regulator("A", transitionEffect="consumption")), "Petri net"),
    ],
)
def test_errors(transitions, message):
    with pytest.raises(ClassifierError, match=rf"line \d+: .*{message}"):
        read(A + species("X", maxLevel=1), transitions)


def test_species_defined_twice():
    with pytest.raises(ClassifierError, match="'A' is defined twice"):
        read(A + A)


def test_reaction_network_is_refused():
    with pytest.raises(ClassifierError, match="no qualitative species"):
        read_content(
            b'<sbml><model><listOfSpecies><species id="A"/></listOfSpecies></model></sbml>'
        )
