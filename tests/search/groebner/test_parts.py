"""The steps from a circuit to the milestones of Algorithm 1."""

from functools import partial

import pytest

import colomoto_classifier as cc
from colomoto_classifier.algebra.bases import buchberger, normal_forms_by_buchberger
from colomoto_classifier.algebra.polynomials import named_ring
from colomoto_classifier.algebra.sets import Sets
from colomoto_classifier.attractors.observing.observe import observe
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.questions.observing import read_request
from colomoto_classifier.search.groebner.algorithm import compute_solutions
from colomoto_classifier.search.groebner.method import (
    groebner,
    merged_markers,
    smallest_then_widest,
)
from colomoto_classifier.search.groebner.problem import pose, split_constraints, substitute
from colomoto_classifier.search.steps import Inseparable
from tests import brute_force
from tests.brute_force import RandomNetwork
from tests.conftest import READOUTS


def observed_in(model, phenotypes, mutations=None):
    network = cc.load(model)._network
    return observe(read_request(network, phenotypes, "steady_states", None, mutations))


@pytest.mark.parametrize(
    ("mutations", "counts"), [(None, (3, 0)), ({"D": 0}, (2, 1)), ([{}, {"D": 0}], (2, 1))]
)
def test_each_rule_that_all_mutants_share_is_one_equation(mutations, counts):
    observed = observed_in({"A": "A", "B": "!A", "C": "A | D", "D": "B & C"}, "D", mutations)
    equations, conditions = split_constraints(observed.space.circuit, observed.constraints)
    assert (len(equations), len(conditions)) == counts


def test_substitution_keeps_the_ideal_and_leaves_the_feedback_loop():
    ring = named_ring(tuple("abcdef"))
    a, b, c, d, e, _ = ring.gens()
    generators = [a + b * d, b + c * e, c + a * d]
    simpler, substituted = substitute(generators)
    assert len(substituted) == 2
    assert set(buchberger(ring, range(6), simpler).elements) == set(
        buchberger(ring, range(6), generators).elements
    )
    assert set(substituted).isdisjoint(simpler[-1].set().vars().iterindex())


def test_interchangeable_markers_merge_and_constant_ones_go():
    rules = {"A": "A", "notA": "!A", "on": "A | notA", "B": "B", "out": "A & B"}
    problem = merged_markers(pose(observed_in(rules, "out"), range(5)))
    assert [marker.members for marker in problem.markers] == [(0, 1), (3,), (4,)]
    assert (len(problem.basis.variables), problem.basis.dimension) == (3, 4)


def test_the_order_ends_in_a_smallest_candidate_below_all_that_can_join_it():
    sets = Sets(5)
    candidates = sets.single([0, 1, 2]).union(sets.single([3]))
    found = sets.single([0, 3]).union(sets.single([1, 2, 3]))
    assert smallest_then_widest(sets, candidates, found) == [0, 2, 4, 1, 3]


def test_each_milestone_holds_exactly_the_sets_up_to_its_size(cell_fate, survival):
    names = list(cell_fate.components)
    measurable = [position for position, name in enumerate(names) if name not in READOUTS]
    milestones = list(groebner(observed_in(cell_fate, "NFkB"), measurable, None))
    assert [milestone.up_to for milestone in milestones][:4] == [0, 1, 2, 3]
    assert milestones[-1].up_to is None
    for family, up_to in milestones:
        expected = [c.components for c in survival if up_to is None or len(c.components) <= up_to]
        assert [tuple(names[p] for p in positions) for positions in ranked(family)] == expected


def test_the_algebra_alone_finds_that_nothing_classifies():
    with pytest.raises(Inseparable):
        next(groebner(observed_in({"A": "A", "B": "B", "out": "A & B"}, "out"), [0], 0))


@pytest.mark.parametrize("multi_valued", [False, True])
def test_any_candidate_and_any_order_give_the_same_sets(multi_valued):
    checked = 0
    for seed in range(30):
        network = RandomNetwork(seed, multi_valued)
        states = [state for (state,) in network.attractors("steady_states")]
        if not states:
            continue

        def at_random(sets, candidates, found, rng=network.random):
            candidate = rng.choice(list(sets.members(candidates)))
            markers = rng.sample(range(sets.size), sets.size)
            return sorted(markers, key=candidate.__contains__)

        problem = pose(observed_in(network.model(), network.names[:2]), range(len(network.names)))
        basis, sets = problem.basis, Sets(len(network.names))
        forms = partial(normal_forms_by_buchberger, basis.ring, basis.elements, problem.polynomials)
        *_, answer = compute_solutions(problem, sets.up_to_size(sets.size), forms, at_random)
        found = [tuple(network.names[p] for p in positions) for positions in ranked(answer.family)]
        assert found == brute_force.minimal_sets(network.names, [(s, s[:2]) for s in states])
        checked += 1
    assert checked > 15
