"""Assays, `known`, `positive` and `allow_confused`, in every combination, beside brute force."""

import json
import pickle
from collections import Counter
from functools import cache
from itertools import combinations, product

import pytest

import colomoto_classifier as cc
from colomoto_classifier.cli import main
from tests import brute_force
from tests.brute_force import RandomNetwork
from tests.random_questions import random_phenotypes

pytestmark = pytest.mark.filterwarnings("ignore::colomoto_classifier.errors.ClassifierWarning")

KINDS = ["attractors", "steady_states", "asynchronous"]
COMBINATIONS = list(product([False, True], repeat=4))


class Question:
    """A seeded question, with each observation as (readings, known levels, phenotype)."""

    def __init__(self, seed, has_assays, has_known, has_positive, allows_confused):
        self.network = network = RandomNetwork(seed, multi_valued=seed % 2, input_share=0.4)
        rng, names = network.random, network.names
        self.phenotypes, phenotype_of = random_phenotypes(network)
        self.known = sorted(rng.sample(range(len(names)), has_known))
        free = [p for p in range(len(names)) if p not in self.known]
        self.readers = {names[p]: (lambda s, p=p: s[p]) for p in sorted(rng.sample(free, 3))}
        include = {name: name for name in self.readers}
        if has_assays:
            (a, i), (b, j) = rng.sample([(n, p) for p, n in enumerate(names)], 2)
            include |= {"pan": f"{a} | {b}", "how many": [a, f"!{b}"]}
            self.readers["pan"] = lambda s: int(bool(s[i] or s[j]))
            self.readers["how many"] = lambda s: bool(s[i]) + (not s[j])
        on, mutants = KINDS[seed % 3], rng.choice([[{}], [{}, {names[0]: 1}]])
        states = [s for one in mutants for found in network.attractors(on, one) for s in found]
        self.seen = {
            (
                tuple(read(s) for read in self.readers.values()),
                tuple(s[p] for p in self.known),
                phenotype_of(s),
            )
            for s in states
        }
        occurring = sorted({phenotype for *_, phenotype in self.seen}, key=str)
        self.positive = rng.choice([occurring, occurring[:1], occurring[-1:]]) * has_positive
        self.tolerate = int(seed % 7 == 0)
        self.confused = self.confused_by(range(len(self.readers))) if allows_confused else set()
        self.options = {
            "on": on,
            "mutations": mutants,
            "include": include,
            "known": [names[p] for p in self.known],
            "positive": True if has_positive and self.positive == occurring else self.positive,
            "allow_confused": allows_confused,
        }

    def confused_by(self, markers, tolerate=None):
        slack = self.tolerate if tolerate is None else tolerate
        return {
            frozenset([a[2], b[2]])
            for a, b in combinations(self.seen, 2)
            if a[1] == b[1] and a[2] != b[2] and sum(a[0][m] != b[0][m] for m in markers) <= slack
        }

    def is_enough(self, markers):
        stains = (
            sum(seen[m] > 0 for m in markers)
            for seen, _, name in self.seen
            if name in self.positive
        )
        return self.confused_by(markers) <= self.confused and all(n > self.tolerate for n in stains)

    def minimal_sets(self):
        names, found = list(self.readers), []
        for size in range(len(names) + 1):
            for markers in combinations(range(len(names)), size):
                if not any(set(one) <= set(markers) for one in found) and self.is_enough(markers):
                    found.append(markers)
        return [tuple(names[m] for m in markers) for markers in found]

    def least_depth(self):
        """Return the measurements of the best plan, by trying every tree; None if there is none."""

        @cache
        def depth(seen, left, is_stained):
            names = {name for *_, name in seen}
            is_decided = set(map(frozenset, combinations(names, 2))) <= self.confused
            if is_decided and (is_stained or names.isdisjoint(self.positive)):
                return 0
            return 1 + min((after(seen, m, left - {m}, is_stained) for m in left), default=99)

        def after(seen, marker, left, is_stained):
            levels = {one[0][marker] for one in seen}
            parts = {k: frozenset(one for one in seen if one[0][marker] == k) for k in levels}
            return max(depth(part, left, is_stained or k > 0) for k, part in parts.items())

        media, every = {one[1] for one in self.seen}, frozenset(range(len(self.readers)))
        parts = (frozenset(one for one in self.seen if one[1] == medium) for medium in media)
        worst = max(depth(part, every, False) for part in parts)
        return worst if worst < 99 else None

    def readings(self, seen, medium):
        return dict(zip([*self.readers, *self.options["known"]], [*seen, *medium], strict=True))


def questions(combination, count):
    first = 100 * COMBINATIONS.index(combination)
    asked = (Question(seed, *combination) for seed in range(first, first + count))
    return (question for question in asked if question.seen)


