"""Plates and errors on small networks with loops and levels, beside exhaustive search."""

import copy
import pickle
import random
from functools import cache
from itertools import combinations, product
from math import comb

import numpy as np
import pytest

import colomoto_classifier as cc
from colomoto_classifier.designs import solving
from colomoto_classifier.designs.behaviours import behaviours_of
from colomoto_classifier.designs.covering import cover
from colomoto_classifier.designs.treatments import experiments_of, read_treatments
from colomoto_classifier.designs.trial import Trial, candidates_of, named_variants
from colomoto_classifier.logic.cubes import levels_in
from colomoto_classifier.questions.assays import with_assays
from tests.brute_force import RandomNetwork

pytestmark = pytest.mark.filterwarnings("ignore::colomoto_classifier.ClassifierWarning")

SEEDS = range(36)


class Case:
    """Four or five candidates, three treatments, and four markers of which two may be assays."""

    def __init__(self, seed):
        base = RandomNetwork(seed, multi_valued=seed % 2, input_share=0.25)
        self.base, rng, names = base, base.random, base.names
        if seed % 5 == 0:
            _cut_loops(base)
        if seed % 3:
            networks = [base, *(_with_another_rule(base) for _ in range(4))]
            self.candidates = [(network, {}) for network in networks]
            self.model, self.options = cc.load([one.model() for one in networks]), {}
        else:
            mutated = rng.sample(range(len(names)), 3)
            mutants = [{}, *({names[p]: rng.randint(0, base.tops[p])} for p in mutated)]
            self.candidates = [(base, mutant) for mutant in mutants]
            self.model, self.options = base.model(), {"mutations": mutants}
        a, b, c = (rng.randrange(len(names)) for _ in range(3))
        self.stimulus = names[a]
        self.holds = {"stimulus": {names[a]: 1}, "drug": {names[b]: rng.randint(0, base.tops[b])}}
        self.holds["dirty"] = dict.fromkeys([names[c], names[c - 1]], 0)
        self.treatments = self.holds | {"stimulus": names[a]}

        read = rng.sample(range(len(names)), 4)
        self.readers = {names[p]: (base.tops[p], lambda s, p=p: s[p]) for p in read}
        self.include = {name: name for name in self.readers}
        if seed % 4 == 1:
            i, j, k = read[0], read[2], read[3]
            del self.readers[names[j]], self.readers[names[k]]
            self.readers["pan"] = 1, lambda s: int(bool(s[i] or s[j]))
            self.readers["sum"] = 2, lambda s: bool(s[j]) + (not s[k])
            self.include = {name: name for name in self.readers}
            self.include |= {"pan": f"{names[i]} | {names[j]}", "sum": [names[j], f"!{names[k]}"]}
        self.start = None
        if seed % 7 < 3:
            named = rng.sample(range(len(names)), len(names) - seed % 7)
            self.start = {names[p]: rng.randint(0, base.tops[p]) for p in named}
            self.options["start"] = self.start
        self.shown = cache(self._shown)

    def experiments(self, most=3):
        subsets = (some for size in range(most + 1) for some in combinations(self.holds, size))
        return [
            some
            for some in subsets
            if all(self.holds[a].keys().isdisjoint(self.holds[b]) for a, b in combinations(some, 2))
        ]

    def _shown(self, candidate, experiment):
        network, mutant = self.candidates[candidate]
        held = mutant | {self.stimulus: 0}
        for name in experiment:
            held |= self.holds[name]
        attractors = network.attractors("attractors", held)
        if self.start is not None:
            moves = {state: set(network.successors(state, held)) for state in network.states}
            traps, wanted = network.trap_spaces(moves), (self.start | held).items()
            starts = [s for s in network.states if network.as_dict(s).items() >= wanted]
            around = [min((box for box in traps if s in box), key=len) for s in starts]
            attractors = [one for one in attractors if any(one <= box for box in around)]
        readers = [read for _, read in self.readers.values()]
        return {tuple(read(s) for read in readers) for states in attractors for s in states}

    def seen(self, candidate, experiment, panel):
        return {tuple(pattern[m] for m in panel) for pattern in self.shown(candidate, experiment)}

    def told_apart(self, experiments, panel, shows):
        def differ(one, other):
            return one != other if shows == "all" else one.isdisjoint(other)

        return {
            (a, b)
            for a, b in combinations(range(len(self.candidates)), 2)
            if any(differ(self.seen(a, e, panel), self.seen(b, e, panel)) for e in experiments)
        }

    def best(self, shows, max_treatments, max_experiments):
        experiments = self.experiments(max_treatments)
        panels = [some for size in range(5) for some in combinations(range(4), size)]
        by_one = {(e, p): self.told_apart([e], p, shows) for e in experiments for p in panels}
        pairs, wells, markers = min(
            (-len(set().union(*(by_one[e, panel] for e in plate))), size, len(panel))
            for size in range(min(max_experiments or 9, len(experiments)) + 1)
            for plate in combinations(experiments, size)
            for panel in panels
        )
        return -pairs, wells, markers


