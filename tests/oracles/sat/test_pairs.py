"""No small network needs enough solutions to be compacted, so the thresholds are lowered."""

import random
from dataclasses import replace
from itertools import product

import pytest

from colomoto_classifier.attractors.observing.observe import observe
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.logic.solver import Solver
from colomoto_classifier.oracles.sat import pairs
from colomoto_classifier.oracles.sat.sampler import Sampler
from colomoto_classifier.questions.observing import read_request
from colomoto_classifier.questions.question import read_question
from colomoto_classifier.search.find import find
from tests.brute_force import RandomNetwork, minimal_sets, reading


def states_of(observed):
    sampler, found = Sampler(observed), set()
    while sampler.solver.solve():
        levels, code, _ = sampler.example()
        found.add((levels, code))
        shown = [x for position, k in enumerate(levels) for x in sampler.at_level(position, k)]
        sampler.solver.add([-literal for literal in shown + sampler.having(code)])
    return found


def test_projected_clauses_allow_the_same_values():
    def values(clauses, kept):
        points = product(*((-variable, variable) for variable in range(2, 10)))
        solutions = ({1, *point} for point in points)
        return {
            tuple(variable in solution for variable in kept)
            for solution in solutions
            if all(map(solution.intersection, clauses))
        }

    rng, literals, shrunk = random.Random(0), [*range(-9, -1), *range(2, 10)], 0
    for _ in range(300):
        clauses = [rng.sample(literals, rng.choice([1, 2, 2, 3, 3, 3])) for _ in range(8)]
        for a, b in (rng.sample(literals, 2) for _ in range(2)):
            clauses += [[a, -b], [-a, b]]
        solver, kept = Solver(), rng.sample(range(2, 10), 4)
        for clause in clauses:
            solver.add(clause)

        projected = solver.projected(kept)

        assert values(projected, kept) == values(clauses, kept)
        shrunk += 1 < len(projected) < len(clauses)
    assert shrunk > 100


@pytest.mark.parametrize("rounds", [0, 200], ids=["lazy", "finished"])
def test_compacting_keeps_the_minimal_trap_spaces(rounds, monkeypatch):
    monkeypatch.setattr(pairs, "_ROUNDS_TO_FINISH", rounds)
    still_lazy = 0
    for seed in range(100):
        network = RandomNetwork(seed, multi_valued=seed % 2, input_share=0.1)
        asked = f"{network.names[0]} == 0 | {network.names[1]} == 1"
        request = read_request(network.model()._network, asked, "attractors")
        observed = observe(replace(request, whole_phenotypes=False))

        compact = pairs.compacted(pairs.with_learnt_clauses(observed, Solver()))

        states = set().union(*network.attractors("attractors"))
        assert states_of(compact) == {(s, (s[0] == 0 or s[1] == 1,)) for s in states}, seed
        still_lazy += compact.lazy is not None
    assert still_lazy == 0 if rounds else still_lazy > 30


@pytest.mark.parametrize("tolerate", [0, 1])
def test_a_search_goes_on_after_compacting(tolerate, monkeypatch):
    monkeypatch.setattr(pairs, "SOLUTIONS_BEFORE_COMPACTING", 1)
    nontrivial = 0
    for seed in range(100):
        network = RandomNetwork(seed, multi_valued=seed % 2)
        names, states = network.names, set().union(*network.attractors("attractors"))
        expected = minimal_sets(
            names, [(s, (reading(s, 0, 2), reading(s, 1, 2))) for s in states], tolerate=tolerate
        )
        if expected:
            request = read_request(network.model()._network, names[:2], "attractors", None, None)

            *_, last = find(read_question(request, names, (), None, False, tolerate, "sat"))

            assert [tuple(names[p] for p in s) for s in ranked(last.family)] == expected, seed
            nontrivial += len(expected) > 1
    assert nontrivial >= 5
