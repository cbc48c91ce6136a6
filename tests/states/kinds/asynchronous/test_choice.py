"""Each way to the asynchronous attractors, beside the explicit state graph."""

from collections import Counter
from itertools import combinations, product

import pytest

import colomoto_classifier as cc
from colomoto_classifier.logic.circuit import TRUE
from colomoto_classifier.logic.network import Mutant
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.states.kinds.asynchronous.avoidance import none_avoids
from colomoto_classifier.states.kinds.asynchronous.choice import asynchronous_attractors
from colomoto_classifier.states.kinds.asynchronous.factors import factors_of
from colomoto_classifier.states.kinds.feedback import Feedback
from colomoto_classifier.states.phenotypes import Phenotypes
from colomoto_classifier.states.request import Request
from tests.brute_force import RandomNetwork


class Loopy(RandomNetwork):
    """Rules that are never constant, so that loops survive, and that mostly have signs."""

    def __init__(self, seed, size=7):
        super().__init__(seed)
        rng, self.names = self.random, list("ABCDEFGHIJKL"[:size])
        self.tops = [2 if seed % 3 == 0 and position == 2 else 1 for position in range(size)]
        inputs = rng.randint(0, 2)
        self.rules = [([p], {(0,): 0, (1,): 1}) for p in range(inputs)]
        for position in range(inputs, size):
            # Most regulators come from nearby, which gives several loops in a row.
            regulators = rng.sample(range(min(size, position + 3)), rng.choice([1, 2, 2, 3]))
            self.rules.append((regulators, self._table(regulators, self.tops[position])))
        self.states = list(product(*(range(top + 1) for top in self.tops)))

    def _table(self, regulators, top):
        rng = self.random
        contexts = list(product(*(range(self.tops[r] + 1) for r in regulators)))
        if rng.random() < 0.15:
            return {levels: sum(levels) % (top + 1) for levels in contexts}
        signs = [rng.choice([1, -1]) for _ in regulators]
        sums = {levels: sum(map(int.__mul__, signs, levels)) for levels in contexts}
        steps = [rng.choice(sorted(set(sums.values()))[1:]) for _ in range(top)]
        return {levels: sum(total >= step for step in steps) for levels, total in sums.items()}


class Sluggish(RandomNetwork):
    """Four bits that seldom move, which makes the odd kinds of attractors common."""

    def __init__(self, seed):
        super().__init__(seed)
        self.names, self.tops, self.states = list("ABCD"), [1] * 4, list(product((0, 1), repeat=4))
        self.rules = [
            (range(4), {s: s[p] ^ (self.random.random() < 0.4) for s in self.states})
            for p in range(4)
        ]


class Switched(Sluggish):
    """While an input is on, D oscillates on its own, and so leaves the loop of the others."""

    def __init__(self, seed):
        super().__init__(seed)
        self.names, self.tops, self.states = list("ABCDI"), [1] * 5, list(product((0, 1), repeat=5))
        _, table = self.rules.pop()
        self.rules.append((range(5), {s: 1 - s[3] if s[4] else table[s[:4]] for s in self.states}))
        self.rules.append(([4], {(0,): 0, (1,): 1}))


def boolean(**rules):
    """Return a network whose rules are Python functions of the components that they name."""
    network = RandomNetwork(0)
    network.names, network.tops, network.rules = list(rules), [1] * len(rules), []
    for rule in rules.values():
        read = [network.names.index(name) for name in rule.__code__.co_varnames]
        table = {levels: int(rule(*levels)) for levels in product((0, 1), repeat=len(read))}
        network.rules.append((read, table))
    network.states = list(product((0, 1), repeat=len(rules)))
    return network