def _cut_loops(network):
    for position, top in enumerate(network.tops):
        if position > 1:
            regulators = network.random.sample(range(position), 2)
            contexts = product(*(range(network.tops[r] + 1) for r in regulators))
            table = {levels: network.random.randint(0, top) for levels in contexts}
        else:
            regulators, table = [position], {(level,): level for level in range(top + 1)}
        network.rules[position] = regulators, table


def _with_another_rule(network):
    other, rng = copy.copy(network), network.random
    other.rules = list(network.rules)
    for position in rng.sample(range(len(other.rules)), 2):
        regulators, table = other.rules[position]
        changed = {rng.choice(list(table)): rng.randint(0, network.tops[position])}
        other.rules[position] = regulators, table | changed
    return other


case_of = cache(Case)


@pytest.mark.parametrize("seed", SEEDS)
def test_plates_and_errors(seed):
    case = case_of(seed)
    for shows, most, wells in ("any", 3, None), ("all", 3, None), ("all", 1, 1), ("any", 2, 2):
        limits = {"shows": shows, "max_treatments": most, "max_experiments": wells}
        plate = cc.design(
            case.model, case.treatments, include=case.include, **case.options, **limits
        )
        plate = pickle.loads(pickle.dumps(plate))
        assert plate.optimal
        assert (plate.pairs, len(plate.experiments), len(plate.markers)) == case.best(
            shows, most, wells
        )
        assert_is_a_protocol(plate, case, shows)
        if plate.pairs:
            assert_errors(plate, case)


def assert_is_a_protocol(plate, case, shows):
    experiments = [tuple(row.index[row == 1]) for _, row in plate.experiments.iterrows()]
    panel, names = [list(case.readers).index(marker) for marker in plate.markers], names_of(case)
    apart = {(names[a], names[b]) for a, b in case.told_apart(experiments, panel, shows)}
    confused = set(combinations(names, 2)) - apart
    assert len(apart) == plate.pairs == comb(len(names), 2) - len(plate.confused)
    assert set(map(frozenset, plate.confused)) == set(map(frozenset, confused))
    assert all((pair[::-1] in plate.confused) == (pair in confused) for pair in apart | confused)
    for (group, well), rows in plate.expected().groupby(["group", "well"]):
        cubes = (str(levels).split("|") for levels in rows[list(plate.markers)].to_numpy().ravel())
        cubes = list(zip(*[cubes] * len(panel), strict=True))
        patterns = {tuple(map(int, pattern)) for cube in cubes for pattern in product(*cube)}
        for name in plate.groups[group]:
            assert patterns == case.seen(names.index(name), experiments[well - 1], panel)


