"""What the pictures say, read back from the figures."""

from itertools import product

import pandas as pd
import pytest
from matplotlib.colors import to_rgb

import colomoto_classifier as cc
from colomoto_classifier.logic.components import Component
from colomoto_classifier.results.views.plots import influence
from colomoto_classifier.results.views.plots.heat_map import plot_decoding
from colomoto_classifier.results.views.plots.influence import Sign, signs_on
from tests.brute_force import RandomNetwork

ALONE = ["BCL2", "IKK", "NFkB", "RIP1ub", "XIAP", "cFLIP"]


def legend_of(figure):
    (legend,) = figure.legends
    return dict(zip([t.get_text() for t in legend.texts], legend.legend_handles, strict=True))


def test_the_ranking_of_the_cell_fate_model(survival):
    ranking = survival.ranking()
    assert list(ranking.index[:8]) == [*ALONE, "RIP1", "RIP1K"]
    for name, (size, count, share) in ranking.dropna().iterrows():
        sizes = [len(one) for one in survival if name in one.components]
        assert (size, count, share) == (min(sizes), sizes.count(min(sizes)), len(sizes) / 84)
    assert (
        ranking.index[ranking.smallest_size.isna()].tolist() == [ranking.index[-1]] == ["DISC_TNF"]
    )


def test_a_ranking_counts_exactly_past_machine_integers():
    copies = {f"g{k}_{copy}": f"g{k}_0" for k in range(25) for copy in range(7)}
    found = cc.classify(copies, " & ".join(f"g{k}_0" for k in range(25)))
    assert set(found.ranking().smallest_sets) == {7**24}


def test_a_partial_ranking_warns(partial):
    with pytest.warns(cc.ClassifierWarning, match="PARTIAL.*may be in a larger one"):
        assert partial.ranking().attrs == {"complete": False}
    assert "in no set so far" in legend_of(partial.plot_influence())


def test_the_best_markers_are_on_top_and_darkest(survival):
    matrix, bars = (figure := survival.plot()).axes
    names = [label.get_text() for label in matrix.get_yticklabels()]
    assert names == list(survival.ranking().index[:-1])
    assert matrix.yaxis_inverted()
    lightness = [sum(bar.get_facecolor()) for bar in bars.patches]
    assert lightness == sorted(lightness)
    assert lightness.count(lightness[0]) == len(ALONE)
    assert legend_of(figure)["decides alone"].get_facecolor() == bars.patches[0].get_facecolor()


def test_the_influence_graph_shades_and_names_the_best_markers(survival, cell_fate):
    (axes,) = (figure := survival.plot_influence()).axes
    name_at = {tuple(label.xy): label.get_text() for label in axes.texts}
    assert sorted(name_at.values()) == sorted(cell_fate.components)
    (nodes,), key = axes.collections, legend_of(figure)
    colors = {
        name_at[tuple(place)]: to_rgb(color)
        for place, color in zip(nodes.get_offsets(), nodes.get_facecolors(), strict=True)
    }
    darkest = min(colors.values(), key=sum)
    assert [name for name in colors if colors[name] == darkest] == ALONE
    assert to_rgb(key["decides alone"].get_mfc()) == darkest
    assert to_rgb(key["in no set"].get_mfc()) == colors["DISC_TNF"] != colors["Survival"]


def test_activation_and_inhibition_are_drawn_apart():
    rules = {"A": "A", "B": "B", "C": "C", "D": "D", "out": "A & !B | C & !A"}
    rules["idle"] = "A & (D | !D & B | !B)"
    (axes,) = (figure := cc.classify(rules, "out").plot_influence()).axes
    name_at = {tuple(label.xy): label.get_text() for label in axes.texts}
    meaning = {
        to_rgb(line.get_color()): text for text, line in list(legend_of(figure).items())[-3:]
    }
    drawn = {
        tuple(name_at[end] for end in arrow._posA_posB): meaning[to_rgb(arrow.get_edgecolor())]
        for arrow in axes.patches
    }
    assert drawn == {
        ("A", "out"): "does either",
        ("B", "out"): "⊣ inhibits",
        ("C", "out"): "→ activates",
        ("A", "idle"): "→ activates",
    }


