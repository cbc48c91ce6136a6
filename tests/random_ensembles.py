"""Small ensembles and partly specified models, and their answers by plain enumeration.

An observation is a pair: the readings of the shared components, and a phenotype.
"""

import copy
import random
from itertools import combinations, product

import networkx as nx

from tests.brute_force import RandomNetwork, classifies, in_trap_space, range_of


def random_ensemble(seed, size=5):
    """Return variations of one network. Some are equal, and some have one more component."""
    base = RandomNetwork(seed, multi_valued=seed % 3 == 2)
    rng, networks = base.random, []
    for _ in range(size):
        network = copy.copy(base)
        network.rules = list(base.rules)
        if seed % 2 and rng.random() < 0.3:
            network.names, network.tops = [*base.names, "own"], [*base.tops, 1]
            network.states = [(*state, level) for state in base.states for level in (0, 1)]
            network.rules.append(_random_rule(rng, network, 1))
        for position in rng.sample(range(len(base.names)), rng.randint(0, 2)):
            network.rules[position] = _random_rule(rng, network, base.tops[position])
        networks.append(network)
    return base, networks


def _random_rule(rng, network, top):
    regulators = rng.sample(range(len(network.names)), rng.randint(1, 2))
    contexts = product(*(range(network.tops[r] + 1) for r in regulators))
    return regulators, {levels: rng.randint(0, top) for levels in contexts}


class RandomSketch(RandomNetwork):
    """A Boolean network as .aeon text. One rule is missing, and one has an unknown function."""

    def __init__(self, seed):
        self.random = rng = random.Random(seed)
        self.names, self.tops = list("ABCD"), [1] * 4
        self.states = list(product((0, 1), repeat=4))
        self.lines, self._options = [], []
        forms = rng.sample(["missing", "partial", "known", rng.choice(["known", "input"])], 4)
        for name, form in zip(self.names, forms, strict=True):
            self._options.append(self._add(name, form))
        if "input" in forms and not any(self.names[forms.index("input")] in x for x in self.lines):
            self.lines.append(f"${self.names[forms.index('input')]}: " + "true")
            self._options[forms.index("input")] = [([0], {(0,): 1, (1,): 1})]

    def _add(self, name, form):
        """Write a component's lines, and return every rule that fits them."""
        rng = self.random
        if form == "input":
            return [([self.names.index(name)], {(0,): 0, (1,): 1})]
        regulators = rng.sample(range(4), 2)
        a, b = (self.names[r] for r in regulators)
        contexts = list(product((0, 1), repeat=2))
        arrows = rng.choices(["->", "-|", "-?", "->?", "-|?", "-??"], k=2)
        if form == "missing":
            tables = list(product((0, 1), repeat=4))
        elif form == "partial":
            arrows[0] = rng.choice(["->", "->?"])
            self.lines.append(f"${name}: {a} | f(!{b})")
            tables = [[x or f[1 - y] for x, y in contexts] for f in product((0, 1), repeat=2)]
        else:
            arrows = ["->", "-|"]
            self.lines.append(f"${name}: {a} & !{b}")
            tables = [[int(x > y) for x, y in contexts]]
        self.lines += [f"{x} {arrow} {name}" for x, arrow in zip((a, b), arrows, strict=True)]
        rules = (dict(zip(contexts, table, strict=True)) for table in tables)
        return [(regulators, rule) for rule in rules if all(map(_fits, [rule] * 2, (0, 1), arrows))]

    def instances(self):
        for rules in product(*self._options):
            instance = copy.copy(self)
            instance.rules = rules
            yield instance


def _fits(rule, index, arrow):
    changes = {
        rule[(1, k) if index == 0 else (k, 1)] - rule[(0, k) if index == 0 else (k, 0)]
        for k in (0, 1)
    }
    forbidden = {">": -1, "|": 1, "?": None}[arrow[1]]
    return forbidden not in changes and (len(arrow) == 3 or changes != {0})


def reached_attractors(network, on, mutation, start):
    """`start` is None, or levels by name, with `"*"` for the rest."""
    moves = {state: set(network.successors(state, mutation)) for state in network.states}
    if on == "synchronous":
        moves = {state: {_all_at_once(state, moves[state])} for state in moves}
        attractors = list(nx.attracting_components(nx.DiGraph(moves)))
    else:
        attractors = network.attractors(on, mutation)
    if start is None:
        return attractors
    wanted = [(start | mutation).get(name, start.get("*", "*")) for name in network.names]
    starts = [s for s in moves if all(k in ("*", x) for k, x in zip(wanted, s, strict=True))]
    if on in ("asynchronous", "synchronous"):
        graph = nx.DiGraph(moves)
        reach = [nx.descendants(graph, state) | {state} for state in starts]
    else:
        traps = network.trap_spaces(moves)
        reach = [min((box for box in traps if state in box), key=len) for state in starts]
    return [states for states in attractors if any(states <= some for some in reach)]


def _all_at_once(state, successors):
    return tuple(x + sum(other[p] - x for other in successors) for p, x in enumerate(state))


def observations(base, network, options, mutation, phenotype_of):
    """`where` is a partial state. With ranges, `phenotype_of` gets the readings."""
    size, seen = len(base.names), set()
    tests = [(base.names.index(name), k) for name, k in options.get("where", {}).items()]
    for states in reached_attractors(network, options["on"], mutation, options.get("start")):
        shared = {state[:size] for state in states}
        if options["on"] == "attractors":
            shared = in_trap_space(shared)
        inside = {state for state in shared if all(state[p] == k for p, k in tests)}
        if options.get("readings") != "range":
            seen |= {(state, phenotype_of(state)) for state in inside}
        elif inside == shared:
            seen.add((range_of(base, shared), phenotype_of(range_of(base, shared))))
    return seen


def fewest_left_out(members, positions):
    """`members` has the observations of each."""
    for kept in range(len(members), -1, -1):
        if any(classifies(set().union(*some), positions) for some in combinations(members, kept)):
            return len(members) - kept
    raise AssertionError


def sets_within(names, members, budget, exclude=(), tolerate=0):
    """Return the minimal sets, as `minimal_sets` orders them, each with its errors."""
    allowed, found = [p for p, name in enumerate(names) if name not in exclude], {}
    for size in range(len(allowed) + 1):
        for positions in combinations(allowed, size):
            is_new = not any(set(smaller) <= set(positions) for smaller in found)
            parts = combinations(positions, max(0, size - tolerate))
            if is_new and all(fewest_left_out(members, part) <= budget for part in parts):
                found[positions] = fewest_left_out(members, positions)
    return {tuple(names[p] for p in positions): errors for positions, errors in found.items()}