def assert_errors(plate, case):
    rng, sheet = random.Random(0), plate.to_midas().iloc[[*range(len(plate.experiments))] * 2]
    experiments = [tuple(row.index[row == 1]) for _, row in plate.experiments.iterrows()] * 2
    panel = [list(case.readers).index(marker) for marker in plate.markers]
    tops = [case.readers[marker][0] for marker in plate.markers]
    values = np.array([[rng.random() for _ in panel] for _ in experiments])
    values[0, 0] = np.nan
    sheet[[f"DV:{marker}" for marker in plate.markers]] = values
    fit = pickle.loads(pickle.dumps(cc.compare(case.model, sheet, **case.options)))
    expected = [
        sum(
            min(np.nansum((row - np.divide(one, tops)) ** 2) for one in case.seen(k, well, panel))
            for row, well in zip(values, experiments, strict=True)
        )
        / (values.size - 1)
        for k in range(len(case.candidates))
    ]
    assert fit.errors.tolist() == pytest.approx(expected)
    assert fit.best() == [
        n for n, e in zip(names_of(case), expected, strict=True) if e < min(expected) + 1e-9
    ]


def names_of(case):
    return list(named_variants(request_of(case)))


def request_of(case):
    return candidates_of({"model": case.model, "mutations": None, "start": None} | case.options)


@pytest.mark.parametrize("seed", SEEDS)
def test_attractors_that_are_too_many_to_list(seed, monkeypatch):
    monkeypatch.setattr(solving, "MOST_ATTRACTORS_OF_A_WELL", 0)
    case = case_of(seed)
    request, (markers,) = with_assays(request_of(case), case.include)
    treatments = read_treatments(request.network.components, case.treatments)
    experiments = experiments_of(treatments, None)
    trial = Trial(request, treatments, experiments, request.components.positions(markers))
    found = behaviours_of(trial)
    for candidate, variant in enumerate(named_variants(request).values()):
        for experiment, number in zip(
            case.experiments(), found.table[found.of_variant[variant]], strict=True
        ):
            cubes = (map(levels_in, trial.fields.levels(cube)) for cube in found.shown[number])
            assert {one for cube in cubes for one in product(*cube)} == case.shown(
                candidate, experiment
            )


@pytest.mark.parametrize("seed", range(30))
def test_covers(seed):
    rng = np.random.default_rng(seed)
    matrix, weights = rng.random((25, 12)) < 0.25, rng.integers(1, 30, 25).astype(float)
    for most in range(6):
        plates = map(list, combinations(range(12), most))
        least = min(weights[~matrix[:, plate].any(axis=1)].sum() for plate in plates)
        chosen = cover(matrix, weights, most, least)
        assert len(chosen) <= most
        assert weights[~matrix[:, chosen].any(axis=1)].sum() == least
        assert cover(matrix, weights, most, least - 1) is None


def test_many_behaviours_of_unequal_weight():
    """Here the search sees only some of the pairs, and the markers decide which wells will do."""
    rng, inputs = random.Random(1), "abcd"

    def rule():
        return " & ".join(rng.choice(["", "!"]) + name for name in rng.sample(inputs, 2))

    distinct = [{name: rule() for name in "UVWXY"} | {k: k for k in inputs} for _ in range(24)]
    rules = distinct + rng.choices(distinct, k=30)
    wells = [dict(zip(inputs, levels, strict=True)) for levels in product([0, 1], repeat=4)]

    def value(text, well):
        return all(well[term[-1]] != term.startswith("!") for term in text.split(" & "))

    levels = np.array([[[value(one[m], w) for m in "UVWXY"] for w in wells] for one in rules])
    a, b = np.triu_indices(len(rules), 1)
    differs = levels[a] != levels[b]
    panels = [list(some) for size in range(1, 6) for some in combinations(range(5), size)]
    by_panel = [(len(panel), differs[:, :, panel].any(axis=2)) for panel in panels]
    for most in 1, 2, 3, 4:
        best = min(
            (-apart[:, plate].any(axis=1).sum(), count, size)
            for count in range(1, most + 1)
            for plate in map(list, combinations(range(16), count))
            for size, apart in by_panel
        )
        plate = cc.design(rules, list(inputs), exclude=list(inputs), max_experiments=most)
        assert (-plate.pairs, len(plate.experiments), len(plate.markers)) == best
