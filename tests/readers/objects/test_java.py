"""These tests start the real GINsim program."""

import contextlib
import importlib
import shutil

import pytest

import colomoto_classifier as cc
from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.readers.objects.minibn import to_minibn
from colomoto_classifier.readers.source import read_network
from tests.readers.documents import HIGH_THRESHOLD, SWITCH_RULES, switch_archive
from tests.readers.semantics import assert_rules, inputs, max_levels, targets, truth_table

pytestmark = pytest.mark.skipif(
    not shutil.which("GINsim"), reason="needs the GINsim program: conda install -c colomoto ginsim"
)


@pytest.fixture(scope="module")
def ginsim(tmp_path_factory):
    # The JVM writes a log into the folder that it starts in.
    with contextlib.chdir(tmp_path_factory.mktemp("java")):
        return importlib.import_module("ginsim")


@pytest.fixture(scope="module")
def biolqm(ginsim):
    return importlib.import_module("biolqm")


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "switch.zginml"
    path.write_bytes(switch_archive())
    return str(path)


@pytest.fixture
def model(ginsim, path):
    return ginsim.to_biolqm(ginsim.load(path))


def test_graph_equals_its_file(ginsim, path):
    live, saved = read_network(ginsim.load(path)), read_network(path)
    assert_rules(live, **SWITCH_RULES)
    assert list(live.components) == list(saved.components)
    assert saved.saved_mutants.items() <= live.saved_mutants.items()
    assert live.saved_mutants == {**dict(saved.mutant_aliases), **saved.saved_mutants}
    assert live.saved_states == saved.saved_states != {}
    assert inputs(live) == inputs(saved) == ["Dose"]


def test_graph_with_a_threshold_above_the_highest_level(ginsim, tmp_path):
    path = tmp_path / "high.ginml"
    path.write_text(HIGH_THRESHOLD)
    with pytest.warns(ClassifierWarning, match="threshold"):
        saved = read_network(path)
    assert truth_table(read_network(ginsim.load(str(path)))) == truth_table(saved)


def test_model_and_graph_made_from_it(biolqm, model):
    for source in (model, biolqm.to_ginsim(model, ensure_layout=False)):
        network = read_network(source)
        assert list(max_levels(network).items()) == [("Dose", 2), ("Gene", 2), ("Out", 1)]
        assert_rules(network, **SWITCH_RULES)


def test_perturbed_input_is_constant(biolqm, model):
    network = read_network(biolqm.perturbation(model, "Dose%1"))
    assert inputs(network) == []
    assert_rules(network, **{**SWITCH_RULES, "Dose": lambda s: 1})


def test_saved_mutant_means_what_it_does_in_biolqm(biolqm, model, path):
    network = read_network(path)
    ours = network.mutated(network.saved_mutants["Gene [1,2], Out [Dose@0]"])
    theirs = read_network(biolqm.perturbation(model, "Gene%1:2 Dose:Out%0"))
    assert truth_table(ours) == truth_table(theirs)


def test_reduction_keeps_the_extra_components(biolqm, model):
    reduced = biolqm.reduce(model, "output")
    assert [component.getNodeID() for component in reduced.getExtraComponents()] == ["Out"]
    assert_rules(read_network(reduced), **SWITCH_RULES)


def test_booleanization_is_that_of_to_minibn(biolqm, model, tmp_path):
    exported = tmp_path / "bits.bnet"
    exported.write_text(to_minibn(read_network(model)).source())
    ours = read_network(biolqm.load(str(exported)))
    assert truth_table(ours) == truth_table(read_network(biolqm.booleanize(model)))


@pytest.mark.parametrize("extension", ["sbml", "mnet"])
def test_exports(biolqm, model, tmp_path, extension):
    exported = biolqm.save(model, str(tmp_path / f"switch.{extension}"))
    assert_rules(read_network(exported), **SWITCH_RULES)


@pytest.mark.parametrize("name", ["booleannet", "boolsim", "cnet", "bnd"])
def test_boolean_exports(biolqm, model, tmp_path, name):
    bits = biolqm.booleanize(model)
    exported = cc.load(biolqm.save(bits, str(tmp_path / f"bits.{name}"), name), names="labels")
    expected = read_network(bits)
    for state, found in truth_table(exported._network):
        assert found == targets(expected, state)


def test_conversion_to_minibn(biolqm, model):
    assert_rules(read_network(biolqm.to_minibn(model)), **SWITCH_RULES)


def test_other_java_object_is_refused(model):
    with pytest.raises(ClassifierError, match="neither a bioLQM model nor a GINsim"):
        read_network(model.getComponents())