def assert_exact(network, mutations=({},), where=None, every_state=False):
    """Check the states of each attractor, and what it can satisfy. Return the kind's name."""
    model = network.model()._network.copy()
    mutants = {str(m): Mutant({name: (k, k) for name, k in m.items()}) for m in mutations}
    condition = TRUE if where is None else model.between(where, 1, 1)
    request = Request(model, Phenotypes((), ""), "asynchronous", condition, mutants, "")
    kind = asynchronous_attractors(request)
    faces = [
        {p: network.random.randint(0, network.tops[p]) for p in positions}
        for size in (1, 1, 2, 2, 3, 3, 4, len(network.tops))
        for positions in [
            network.random.sample(range(len(network.tops)), min(size, len(model.bits)))
        ]
    ]
    if every_state:
        faces += [dict(enumerate(state)) for state in network.states]
    tests = [model.circuit.all_of(model.between(p, k, k) for p, k in f.items()) for f in faces]
    encoding = Encoding(solver := Solver(), model.circuit)
    encoding.require([kind.can(condition), *model.admissible()])
    if kind.lazy:
        kind.lazy.impose(encoding)
    bits = [encoding.literals(some) for some in model.bits]
    identity = encoding.literals([x for some in kind.identity() for x in some])
    can = encoding.literals(list(map(kind.can, tests)))
    shown = [*identity, *can, *(bit for some in bits for bit in some)]
    for mutation, holds in zip(mutations, encoding.literals(kind.states(True)), strict=True):
        found, is_new = {}, solver.variable()
        while solver.solve([holds, is_new]):
            true = solver.true_literals()
            key = tuple(x in true for x in identity), tuple(x in true for x in can)
            found.setdefault(key, set()).add(tuple(len(true.intersection(b)) for b in bits))
            solver.add([-is_new, *(-x if x in true else x for x in shown)])
        expected = [
            (
                sorted(states),
                tuple(any(all(s[p] == f[p] for p in f) for s in states) for f in faces),
            )
            for states in network.attractors("asynchronous", mutation)
            if where is None or any(state[where] == 1 for state in states)
        ]
        assert sorted((sorted(states), key[1]) for key, states in found.items()) == sorted(expected)
    return type(kind).__name__


def test_random_networks():
    kinds = Counter()
    for network in map(Loopy, range(90)):
        mutations = network.random.choice([[{}], [{}], [{}, {"D": 0}, {"E": 1}]])
        kind = assert_exact(network, mutations, network.random.choice([None, None, 0, 4]))
        sizes = [
            (len(states), len(list(product(*map(set, zip(*states, strict=True))))))
            for states in network.attractors("asynchronous")
        ]
        kinds[kind, any(size < box for size, box in sizes)] += 1
    assert min(kinds["SteadyStates", False], kinds["Products", False]) >= 10
    assert kinds["Products", True] >= 5


def test_random_networks_with_odd_attractors():
    kinds = Counter(assert_exact(Sluggish(seed), where=seed % 4) for seed in range(80))
    assert min(kinds["SteadyStates"], kinds["Products"], kinds["Bundles"]) >= 3


def test_loops_that_an_input_joins():
    assert Counter(assert_exact(Switched(seed)) for seed in range(60))["Products"] >= 30


RING = {"a": lambda c: not c, "b": lambda a: a, "c": lambda b: b}
"""Its attractor lacks 010 and 101."""