@pytest.mark.parametrize("multi_valued", [False, True])
def test_signs_are_those_of_every_step_in_every_state(multi_valued):
    for seed in range(15):
        network = RandomNetwork(seed, multi_valued).model()._network
        states = list(product(*(range(len(bits) + 1) for bits in network.bits)))
        values = [
            {
                b: k < level
                for bits, level in zip(network.bits, s, strict=True)
                for k, b in enumerate(bits)
            }
            for s in states
        ]
        for target, regulators in enumerate(network.regulators()):
            levels = [sum(network.circuit.evaluate(network.targets[target], v)) for v in values]
            level_in, expected = dict(zip(states, levels, strict=True)), {}
            for state, source in product(states, range(len(network.bits))):
                raised = (*state[:source], state[source] + 1, *state[source + 1 :])
                if change := level_in.get(raised, level_in[state]) - level_in[state]:
                    sign = Sign.ACTIVATION if change > 0 else Sign.INHIBITION
                    expected[source] = expected.get(source, sign) | sign
            assert signs_on(network, target, regulators) == expected


def test_a_huge_graph_is_cut_around_the_best_markers_and_says_so(monkeypatch):
    monkeypatch.setattr(influence, "MOST_COMPONENTS_DRAWN", 5)
    chain = {f"g{number}": f"g{max(0, number - 1)}" for number in range(30)}
    (axes,) = cc.classify(chain, "g0", include="g20").plot_influence().axes
    assert sorted(label.get_text() for label in axes.texts) == [f"g{n}" for n in range(18, 23)]
    assert axes.get_title().startswith("5 of 30 components")


@pytest.mark.parametrize(
    "members",
    [
        [Component("A"), Component("B", 2)],
        [Component("A", 1, level_names=(2, 7)), Component("B", 2, level_names=("lo", "mid", "hi"))],
        [Component("A", 1, level_names=("red", "_b")), Component("B", 1, level_names=("_b", "$"))],
        [Component(name, 11, level_names=tuple(f"{name}{k}" for k in range(12))) for name in "AB"],
        [
            Component("A", 2, level_names=("off", "oscillating", "on"), ranges=(1, 3, 2)),
            Component("B", 3, level_names=(0, "0|1", 1, "1|2"), ranges=(1, 3, 2, 6)),
        ],
    ],
)
def test_a_colour_of_the_heat_map_means_one_reading(members):
    rows = list(product(*(map(c.value_of, range(c.max_level + 1)) for c in members)))
    figure = plot_decoding(pd.DataFrame(rows).assign(phenotype=True), members, ["A", "B"])
    key = {text: to_rgb(patch.get_facecolor()) for text, patch in legend_of(figure).items()}
    assert len(set(key.values())) == len(key) == len({cell for row in rows for cell in row})
    drawn = [list(map(tuple, row)) for row in figure.axes[0].images[0].get_array().tolist()]
    assert drawn == [[key[str(cell)] for cell in row] for row in rows]


def test_a_rare_phenotype_keeps_a_band_that_can_be_seen():
    names = [f"g{number}" for number in range(10)]
    (classifier,) = cc.classify({name: name for name in names}, " & ".join(names))
    image = classifier.plot().axes[0].images[0].get_array()
    assert (image == image[-1]).all(axis=(1, 2)).mean() > 1 / 60


def test_each_top_marker_has_a_dot(cell_fate):
    found = cc.classify(cell_fate, ["CASP3", "NFkB"])
    matrix = found.plot(limit=1).axes[0]
    dotted = {
        round(y) for line in matrix.lines if line.get_linestyle() == "-" for y in line.get_ydata()
    }
    assert dotted >= set(range(10))
