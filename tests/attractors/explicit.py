"""Random networks, and a check of their attractors against the explicit state graph."""

from itertools import product

import networkx as nx

import colomoto_classifier as cc
from colomoto_classifier.attractors.phenotypes import Phenotypes
from colomoto_classifier.attractors.registry import KINDS
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.logic.circuit import TRUE
from colomoto_classifier.logic.network import Mutant
from colomoto_classifier.logic.solver import Encoding, Solver
from tests.brute_force import RandomNetwork, minimal_sets, range_of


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


def random_start(network):
    """Return one or two partial states, which leave few or many components open."""
    rng, share = network.random, network.random.choice([0.3, 0.7, 0.9, 1])
    return [
        {p: rng.randint(0, top) for p, top in enumerate(network.tops) if rng.random() < share}
        for _ in range(rng.choice([1, 1, 2]))
    ]


def attractors_of(network, on, mutation, start=({},)):
    """Return the sets of states of the attractors that some partial state of the start reaches."""
    moves = {state: list(network.successors(state, mutation)) for state in network.states}
    if on == "synchronous":
        moves = {
            state: [tuple(k + sum(s[p] - k for s in steps) for p, k in enumerate(state))]
            for state, steps in moves.items()
        }
    fixed = {network.names.index(name): level for name, level in mutation.items()}
    moves["start"] = [
        state
        for partial in start
        for state in network.states
        if all(state[p] == level for p, level in (partial | fixed).items())
    ]
    graph = nx.DiGraph(moves)
    return list(nx.attracting_components(graph.subgraph(nx.descendants(graph, "start"))))


def request_for(network, on, mutations=({},), where=None, start=({},)):
    model = network.model()._network.copy()
    mutants = {str(m): Mutant({name: (k, k) for name, k in m.items()}) for m in mutations}
    condition = TRUE if where is None else model.between(where, 1, 1)
    starts = model.circuit.any_of(
        model.circuit.all_of(model.between(p, k, k) for p, k in partial.items())
        for partial in start
    )
    return Request(model, Phenotypes((), ""), on, condition, mutants, "", start=starts)


def assert_exact(
    network,
    mutations=({},),
    where=None,
    every_state=False,
    on="asynchronous",
    start=({},),
    build=None,
):
    """Check the states of each attractor, and what it can satisfy. Return the kind's name."""
    request = request_for(network, on, mutations, where, start)
    model, condition = request.network, request.where
    kind = (build or KINDS[on].attractors)(request)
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
            for states in attractors_of(network, on, mutation, start)
            if where is None or any(state[where] == 1 for state in states)
        ]
        assert sorted((sorted(states), key[1]) for key, states in found.items()) == sorted(expected)
    return type(kind).__name__


def assert_classifiers(network, on, mutations, start, readings, **options):
    """Check the minimal sets for the level of the last component, and the mixed attractors."""
    readout = network.names[-1]
    reached = [one for mutation in mutations for one in attractors_of(network, on, mutation, start)]
    seen = [range_of(network, a) for a in reached] if readings == "range" else set().union(*reached)
    found = cc.classify(
        network.model(),
        [readout],
        exclude=readout,
        on=on,
        mutations=mutations,
        start=[{"*": "*"} | {network.names[p]: k for p, k in one.items()} for one in start],
        readings=readings,
        **options,
    )
    expected = minimal_sets(network.names, [(s, s[-1]) for s in seen], exclude=[readout])
    assert sorted(one.components for one in found) == sorted(expected)
    mixed = sum(len({state[-1] for state in states}) > 1 for states in reached)
    assert found.mixed_attractors == (mixed if readings == "snapshot" else 0)
