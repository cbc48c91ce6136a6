"""The routes by diagram and by list, against each other and against the patterns themselves."""

import random
from itertools import permutations, product

import pytest

import colomoto_classifier as cc
from colomoto_classifier.algebra.interpolation import StandardMonomials, point_set
from colomoto_classifier.algebra.sets import Sets
from colomoto_classifier.decoding import decodings, unions
from colomoto_classifier.decoding.decodings import Decodings
from colomoto_classifier.oracles.choice import oracle_for
from colomoto_classifier.results.views.expressions import Writer
from tests.brute_force import RandomNetwork, rule_value


def standard_by_elimination(points, size):
    """Return the terms, smallest first, whose values are no sum of those of smaller ones."""
    basis, terms = [], {}
    for term in product((0, 1), repeat=size):
        values = sum(all(map(int.__ge__, p, term)) << row for row, p in enumerate(points))
        made_of = {term}
        for known, parts in basis:
            if values ^ known < values:
                values, made_of = values ^ known, made_of ^ parts
        if values:
            basis.append((values, made_of))
            terms[term] = None
    return basis, terms


def polynomial_by_elimination(patterns, phenotype, bits):
    points = list(patterns)
    wanted, terms = sum((patterns[p] == phenotype) << row for row, p in enumerate(points)), set()
    for known, parts in standard_by_elimination(points, len(bits))[0]:
        if wanted ^ known < wanted:
            wanted, terms = wanted ^ known, terms ^ parts
    texts = ["*".join(b for b, k in zip(bits, t, strict=True) if k) for t in sorted(terms)[::-1]]
    return " + ".join(text or "1" for text in texts) or "0"


def question(seed):
    """Return a result with copies and opposites in shuffled order, its states and its readouts."""
    rng = random.Random(seed)
    base, readouts = list("ABCDEF"), ["r0", "r1", "r2"][: rng.randint(1, 3)]
    copies = {f"t{k}": (rng.choice(base), rng.randint(0, 1)) for k in range(4)}
    inputs = {r: rng.sample(base, 3) for r in readouts}
    states = []
    for levels in rng.sample(list(product((0, 1), repeat=6)), rng.randint(6, 50)):
        state = dict(zip(base, levels, strict=True))
        state |= {copy: state[of] ^ flip for copy, (of, flip) in copies.items()}
        state |= {r: state[a] & state[b] ^ state[c] for r, (a, b, c) in inputs.items()}
        states.append(state)
    names = rng.sample(list(states[0]), len(states[0]))
    found = cc.classify(dict(zip(names, names, strict=True)), readouts, on=states, exclude=readouts)
    return found, states, readouts


def written(found, sets):
    observed = found._answer.observed
    writer = Writer(found._answer.decoder, both=True)
    decoded = Decodings(observed, oracle_for(observed)).of(sets, True, True)
    return [(writer.rules(one), writer.polynomials(one.polynomials)) for one in decoded]


@pytest.fixture(params=["list", "diagram", "no union"])
def route(request, monkeypatch):
    if request.param != "list":
        monkeypatch.setattr(decodings, "MOST_PATTERNS_WITHOUT_A_DIAGRAM", 0)
        monkeypatch.setattr(decodings, "_FEW_PATTERNS", 0)
    if request.param == "no union":
        monkeypatch.setattr(unions, "MOST_NODES_OF_A_UNION", 25)


@pytest.mark.usefixtures("route")
def test_decodings_are_right_and_the_same_alone_or_together():
    for seed in range(8):
        found, states, readouts = question(seed)
        names, rng = found._answer.components.names, random.Random(seed)
        sets = [one._positions for one in found[:12]]
        # Panels with spare members, among them copies of others.
        sets += [tuple(sorted({*one, *rng.sample(range(len(names)), 2)})) for one in sets[:3]]
        together = written(found, sets)
        assert together[-4:] == [written(found, [one])[0] for one in sets[-4:]]
        phenotypes = [", ".join(f"{r}={state[r]}" for r in readouts) for state in states]
        for positions, (rules, polynomials) in zip(sets, together, strict=True):
            members = [names[position] for position in positions]
            readings = [{member: state[member] for member in members} for state in states]
            patterns = {tuple(r.values()): p for r, p in zip(readings, phenotypes, strict=True)}
            assert set(rules) == set(polynomials) == set(phenotypes)
            for name, rule in rules.items():
                assert [rule_value(rule, r) for r in readings] == [p == name for p in phenotypes]
            name = rng.choice(phenotypes)
            assert polynomials[name] == polynomial_by_elimination(patterns, name, members)


