import re
import shutil
import subprocess

import pytest
from biodivine_aeon import BooleanNetwork

from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.readers.formats.detection import read_content
from colomoto_classifier.readers.formats.format import Loading
from tests.readers.documents import apply, sbml, species, transition
from tests.readers.semantics import assert_rules, inputs, max_levels, truth_table

A = species("A", maxLevel=2, constant="true")


def read(all_species, transitions="", constants=None):
    return read_content(sbml(all_species, transitions).encode(), loading=Loading(constants))


def regulator(identifier, **attributes):
    written = "".join(f' qual:{name}="{value}"' for name, value in attributes.items())
    return f'<qual:input qual:qualitativeSpecies="{identifier}"{written}/>'


def test_names_and_labels():
    identifiers = ["s_4EBP", "S_1", "s_A", "A"]
    network = read("".join(species(i, name=f"{i} label", constant="true") for i in identifiers))
    assert network.components.names == ("4EBP", "S_1", "s_A", "A")
    assert network.components.position("S_1 label") == 1
    assert network.components.positions(["s_4EBP", "s_A", "A"]) == [0, 2, 3]


def test_ids_that_are_numbers_without_their_prefix():
    network = read(species("s_0", constant="true") + species("s_1", constant="true"))
    assert network.components.names == ("0", "1")
    assert network.components.display_names == ("s_0", "s_1")
    assert network.parse("s_0 & !s_1") == network.parse('"0" & !"1"')


def test_fixed_gene():
    gene = species("K", constant="true", initialLevel=2)
    with pytest.warns(ClassifierWarning, match=r"K \(2\).*constants="):
        assert inputs(read(A + gene)) == ["A", "K"]
    assert inputs(read(A + gene, constants="free")) == ["A", "K"]
    fixed = read(A + gene, constants="fixed")
    assert max_levels(fixed) == {"A": 2, "K": 2}
    assert_rules(fixed, A=lambda s: s.A, K=lambda s: 2)


def test_initial_level_that_cannot_be():
    assert inputs(read(species("K", constant="true", initialLevel=-1))) == ["K"]
    with pytest.raises(ClassifierError, match="K cannot be fixed at 2"):
        read(species("K", constant="true", initialLevel=2, maxLevel=1), constants="fixed")


@pytest.mark.parametrize("constants", [None, "fixed", "free"])
def test_knock_out(constants):
    network = read(species("K", constant="true", initialLevel=0, maxLevel=0), constants=constants)
    assert truth_table(network) == [({"K": 0}, {"K": 0}), ({"K": 1}, {"K": 0})]


@pytest.mark.skipif(not shutil.which("Rscript"), reason="needs R with BoolNet")
def test_export_of_boolnet(tmp_path):
    program = """if (!require(BoolNet)) quit(status=77); data(cellcycle)
        net <- fixGenes(cellcycle, c("CycD", "Rb"), c(1, 0))
        toSBML(net, "net.sbml"); saveNetwork(net, "net.bnet")"""
    if subprocess.run(["Rscript", "-e", program], cwd=tmp_path).returncode == 77:
        pytest.skip("needs R with BoolNet")
    exported = read_content((tmp_path / "net.sbml").read_bytes(), loading=Loading("fixed"))
    assert truth_table(exported) == truth_table(read_content((tmp_path / "net.bnet").read_bytes()))


@pytest.mark.parametrize("inner", [apply("geq", "A", 1), "<ci>A</ci>"])
def test_apply_without_an_operator(inner):
    network = read(A + species("X"), transition("X", [(1, f"<apply>{inner}</apply>")], 0))
    assert_rules(network, X=lambda s: s.A >= 1)


@pytest.mark.parametrize("math", ["", "<apply/>", "<apply><apply> </apply></apply>"])
def test_empty_term_is_an_input(math):
    with pytest.warns(ClassifierWarning, match="free inputs.*: X"):
        assert inputs(read(species("X"), transition("X", [(1, math)], 0))) == ["X"]


@pytest.mark.parametrize(
    ("math", "expected"),
    [
        ("<ci>high</ci>", lambda s: s.A == 2),
        (apply("and", "low", apply("not", "high")), lambda s: s.A == 1),
    ],
)
def test_input_id_alone_is_a_condition(math, expected):
    thresholds = regulator("A", id="high", thresholdLevel=2) + regulator("A", id="low")
    network = read(A + species("X"), transition("X", [(1, math)], inputs=thresholds))
    assert_rules(network, X=expected)


def test_multi_valued_input_spelt_out_by_level():
    keeps = [(1, apply("eq", "X", 1)), (2, apply("eq", "X", 2))]
    swaps = [(2, apply("eq", "Y", 1)), (1, apply("eq", "Y", 2))]
    network = read(species("X") + species("Y"), transition("X", keeps) + transition("Y", swaps))
    assert inputs(network) == ["X"]
    assert_rules(network, X=lambda s: s.X, Y=lambda s: [0, 2, 1][s.Y])


def test_sbml_that_went_through_an_html_parser():
    text = sbml(A + species("X"), transition("X", [(1, apply("eq", "A", 2))], 0))
    end = "</qual:listOfQualitativeSpecies>"
    text = text.partition("?>")[2].replace(end, "").replace("</model>", end + "</model>")
    text = re.sub(r"qual:\w+", lambda match: match[0].lower(), text)
    network = read_content(f"<html>\n <body>{text}</body></html>".encode())
    assert_rules(network, X=lambda s: s.A == 2)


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


def test_rule_of_a_constant_species():
    rule = transition("K", [(1, apply("not", "A"))], inputs=regulator("A"))
    with pytest.warns(ClassifierWarning, match="ignored, as they are constant: K"):
        assert inputs(read(A + species("K", constant="true"), rule)) == ["A", "K"]
