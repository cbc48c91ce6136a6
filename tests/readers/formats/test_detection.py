import pytest

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.ensembles import Sketch
from colomoto_classifier.readers.formats.detection import read_content
from tests.readers.documents import apply, ginml, sbml, species, transition, zipped
from tests.readers.semantics import assert_rules

GINML = ginml(
    """<node id="A" input="true"/><node id="B" basevalue="1"/><edge id="e" from="A" to="B"/>"""
)
ONE_MODEL = {
    "bnet": "# A -> B <- C\nA, A\nB, !A\n",
    "spreadsheet": "sep=;\nGene;Rule\nA;A\nB;!A\n",
    "mnet": "# A, B\nA <- A\nB:1 <- !A\n",
    "aeon": "#position:A:0,0\nA -| B\n$B: !A\n",
    "aeon, rule first": "$B: !A\nA -| B\n",
    "booleannet": "# A, B\nA = B = True\n1: B* = not A\n",
    "equations": "# A* = B\nA\nB = NOT A\n",
    "maboss": "/* A, B */ Node A {}\n// B <- A\nnode B {\n logic = !A;\n}\n",
    "cnet": "# A = B\n.v 2\n.l 1 A\n.l 2 B\n.n 1 1 1\n1 1\n.n 2 1 1\n0 1\n",
    "boolsim": "A -> A\n^A -> B\n",
    "ginml": GINML,
    "sbml": sbml(
        species("A", constant="true") + species("B"), transition("B", [(1, apply("not", "A"))])
    ),
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("kind", ONE_MODEL)
def test_format_is_told_by_content(kind, line_end, encoding):
    network = read_content(ONE_MODEL[kind].replace("\n", line_end).encode(encoding))
    assert_rules(network, A=lambda s: s.A, B=lambda s: not s.A)


def test_archive():
    assert_rules(read_content(zipped({"ginml": GINML})), B=lambda s: not s.A)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"\n<!DOCTYPE html>\n<html><br>", "a web page"),
        (b"<svg/>", "neither SBML-qual nor GINML"),
        (b" \n", "no component"),
        (b"<html><body><p>&lt;sbml&gt;</p></body></html>", "a web page"),
        (b"A\t1\tB\nB\t-1\tC", "SIF"),
        (b"A pp B\nB pp C", "SIF"),
        (b"A,activates,B\nB,inhibits,C", "list of edges"),
        (b"source,target\nA,B\nB,C", "list of edges"),
        (b"A\tY\n0\t0\n1\t1", "truth table"),
        (b"A,Y\nFALSE,TRUE\nTRUE,FALSE", "truth table"),
        (b"0,1\n1,0", "truth table"),
        (b"A B | Y\n0 - | 0\n1 1 | 1", "truth table"),
        (b"00 01\n01 11", "truth table"),
        (b"id,A,B,C\ns1,0.5,1,NA\ns2,0,1,1", "classify_table"),
        (b"CD4,CD8,type\nhigh,low,T\nlow,high,K\nhigh,low,T", "classify_table"),
        (b"cell,CD4,CD8,type\nc1,hi,lo,T helper\nc2,,hi,killer", "classify_table"),
        (b"sample,fate\ns1,dead\ns2,alive", "a table with the columns 'sample, fate'"),
        (b"gene,value\nA,1\nB,0", "a table with the columns"),
        (b'{"Model": {"Variables": [], "Relationships": []}}', "BMA.*from_bma_json"),
        (b"<AnalysisInput><Variables><Variable/></Variables></AnalysisInput>", "from_bma_xml"),
        (b'{\n"A": "!B"\n}', "JSON"),
        (zipped({"xl/workbook.xml": "<workbook/>"}), "TabularQual.*to-sbml"),
        (b"Transitions_ID,Target,Level,Rule\nt1,A,1,B", "TabularQual.*to-sbml"),
        (b"// run\nmax_time = 5;\n$up = 1;", "as its config"),
        (b"A=B\nA+!B=C", "reactions"),
        (b"Some notes on the model", "nor is it .mnet"),
    ],
)
def test_other_content(data, message):
    with pytest.raises(ClassifierError, match=message):
        read_content(data)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("1, 2\n2, 1", ("1", "2")),
        ("targets, factors\n0, 1\n1, 0", ("0", "1")),
        ("A\tnot B\nB\tnot A", ("A", "B")),
        ("A, B=1\nB, A", ("A", "B")),
        ("source, target | source", ("source", "target")),
        ("node, A\nA, node", ("node", "A")),
    ],
)
def test_rules_that_resemble_another_format(text, names):
    assert read_content(text.encode()).components.names == names


def test_the_name_tells_files_of_plain_arrows_apart():
    arrows = b"A -> A\nA -| B"
    assert_rules(read_content(arrows, "model.net"), B=lambda s: not s.A)
    with pytest.raises(ClassifierError, match=r"only arrows.* end in \.net"):
        read_content(arrows, "model.txt")
    with pytest.raises(ClassifierError, match="SIF"):
        read_content(arrows, "model.SIF")
    assert isinstance(read_content(arrows, "model.aeon"), Sketch)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("A,B\nF,T\nT,F", "truth table"),
        ("dose;growth\nlow;high\nhigh;high", "truth table"),
        ("A+B=C\nC=D", "reactions"),
        ("TF,gene\nA,B\nB,C", "list of edges"),
        ("digraph G {\nA -> B;\n}", "list of edges"),
    ],
)
def test_texts_that_would_parse_as_rules(text, cause):
    with pytest.raises(ClassifierError, match=cause):
        read_content(text.encode())


@pytest.mark.parametrize("text", ["X, T\nF, T\nT, F", "Ca2+c=X\nY=X", "CD4+T=X\nY=CD4+T"])
def test_rules_that_resemble_those_texts(text):
    assert len(read_content(text.encode()).components) == 3


@pytest.mark.parametrize(
    "text",
    [
        "Gene1\tGene2\nEGF\tEGFR\nEGFR\tEGFR",
        "EGF,EGFR\nEGFR,RAS",
        "EGF;EGFR\nEGFR;EGF\nEGFR;RAS",
        "EGF EGFR\nEGFR RAS",
        "protein1,protein2,score\nEGF,EGFR,0.9\nEGFR,RAS,0.4",
    ],
)
def test_pairs_of_genes_are_edges(text):
    with pytest.raises(ClassifierError, match="list of edges"):
        read_content(text.encode(), "pairs.txt")


@pytest.mark.parametrize(
    ("text", "location"),
    [
        ("A, B\nB, C", "chain.bnet"),
        ("targets, factors\nA, B\nB, C", "chain.txt"),
        ("A, B\nB, C\nC, A", "ring.txt"),
        ("A, B\nB, C\nA2, A2", "chain.txt"),
    ],
)
def test_rules_that_are_pairs_of_names(text, location):
    assert_rules(read_content(text.encode(), location), A=lambda s: s.B, B=lambda s: s.C)


def test_gitsbe_is_named():
    with pytest.raises(ClassifierError, match="gitsbe"):
        read_content(b"modelname: m\nequation:  A *=  (  B ) and not  ( C )\nmapping: A = x1")