@pytest.mark.parametrize("combination", COMBINATIONS, ids=lambda c: "".join(map(str, map(int, c))))
def test_against_brute_force(combination):
    outcomes = Counter()
    for asked in questions(combination, 14):
        model, names = asked.network.model(), list(asked.readers)
        options = asked.options | {"tolerate": asked.tolerate}
        found = pickle.loads(pickle.dumps(cc.classify(model, asked.phenotypes, **options)))
        expected = asked.minimal_sets()
        assert [one.components for one in found] == expected
        assert set(map(frozenset, found.confused)) == asked.confused_by(range(len(names)))
        assert bool(found.witness) == (not expected)
        assert repr(found)
        for classifier in found[-1:]:
            assert_reads(classifier, asked)

        panel = asked.network.random.sample(range(len(names)), 2)
        verdict = cc.check(model, asked.phenotypes, [names[m] for m in panel], **options)
        assert bool(verdict) == asked.is_enough(panel)
        for addition in verdict.additions:
            assert asked.is_enough([*panel, *map(names.index, addition)])
        assert bool(verdict or verdict.additions) == bool(expected)
        outcomes[bool(expected)] += 1
    assert outcomes[True]


def assert_reads(classifier, asked):
    columns = list(classifier.table().columns[:-1])
    assert set(columns) - set(asked.options["known"]) == set(classifier.components)
    fitting = {}
    for seen, medium, name in asked.seen:
        readings = asked.readings(seen, medium)
        fitting.setdefault(tuple(readings[column] for column in columns), set()).add(name)
    rows = set(classifier.table().itertuples(index=False, name=None))
    assert rows == {(*pattern, name) for pattern, names in fitting.items() for name in names}
    for pattern, (name, *others) in fitting.items():
        readings = dict(zip(columns, pattern, strict=True))
        assert classifier.predict(readings) == (cc.NoPrediction.UNDECIDED if others else name)
        levels = {column.replace(" ", "_"): level for column, level in readings.items()}
        holding = [
            key
            for key, rule in classifier.rules.items()
            if brute_force.rule_value(rule.replace('"how many"', "how_many"), levels)
        ]
        assert len(holding) == 1
        assert all(str(one) in str(holding[0]) for one in [name, *others])


@pytest.mark.parametrize("combination", COMBINATIONS, ids=lambda c: "".join(map(str, map(int, c))))
def test_plans_against_every_tree(combination):
    for asked in (asked for asked in questions(combination, 10) if not asked.tolerate):
        model, least = asked.network.model(), asked.least_depth()
        if least is None:
            with pytest.raises(cc.ClassifierError, match="no plan"):
                cc.plan(model, asked.phenotypes, **asked.options)
            continue
        plan = cc.plan(model, asked.phenotypes, **asked.options)
        assert (plan.cost, plan.optimal) == (least, True)
        assert set(plan.components) <= set(asked.readers)
        for seen, medium, name in asked.seen:
            every, taken = asked.readings(seen, medium), {}
            while (marker := plan.next(taken)) is not None:
                taken[marker] = every[marker]
            measured = [level for marker, level in taken.items() if marker in asked.readers]
            assert len(measured) <= least
            assert name not in asked.positive or any(measured)
            assert plan.predict(taken) == name or any(name in pair for pair in asked.confused)


@pytest.mark.parametrize("combination", COMBINATIONS[5::5])
def test_ensembles_and_screens_agree_with_lists_of_mutants(combination):
    for asked in questions(combination, 8):
        model, options = asked.network.model(), asked.options | {"tolerate": asked.tolerate}
        expected = asked.minimal_sets()
        twice = cc.classify([model, model], asked.phenotypes, **options)
        assert [one.components for one in twice] == expected
        (row,) = cc.screen(model, asked.phenotypes, mutants=[{}], **options).to_dict("records")
        count = len({name for *_, name in asked.seen})
        pairs = count * (count - 1) // 2 - len(asked.confused_by(range(len(asked.readers))))
        assert (row["count"], row["pairs"]) == (len(expected), pairs)


GATE = {"A": "a", "B": "b", "out": "A & B"}
CLOCK = {"go": "go", "X": "go & !Y", "Y": "X", "Z": "!go"}


def test_a_budget_of_models_with_assays_and_a_known_medium():
    models = cc.load([GATE, GATE, GATE | {"out": "A | B"}])
    options = {"include": {"pan": "A | B", "both": "A & B"}, "max_errors": 1}
    assert [one.components for one in cc.classify(models, "out", **options)] == [("both",)]
    (classifier,) = cc.classify(models, "out", include=["B"], known="a", max_errors=1)
    assert (classifier.rule, classifier.wrong_models()) == ("B & a", [models.names[2]])
    for refused in ({"positive": True}, {"allow_confused": True}):
        with pytest.raises(cc.ClassifierError, match="cannot be exact with max_errors"):
            cc.classify(models, "out", **options, **refused)


@pytest.mark.parametrize("on", ["attractors", "asynchronous", "synchronous"])
def test_an_assay_is_read_as_a_range(on):
    options = {"on": on, "readings": "range", "include": {"XY": ["X", "Y"], "any": "X | Z"}}
    found = cc.classify(CLOCK, "go", **options)
    assert [set(one.table().iloc[:, 0]) for one in found] == [{0, "0|1|2"}, {"on", "oscillating"}]


