"""Gröbner bases and their conversion, against Sage's own and against values on points."""

import random
from itertools import product

import pytest

from colomoto_classifier.algebra.bases import (
    buchberger,
    normal_forms_by_buchberger,
    renamed,
    vanishing_basis,
)
from colomoto_classifier.algebra.fglm import Fglm
from colomoto_classifier.algebra.polynomials import named_ring, polynomial_literal
from colomoto_classifier.logic.circuit import Circuit

SIZE = 6


@pytest.fixture
def ring():
    return named_ring(tuple("abcdef"))


def random_polynomials(ring, rng, count):
    """Without constant terms, so they have a common zero."""

    def term():
        return ring.prod(rng.sample(ring.gens(), rng.randint(1, 3)))

    return [sum((term() for _ in range(rng.randint(1, 4))), ring.zero()) for _ in range(count)]


def test_buchberger_gives_the_reduced_basis_and_counts_the_zeros(ring):
    for seed in range(20):
        generators = random_polynomials(ring, random.Random(seed), 3)
        basis = buchberger(ring, range(SIZE), [*generators, ring.zero()])
        assert set(basis.elements) == set(ring.ideal(generators).groebner_basis())
        points = product((0, 1), repeat=SIZE)
        assert basis.dimension == sum(not any(g(*point) for g in generators) for point in points)


def test_the_zero_ideal_reduces_nothing(ring):
    a, b, *_ = ring.gens()
    zero = buchberger(ring, range(SIZE), [])
    assert (zero.normal_form(a * b + 1), zero.dimension) == (a * b + 1, 64)


def test_only_a_variable_that_leads_an_element_is_eliminated(ring):
    a, b, c, d, *_ = ring.gens()
    smaller = buchberger(ring, range(4), [a + b * c, c * d]).eliminating([0, 2])
    assert (smaller.variables, smaller.elements) == ((1, 2, 3), (c * d,))


def test_renaming_puts_the_first_of_the_order_on_top(ring):
    a, b, c, _, _, f = ring.gens()
    assert renamed(ring, [a * f + c], [5, 2, 0]) == [c * a + b]


def test_fglm_gives_the_normal_forms_of_a_new_basis(ring):
    for seed in range(30):
        rng = random.Random(seed)
        generators = random_polynomials(ring, rng, rng.randint(0, 3))
        polynomials = [*random_polynomials(ring, rng, 2), ring.zero(), ring.one()]
        fglm = Fglm(buchberger(ring, range(SIZE), generators), polynomials)
        for order in (rng.sample(range(SIZE), SIZE) for _ in range(3)):
            expected = normal_forms_by_buchberger(ring, generators, polynomials, order)
            assert fglm.normal_forms(order) == expected


def test_the_vanishing_ideal_of_an_ideals_zeros_is_that_ideal(ring):
    for seed in range(30):
        rng, circuit = random.Random(seed), Circuit()
        generators = random_polynomials(ring, rng, rng.randint(0, 4))
        bits = [circuit.variable() for _ in range(SIZE)]
        conditions = [-polynomial_literal(generator, circuit, bits) for generator in generators]
        basis = vanishing_basis(ring, circuit, conditions, {b: k for k, b in enumerate(bits)})
        assert set(basis.elements) == set(buchberger(ring, range(SIZE), generators).elements)