@pytest.mark.usefixtures("route")
@pytest.mark.filterwarnings("ignore:the phenotype is constant")
def test_multi_valued_decodings_are_right():
    for seed in range(12):
        network = RandomNetwork(seed, True)
        model, states = network.model(), network.random.sample(network.states, 14)
        found = cc.classify(model, network.names[:2], on=states)
        ((rules, polynomials),) = written(found, [tuple(range(len(network.names)))])
        space, (a, b, *_) = model._network.copy(), network.names
        phenotypes = [f"{a}={state[0]}, {b}={state[1]}" for state in states]
        bits = [bit for some in space.bits for bit in some]
        points = [
            tuple(
                int(k < level)
                for some, level in zip(space.bits, s, strict=True)
                for k in range(len(some))
            )
            for s in states
        ]
        for name, rule in rules.items():
            holds = [space.parse(rule)]
            values = [
                space.circuit.evaluate(holds, dict(zip(bits, p, strict=True)))[0] for p in points
            ]
            assert values == [phenotype == name for phenotype in phenotypes]
        patterns = dict(zip(points, phenotypes, strict=True))
        expected = polynomial_by_elimination(patterns, name, space.components.all_bit_names)
        assert polynomials[name] == expected


def test_pushing_down_gives_the_standard_monomials_of_every_order():
    rng = random.Random(0)
    for _ in range(15):
        points = rng.sample(list(product((0, 1), repeat=4)), rng.randint(1, 12))
        standard = StandardMonomials(point_set(4, points))
        for order in permutations(range(4)):
            _, terms = standard_by_elimination([[p[v] for v in order] for p in points], 4)
            found = Sets(4).members(standard.under(order))
            assert {tuple(int(v in term) for v in order) for term in found} == set(terms)


def test_a_rule_in_parts_leaves_out_the_readouts_that_the_others_imply():
    inputs = [f"g{number}" for number in range(10)]
    rules = {"any": " | ".join(inputs[:5]), "both": "any & " + " & ".join(inputs[5:])}
    (one,) = cc.classify(
        rules | dict(zip(inputs, inputs, strict=True)), list(rules), include=inputs
    )
    assert one.rules["any=0, both=0"] == "!g0 & !g1 & !g2 & !g3 & !g4"
    assert sorted(one.rules["any=1, both=1"].split(" & ")) == [
        "(g0 | g1 | g2 | g3 | g4)",
        *inputs[5:],
    ]


def test_a_polynomial_wider_than_a_machine_word():
    names = [f"g{number}" for number in range(70)]
    found = cc.classify(dict(zip(names, names, strict=True)), " & ".join(["!g0", *names[1:]]))
    expected = f"{'*'.join(names)} + {'*'.join(names[1:])}"
    assert found.as_dataframe().polynomial[0] == str(found[0].polynomial) == expected


def test_readouts_with_members_in_common_leave_no_needless_test():
    inputs = [f"g{number}" for number in range(10)]
    rules = {"x": "g0 | " + " & ".join(inputs[1:6]), "y": "g0 | " + " & ".join(inputs[6:])}
    model = rules | dict(zip(inputs, inputs, strict=True))
    (one,) = cc.classify(model, list(rules), include=inputs)
    assert one.rules["x=1, y=0"] == "!g0 & g1 & g2 & g3 & g4 & g5 & (!g6 | !g7 | !g8 | !g9)"


def test_a_table_leaves_out_a_polynomial_that_is_too_long_to_read():
    """An OR of n components has 2**n - 1 terms."""

    def any_of(count):
        names = [f"g{number}" for number in range(count)]
        return cc.classify(dict(zip(names, names, strict=True)), " | ".join(names))

    assert any_of(9).as_dataframe().polynomial[0].count("+") == 510
    found = any_of(10)
    with pytest.warns(cc.ClassifierWarning, match="too long"):
        frame = found.as_dataframe()
    assert frame.polynomial.isna().all()
    assert frame.rule[0] == found[0].rule
    assert str(found[0].polynomial).count("+") == 1022