def test_given_states_take_assays_too():
    states = cc.load(GATE).steady_states()
    assert cc.classify(GATE, "out", on=states, include=["A & B", "A"])[0].components == ("A & B",)


def test_an_assay_may_take_the_name_of_its_component():
    found = cc.classify(GATE, "out", include={"A": "A & B"})
    assert (found[0].components, found[0].predict({"A": 1})) == (("A",), True)


def test_a_dict_of_levels_or_prices_lists_components():
    model = cc.load(GATE)

    def sets(include):
        return [one.components for one in cc.classify(model, "out", include=include)]

    assert sets(model.components) == sets(list(model.components)) != sets(None)
    assert sets({"A": 2.5, "B": 1}) == [("A", "B")]
    assert cc.check(model, "out", model.components)
    mutants = [{}, {"A": 0}]
    assert cc.design(model, ["a"], mutations=mutants, include=model.components).markers == ("A",)


def test_a_table_shows_only_the_known_components_that_it_needs():
    model = GATE | {"idle": "c"}
    (classifier,) = cc.classify(model, "out", include="B", known=["a", "c"])
    assert list(classifier.table().columns) == ["B", "a", "phenotype"]
    assert list(classifier.predict(classifier.table())) == list(classifier.table().phenotype)


def test_a_known_level_is_never_taken_for_a_wrong_reading():
    classifier = cc.check({"X": "a", "Y": "a"}, "a", ["X", "Y"], known="a").classifier
    assert classifier.predict({"a": 1, "X": 0, "Y": 0}, max_wrong=2) is True


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"include": ["A | nope"]}, "unknown component 'nope'"),
        ({"include": {"x": ["A", "nope"]}}, "the assay 'x'.*'nope'"),
        ({"known": ["nope"]}, "known: unknown component"),
        ({"positive": ["nope"]}, "'nope' is no phenotype"),
        ({"include": ["A & B"], "method": "groebner"}, "cannot honour assays"),
    ],
)
def test_a_slip_is_named(options, cause):
    with pytest.raises(cc.ClassifierError, match=cause):
        cc.classify(GATE, "out", **options)


def test_a_name_for_two_assays_is_refused():
    with pytest.raises(cc.ClassifierError, match="'x' names two different assays"):
        cc.check(GATE, "out", {"x": "A"}, include={"x": "A | B"})


def test_without_a_set_the_summary_says_why_and_what_to_try():
    text = repr(cc.classify(GATE, ["A", "B"], include="A"))
    assert "2 of 6 pairs" in text
    assert "allow_confused=True" in text
    assert "known=model.inputs" in text
    assert "[False] reads 0 on all" in repr(cc.classify(GATE, "out", positive=True))


def test_confused_pairs_are_named_wherever_the_result_is_shown():
    found = cc.classify(GATE, ["A", "B"], include="A", allow_confused=True)
    plan = cc.plan(GATE, ["A", "B"], include="A", allow_confused=True)
    title = found.plot().get_suptitle().replace("\n", " ")
    views = [
        repr(found),
        found._repr_html_(),
        repr(found[0]),
        found[0]._repr_html_(),
        str(plan),
        title,
    ]
    assert all("[A=1, B=1] with [A=1, B=0]" in view for view in views)
    assert "(A=1, B=1) or (A=1, B=0)" in found.to_csv()
    assert "Not told apart" in found.to_latex()
    assert len(found.as_dataframe().attrs["confused"]) == 2
    assert found.plot_influence()


def test_mutants_can_be_named():
    mutants = {"wild type": {}, "no A": {"A": 0}}
    assert set(cc.classify(GATE, "mutant", mutations=mutants, where="a")[0].rules) == set(mutants)
    assert list(cc.screen(GATE, "out", mutants=mutants)["mutant"]) == list(mutants)


def test_conditions_are_ranked_by_their_pairs_and_a_filter_is_no_drug():
    mutants = [{}, {"A": 0}, {"B": 0}]
    rows = cc.screen(GATE, "mutant", mutations=mutants, conditions=["A=1", "a & !b", "a & b", "0"])
    assert list(rows["condition"]) == ["a & b", "a & !b", "only cells with A=1", "0"]
    assert list(rows["pairs"][:2]) == [3, 2]
    assert "no drug" in rows["note"][2]


def test_the_command_line(tmp_path, capsys):
    (path := tmp_path / "m.bnet").write_text("A, a\nB, b\nout, A & B")

    def run(*arguments):
        main([arguments[0], str(path), *arguments[1:], "--format", "json"])
        return json.loads(capsys.readouterr().out)

    (counting,) = run("find", "-p", "out", "--assay", "sum=A,B", "--positive", "True")[
        "classifiers"
    ]
    assert counting["rule"] == "sum == 2"
    assert run("check", "-p", "out", "--components", "B", "--known", "a")["enough"]
    assert run("plan", "-p", "out", "--known", "inputs")["cost"] == 0
    named = ["--mutant", "none", "--mutant", "no A:A=0", "--include", "A", "--allow-confused"]
    assert run("find", "-p", "mutant", *named)["observed"]["phenotypes"] == ["wild type", "no A"]