EXAMPLES = {
    "an attractor that does not fill its trap space": (
        "Products",
        RING | {"d": lambda a, b: a and b},
    ),
    "a bit that would need a missing state": (
        "Bundles",
        RING | {"d": lambda a, b, c: a and c and not b},
    ),
    "a bit that would need it under another input": (
        "Products",
        {"i": lambda i: i, "a": lambda c, i: i and not c, "b": RING["b"], "c": RING["c"]}
        | {"d": lambda a, b, c, i: a and c and not b and not i},
    ),
    "an attractor outside the minimal trap spaces": (
        "Bundles",
        {"x": lambda x, y: x == y, "y": lambda x, y: x == y, "z": lambda x: x},
    ),
    "two attractors in one trap space": (
        "Bundles",
        {
            "x": lambda x, y, z: x ^ (y != z),
            "y": lambda x, y, z: y ^ (x == z),
            "z": lambda x, y, z: z ^ (x != z and y == z),
        },
    ),
    "a ring that an input makes part of a larger loop": (
        "Products",
        {"i": lambda i: i, "a": lambda c, d: not c and d, "b": RING["b"], "c": RING["c"]}
        | {"d": lambda d, e: not e, "e": lambda d, b, i: d and (b or not i)},
    ),
    "a ring whose factor overlaps that of a larger loop": (
        "Products",
        {"i": lambda i: i, "a": lambda c, d: not c and d, "b": RING["b"], "c": RING["c"]}
        | {
            "d": lambda d, a, b, c, i: (
                not d if i else not (a and b and c) and (d or not (a or b or c))
            )
        },
    ),
    "a loop that an oscillator cuts": (
        "Products",
        RING | {"a": lambda c, d, t: not c and d != t, "d": lambda c: c, "t": lambda t: not t},
    ),
}


@pytest.mark.parametrize("example", EXAMPLES)
def test_examples(example):
    kind, rules = EXAMPLES[example]
    assert assert_exact(boolean(**rules), every_state=True) == kind


@pytest.mark.parametrize("where", [0, 1, 2])
def test_a_condition_on_an_oscillating_bit_hides_no_attractor(where):
    _, rules = EXAMPLES["an attractor outside the minimal trap spaces"]
    assert assert_exact(boolean(**rules), where=where) == "Bundles"


def test_no_attractor_has_two_factors_that_share_a_bit():
    overlaps = 0
    for network in map(Switched, range(60)):
        model = network.model()._network
        circuit = model.circuit
        if factors := factors_of(model, Feedback(circuit, model.boolean_rules()), []):
            (switch,) = model.bits[-1]
            # All else is free in the trap spaces in which these networks have such factors.
            having = factors.conditions(circuit, lambda v, i=switch: v if abs(v) == i else TRUE)
            for one, other in combinations(having, 2):
                if one.bits & other.bits:
                    overlaps += 1
                    both = circuit.all_of([having[one], having[other]])
                    assert not any(circuit.evaluate([both], {switch: on})[0] for on in (0, 1))
    assert overlaps >= 3


def test_the_proof_fails_just_where_an_attractor_avoids_the_minimal_trap_spaces():
    verdicts = Counter()
    for network in [*map(Sluggish, range(120)), *(Loopy(seed, size=5) for seed in range(80))]:
        inside = set().union(*network.attractors("attractors"))
        truth = all(states <= inside for states in network.attractors("asynchronous"))
        model = network.model()._network
        rules = model.boolean_rules()
        assert none_avoids(model.circuit, rules, Feedback(model.circuit, rules), []) == truth
        verdicts[truth] += 1
    assert verdicts[False] >= 3


def test_mutants_with_different_attractors_in_one_trap_space_are_told_apart():
    ring = {"a": "!c", "b": "a", "c": "b"}
    found = cc.classify(ring, on="asynchronous", mutations=[{}, {"c": "!c"}])
    assert found.witness
    assert not found


def test_a_mutant_may_have_a_state_that_the_wild_type_lacks():
    ring, mutations = {"a": "!c", "b": "a", "c": "b"}, [{}, {"c": "!c"}]
    found = cc.classify(ring, "a & !b & c", on="asynchronous", mutations=mutations)
    assert ([one.components for one in found], found.mixed_attractors) == ([("a", "b", "c")], 1)
    assert "In 1 of 2 attractors" in repr(found)


@pytest.mark.parametrize("first", ["x0", "!x0"])
def test_a_long_chain(first):
    rules = {"x0": first, "out": "in", "in": "in"} | {f"x{k}": f"x{k - 1}" for k in range(1, 1000)}
    found = cc.classify(rules, "x999", on="asynchronous", exclude="x999")
    assert (found.count(), found.mixed_attractors) == ((999, 0) if first == "x0" else (0, 2))
