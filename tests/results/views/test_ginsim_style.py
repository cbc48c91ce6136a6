"""Pictures drawn by the real GINsim program."""

import contextlib
import importlib
import re
import shutil
from pathlib import Path

import pytest

import colomoto_classifier as cc

MODEL = str(Path(__file__).parents[3] / "tutorials/models/t_helper.zginml")
needs_ginsim = pytest.mark.skipif(not shutil.which("GINsim"), reason="needs the GINsim program")


@pytest.fixture(scope="module")
def ginsim(tmp_path_factory):
    # The JVM writes a log into the folder that it starts in.
    with contextlib.chdir(tmp_path_factory.mktemp("java")):
        return importlib.import_module("ginsim")


def graph_of(ginsim, model):
    return ginsim.biolqm.to_ginsim(model, ensure_layout=False)


def drawn_as(svg, kind):
    return set(re.findall(rf'id="([^"]+)" class="node {kind}"', svg))


def panel(model, members):
    return cc.check(model, members[0], members).classifier


@needs_ginsim
def test_the_members_are_marked_and_the_graph_is_left_as_it_was(ginsim):
    model = ginsim.biolqm.load(MODEL)
    graph, classifier = graph_of(ginsim, model), panel(MODEL, ["GATA3", "Tbet"])
    before = ginsim.show(graph)
    svg = ginsim.show(graph, style=classifier.ginsim_style(graph))
    assert drawn_as(svg, "custom_1") == {"GATA3", "Tbet"}
    assert len(drawn_as(svg, "custom_0")) == len(cc.load(MODEL).components) - 2
    assert ginsim.show(graph) == before

    bits = graph_of(ginsim, ginsim.biolqm.booleanize(model))
    svg = ginsim.show(bits, style=classifier.ginsim_style(bits))
    assert drawn_as(svg, "custom_1") == {"GATA3", "Tbet_b1", "Tbet_b2"}


@needs_ginsim
def test_members_are_found_by_label_or_refused(ginsim):
    model = ginsim.biolqm.load(MODEL)
    graph = graph_of(ginsim, model)
    classifier = panel({"master": "master"}, ["master"])
    with pytest.raises(cc.ClassifierError, match="no node for master"):
        classifier.ginsim_style(graph)
    (node,) = (node for node in graph.getNodeOrder() if node.getId() == "GATA3")
    node.getNodeInfo().setName("master")
    svg = ginsim.show(graph, style=classifier.ginsim_style(graph))
    assert drawn_as(svg, "custom_1") == {"GATA3"}
    with pytest.raises(cc.ClassifierError, match="expected a GINsim graph"):
        classifier.ginsim_style(model)


def test_a_path_is_no_graph():
    with pytest.raises(cc.ClassifierError, match="expected a GINsim graph"):
        panel({"A": "A"}, ["A"]).ginsim_style(MODEL)


@needs_ginsim
def test_ginsim_shows_a_row_of_attractors(ginsim, tmp_path):
    path = tmp_path / "m.mnet"
    path.write_text("A <- A\nX:1 <- A & X:2\nX:2 <- A & !X:2\nY <- X:2\nZ <- !X\n")
    graph = graph_of(ginsim, ginsim.biolqm.load(str(path)))
    svg = ginsim.show(graph, cc.load(graph).attractors(ranges="text").iloc[1])
    drawn = [drawn_as(svg, f"state_{kind}") for kind in ("active", "inactive", "free")]
    assert drawn == [{"A"}, {"Z"}, {"X", "Y"}]
