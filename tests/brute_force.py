"""Random networks as truth tables, and every answer about them by plain enumeration.

Nothing here shares code with the package, except that `RandomNetwork.model` hands a network over.
A state is a tuple of levels, and a labelled state is a pair (state, phenotype).
"""

import random
from itertools import combinations, product

import networkx as nx

import colomoto_classifier as cc
from colomoto_classifier.logic.builder import NetworkBuilder


class Snapshot(tuple):
    """A state that knows the minimal trap space that it was seen in."""

    trap_space = frozenset()


def in_trap_space(states):
    snapshots = set(map(Snapshot, states))
    for snapshot in snapshots:
        snapshot.trap_space = states
    return snapshots


def reading(state, position, top=1):
    """Return what a readout shows: its level, or its levels in the state's whole trap space."""
    levels = sorted({one[position] for one in getattr(state, "trap_space", [state])})
    if not levels[1:]:
        return levels[0]
    return "oscillating" if top == 1 else "|".join(map(str, levels))


def as_a_whole(phenotype_of):
    """Return the function that gives a snapshot the phenotype of its whole trap space."""

    def whole(state):
        first, *others = {phenotype_of(one) for one in getattr(state, "trap_space", [state])}
        return "mixed" if others else first

    return whole


class RandomNetwork:
    """A seeded network of 4 to 6 components; with `multi_valued`, some have three levels."""

    def __init__(self, seed, multi_valued=False, input_share=0.3):
        self.random = rng = random.Random(seed)
        size = rng.randint(4, 5 if multi_valued else 6)
        self.names = rng.sample("ABCDEFGH", size)
        self.tops = [rng.choice([1, 2]) if multi_valued else 1 for _ in range(size)]
        self.rules = []
        for position, top in enumerate(self.tops):
            if rng.random() < input_share:
                self.rules.append(([position], {(level,): level for level in range(top + 1)}))
                continue
            regulators = rng.sample(range(size), rng.randint(1, 3))
            contexts = product(*(range(self.tops[r] + 1) for r in regulators))
            self.rules.append((regulators, {levels: rng.randint(0, top) for levels in contexts}))
        self.states = list(product(*(range(top + 1) for top in self.tops)))

    def model(self):
        builder = NetworkBuilder()
        for name, top in zip(self.names, self.tops, strict=True):
            builder.declare(name, top)
        for name, top, (regulators, table) in zip(self.names, self.tops, self.rules, strict=True):
            terms = {level: ["0"] for level in range(top + 1)}
            for levels, target in table.items():
                tests = (f"{self.names[r]} == {k}" for r, k in zip(regulators, levels, strict=True))
                terms[target].append(" & ".join(tests))
            builder.set_rule(name, [builder.parse(" | ".join(terms[k + 1])) for k in range(top)])
        return cc.Model(builder.build())

    def successors(self, state, mutation):
        for position, (regulators, table) in enumerate(self.rules):
            target = mutation.get(self.names[position], table[tuple(state[r] for r in regulators)])
            if target != state[position]:
                step = 1 if target > state[position] else -1
                yield (*state[:position], state[position] + step, *state[position + 1 :])

    def attractors(self, on, mutation=None):
        """Return each steady state, minimal trap space or terminal component as a set of states."""
        moves = {state: set(self.successors(state, mutation or {})) for state in self.states}
        if on == "steady_states":
            return [{state} for state in self.states if not moves[state]]
        if on == "asynchronous":
            return list(nx.attracting_components(nx.DiGraph(moves)))
        traps = self.trap_spaces(moves)
        return [in_trap_space(box) for box in traps if not any(other < box for other in traps)]

    def trap_spaces(self, moves):
        spans = [[range(a, b) for a, b in combinations(range(t + 2), 2)] for t in self.tops]
        boxes = (set(product(*box)) for box in product(*spans))
        return [box for box in boxes if all(moves[state] <= box for state in box)]

    def percolated_trap_spaces(self):
        """Return those in which each component can be driven to both ends of its range."""
        moves = {state: set(self.successors(state, {})) for state in self.states}

        def is_percolated(box):
            for position, (regulators, table) in enumerate(self.rules):
                levels = {state[position] for state in box}
                targets = {table[tuple(state[r] for r in regulators)] for state in box}
                is_input = regulators == [position] and all(k == (v,) for k, v in table.items())
                if levels - {*range(min(targets), max(targets) + 1)} or (
                    is_input and len(levels) > 1
                ):
                    return False
            return True

        return list(filter(is_percolated, self.trap_spaces(moves)))

    def as_hypercube(self, states):
        """Return the levels of some states, written as `Model.attractors` writes them."""
        columns = (tuple(sorted(set(column))) for column in zip(*states, strict=True))
        return self.as_dict(
            levels[0] if len(levels) == 1 else "*" if len(levels) > top else levels
            for levels, top in zip(columns, self.tops, strict=True)
        )

    def as_dict(self, state):
        return dict(zip(self.names, state, strict=True))


def range_of(network, states):
    """Return what each component reads on an attractor."""
    words = {(0,): "off", (1,): "on", (0, 1): "oscillating"}
    columns = (tuple(sorted(set(column))) for column in zip(*states, strict=True))
    return tuple(
        words[levels] if top == 1 else "|".join(map(str, levels)) if levels[1:] else levels[0]
        for levels, top in zip(columns, network.tops, strict=True)
    )


def classifies(labelled, positions, tolerate=0, one_to_one=False):
    for left in combinations(positions, max(0, len(positions) - tolerate)):
        seen = {}
        for state, phenotype in labelled:
            if seen.setdefault(tuple(state[p] for p in left), phenotype) != phenotype:
                return False
    shown = {(tuple(state[p] for p in positions), phenotype) for state, phenotype in labelled}
    return not one_to_one or len(shown) == len({phenotype for _, phenotype in labelled})


def minimal_sets(names, labelled, exclude=(), max_size=None, **options):
    """Return the minimal classifiers as tuples of names, smallest first, then in model order."""
    allowed = [position for position, name in enumerate(names) if name not in exclude]
    found = []
    for size in range((len(allowed) if max_size is None else max_size) + 1):
        for positions in combinations(allowed, size):
            is_new = not any(set(smaller) <= set(positions) for smaller in found)
            if is_new and classifies(labelled, positions, **options):
                found.append(positions)
    return [tuple(names[p] for p in positions) for positions in found]


def rule_value(rule, levels):
    """Evaluate a rule that the package wrote on plain names, as Python."""
    python = rule.replace("!=", "<>").replace("!", " not ").replace("<>", "!=")
    return bool(eval(python.replace("&", " and ").replace("|", " or ").strip(), {}, dict(levels)))


def polynomial_value(polynomial, levels):
    """Evaluate a polynomial's text, in names and bit names, over F2."""
    bits = {f"{name}_b{k}": int(level >= k) for name, level in levels.items() for k in (1, 2, 3)}
    return eval(str(polynomial), {}, bits | dict(levels)) % 2
