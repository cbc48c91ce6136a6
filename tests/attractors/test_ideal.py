"""BRiAl objects in and out: `classify_ideal`, `Model.ideal` and `Polynomial.to_brial`."""

from itertools import product

import pytest

import colomoto_classifier as cc
from colomoto_classifier.algebra.brial import pbori
from tests.brute_force import RandomNetwork
from tests.conftest import READOUTS

either_method = pytest.mark.parametrize("method", ["sat", "groebner"])


@pytest.fixture(scope="module")
def ring():
    return pbori().BooleanPolynomialRing(3, "x1,x2,x3")


def answers(ideal, polynomial, **options):
    found = cc.classify_ideal(ideal, polynomial, **options)
    return {c.components: c.polynomial.to_brial(ideal.ring()) for c in found}


@either_method
def test_the_papers_example_on_the_states_of_even_weight(ring, method):
    x1, x2, x3 = ring.gens()
    found = answers(ring.ideal([x1 + x2 + x3]), x2 + x3, method=method)
    assert found == {("x1",): x1, ("x2", "x3"): x2 + x3}


@either_method
@pytest.mark.parametrize("order", ["lex", "deglex", "degrevlex", "degneglex"])
def test_the_papers_example_with_a_product_in_any_term_order(order, method):
    ring = pbori().BooleanPolynomialRing(3, "x1,x2,x3", order=order)
    x1, x2, x3 = ring.gens()
    ideal = ring.ideal([x1 * x2 + x1 + x2 + x3])
    assert answers(ideal, x1 * x2 * x3, method=method) == {("x1", "x2"): x1 * x2}
    # Not symmetric, so a ring that stores its variables in reverse would show.
    found = answers(ring.ideal([x1 + x2 * x3]), x1 + x2, method=method)
    assert found == {("x1", "x2"): x1 + x2, ("x2", "x3"): x2 * x3 + x2}


@either_method
def test_options(ring, method):
    x1, x2, x3 = ring.gens()
    ideal = ring.ideal([x1 + x2 + x3])
    assert answers(ideal, x1, exclude="x1", method=method) == {("x2", "x3"): x2 + x3}
    assert answers(ideal, x1, max_size=1, method=method) == {("x1",): x1}
    assert cc.classify_ideal(ideal, x1, include="x2", method=method).witness


@either_method
def test_modulo_the_zero_ideal_a_polynomial_needs_its_own_variables(ring, method):
    x1, _, x3 = ring.gens()
    assert answers(ring.ideal([0]), (x1 * x3).lm(), method=method) == {("x1", "x3"): x1 * x3}


@either_method
def test_a_polynomial_that_is_constant_on_the_zeros_needs_nothing(ring, method):
    x1, x2, _ = ring.gens()
    for polynomial, value in [(x1 * x2, 0), (x1 + 1, 1), (1, 1)]:
        with pytest.warns(cc.ClassifierWarning, match="constant"):
            assert answers(ring.ideal([x1]), polynomial, method=method) == {(): value}


@either_method
def test_the_unit_ideal_has_no_zeros(ring, method):
    x1 = ring.gen(0)
    for generators in ([1], [x1, x1 + 1]):
        with pytest.raises(cc.ClassifierError, match="there are no zeros"):
            cc.classify_ideal(ring.ideal(generators), x1, method=method)


def test_bad_arguments(ring):
    x1, stranger = ring.gen(0), pbori().BooleanPolynomialRing(1, "y").gen(0)
    ideal = ring.ideal([x1])
    for arguments, options, message in [
        (([x1], x1), {}, "expected an ideal"),
        ((ideal, "x1"), {}, "expected a polynomial"),
        ((ideal, stranger), {}, "variables that the ideal's ring lacks"),
        ((ideal, x1), {"exclude": "x4"}, "x4"),
        ((ideal, x1), {"method": "f4"}, "method must be"),
        ((ideal, x1), {"method": "groebner", "one_to_one": True}, "cannot honour one_to_one"),
    ]:
        with pytest.raises(cc.ClassifierError, match=message):
            cc.classify_ideal(*arguments, **options)


@pytest.mark.parametrize("multi_valued", [False, True])
def test_the_zeros_of_a_models_ideal_are_its_steady_states(multi_valued):
    for seed in range(8):
        network = RandomNetwork(seed, multi_valued)
        generators = network.model().ideal().gens()
        points = product((0, 1), repeat=sum(network.tops))
        thresholds = [(p, k) for p, top in enumerate(network.tops) for k in range(1, top + 1)]
        assert {point for point in points if not any(g(*point) for g in generators)} == {
            tuple(int(state[p] >= k) for p, k in thresholds)
            for (state,) in network.attractors("steady_states")
        }


def test_names_that_sage_refuses_are_adapted_and_stay_distinct():
    model = cc.load({"NF-kB": "4EBP1", "4EBP1": "4EBP1", "v_4EBP1": "!4EBP1", "None": "NF-kB"})
    ring = model.ideal().ring()
    assert ring.variable_names() == ("v_NF_kB", "v_4EBP1_", "v_4EBP1", "v_None")
    nfkb, ebp, opposite, none = ring.gens()
    found = cc.classify(model, "NF-kB")
    assert [c.polynomial.to_brial() for c in found] == [nfkb, ebp, opposite + 1, none]


def test_a_model_of_inputs_has_the_zero_ideal():
    assert list(cc.load({"A": "A"}).ideal().gens()) == [0]


@either_method
def test_a_models_ideal_gives_the_models_classifiers(cell_fate, survival, method):
    ideal = cell_fate.ideal()
    found = cc.classify_ideal(ideal, ideal.ring()("NFkB"), exclude=READOUTS, method=method)
    assert [(c.components, c.polynomial) for c in found] == [
        (c.components, c.polynomial) for c in survival
    ]


def test_to_brial_gives_the_phenotype_modulo_the_ideal(cell_fate, survival):
    ideal = cell_fate.ideal()
    for classifier in survival:
        polynomial = classifier.polynomial.to_brial()
        assert str(polynomial) == str(classifier.polynomial)
        assert ideal.reduce(polynomial + ideal.ring()("NFkB")) == 0


def test_to_brial_needs_a_ring_with_the_variables(ring, survival):
    with pytest.raises(cc.ClassifierError, match="the ring has no variable"):
        survival[0].polynomial.to_brial(ring)
