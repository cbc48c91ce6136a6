"""Random partly specified models against AEON's own colours and fixed points."""

import random

import pytest
from biodivine_aeon import AsynchronousGraph, BooleanNetwork, FixedPoints

import colomoto_classifier as cc
from colomoto_classifier.readers.formats import unknowns
from tests.brute_force import minimal_sets
from tests.readers.documents import sbml, species, transition

NAMES = ["A", "B", "C", "D"]
RULES = [
    None,
    None,
    "{0} & p | {1} & !p",
    "({0} | q) & {1}",
    "f({1}, {0}) & !q",
    "g({0}) ^ {1}",
    "p => f({0}, !{1})",
]

pytestmark = pytest.mark.filterwarnings("ignore::colomoto_classifier.ClassifierWarning")


def random_text(seed):
    rng, lines = random.Random(seed), []
    for name in NAMES:
        sources, rule = rng.sample(NAMES, 2), rng.choice(RULES)
        arrows = ["->", "-|", "-?", "->?", "-|?"] if rule is None else ["->", "-?", "-?", "-??"]
        lines += [f"{source} {rng.choice(arrows)} {name}" for source in sources]
        lines += [f"${name}: {rule.format(*sources)}"] if rule else []
    return "\n".join(lines)


@pytest.mark.parametrize("most_rows", [unknowns.MOST_ROWS_FOR_AEON, 0], ids=["aeon", "clauses"])
def test_colours_and_fixed_points(tmp_path, monkeypatch, most_rows):
    monkeypatch.setattr(unknowns, "MOST_ROWS_FOR_AEON", most_rows)
    answered = 0
    for seed in range(30):
        network = BooleanNetwork.from_aeon(text := random_text(seed))
        (tmp_path / "m.aeon").write_text(text)
        (tmp_path / "m.sbml").write_text(network.to_sbml())
        source = [tmp_path / "m.aeon", tmp_path / "m.sbml", network][seed % 3]
        try:
            graph = AsynchronousGraph(network)
        except RuntimeError:
            with pytest.raises(cc.ClassifierError, match="no choice"):
                cc.load(source)
            continue
        models = cc.load(source)
        assert models.count() == graph.mk_unit_colors().cardinality(), text
        points = FixedPoints.symbolic(graph).vertices()
        if states := [tuple(int(point[name]) for name in NAMES) for point in points]:
            found = cc.classify(models, "A", on="steady_states", include=NAMES[1:])
            expected = minimal_sets(NAMES, [(state, state[0]) for state in states], ["A"])
            assert [one.components for one in found] == expected, text
            answered += 1
    assert answered > 15


def test_inlined_inputs_keep_both_values():
    text = "drug -| R\nL -> R\nR -> Out\n$R: L & !drug\n$Out: R\nL -> Seen\n$Seen: L"
    models = cc.load(BooleanNetwork.from_aeon(text).inline_inputs())
    assert models.count() == 4
    found = cc.classify(models, "Out", on="steady_states", include=["R", "Seen"])
    assert [one.components for one in found] == [("R",)]


def test_a_missing_rule_with_more_regulators_than_aeon_can_take(tmp_path):
    sources = [f"r{k}" for k in range(7)]
    (tmp_path / "m.aeon").write_text("".join(f"{source} -> t\n" for source in sources))
    options = {"on": "steady_states", "where": " & ".join(sources) + " | !" + " & !".join(sources)}
    assert cc.check(tmp_path / "m.aeon", "t", ["r0"], **options)


def test_sbml_with_a_missing_rule_that_aeon_cannot_read(tmp_path):
    regulator = '<qual:input qual:qualitativeSpecies="A"/>'
    text = sbml(species("A", maxLevel=2) + species("B"), transition("B", [], inputs=regulator))
    (tmp_path / "m.sbml").write_text(text)
    with pytest.raises(cc.ClassifierError, match="some rules are unknown"):
        cc.load(tmp_path / "m.sbml")
