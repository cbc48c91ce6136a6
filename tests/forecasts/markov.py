"""The exact Markov chain of a small network, from its truth tables. It shares no code with ours."""

import numpy as np
from scipy.linalg import expm

_LONG = 500


class ExactChain:
    def __init__(self, states, moves):
        """`moves(state)` yields each successor with its rate."""
        self.states, index = states, {state: k for k, state in enumerate(states)}
        self.generator = np.zeros((len(states), len(states)))
        for state in states:
            for successor, rate in moves(state):
                self.generator[index[state], index[successor]] += rate
        self.generator -= np.diag(self.generator.sum(axis=1))

    def after(self, time):
        return expm(self.generator * time)

    def fates(self, known):
        """Return each fate's chance by state. `known` has the fate of the states that have one."""
        limit, names = self.after(_LONG), [known.get(state, "unsettled") for state in self.states]
        return {name: limit @ np.array([name == n for n in names]) for name in set(names)}

    def joint(self, start, time, known):
        """Return the chance of each state at a time together with each fate."""
        now = start @ self.after(time)
        return {
            (state, name): now[k] * chances[k]
            for name, chances in self.fates(known).items()
            for k, state in enumerate(self.states)
        }


def chain_of(network, mutation):
    """For a `RandomNetwork`, at equal rates."""
    return ExactChain(network.states, lambda s: [(t, 1) for t in network.successors(s, mutation)])


def known_fates(network, mutation, phenotype):
    """The states of the asynchronous attractors, each with the fate that its attractor has."""
    known = {}
    for attractor in network.attractors("asynchronous", mutation):
        shown = set(map(phenotype, attractor))
        known |= dict.fromkeys(attractor, "mixed" if len(shown) > 1 else shown.pop())
    return known


def accuracy(joint, panel):
    by_pattern = {}
    for (state, fate), chance in joint.items():
        fates = by_pattern.setdefault(tuple(state[position] for position in panel), {})
        fates[fate] = fates.get(fate, 0) + chance
    return sum(max(fates.values()) for fates in by_pattern.values())


def assert_drawn_from(frame, chances):
    """Each row is a state and a fate. Every count must lie within five standard deviations."""
    counts = frame.astype(object).groupby(list(frame.columns), sort=False).size()
    seen = {(row[:-1], row[-1]): count for row, count in counts.items()}
    assert seen.keys() <= {key for key, chance in chances.items() if chance > 1e-9}
    for key, chance in chances.items():
        expected = len(frame) * max(chance, 0)
        assert abs(seen.get(key, 0) - expected) <= 5 * expected**0.5 + 3, key
