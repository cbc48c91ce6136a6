"""Ensembles, lists of mutants and partly specified models, beside each model's state graph."""

import pickle
import re
from collections import Counter
from contextlib import nullcontext

import pytest
from biodivine_aeon import AsynchronousGraph, BooleanNetwork

import colomoto_classifier as cc
from colomoto_classifier.asking import question_of
from colomoto_classifier.attractors.observing import pooled, together
from colomoto_classifier.attractors.observing.sketches import count_observed_models
from colomoto_classifier.attractors.registry import KINDS
from colomoto_classifier.search.find import find
from tests import spelt_out
from tests.brute_force import classifies, minimal_sets, reading, rule_value
from tests.random_ensembles import (
    RandomSketch,
    fewest_left_out,
    observations,
    random_ensemble,
    sets_within,
)

pytestmark = pytest.mark.filterwarnings("ignore::colomoto_classifier.ClassifierWarning")
each_kind = pytest.mark.parametrize("on", KINDS)


def seeds(on, first, count):
    """Each kind gets networks of its own."""
    first += count * list(KINDS).index(on)
    return range(first, first + count)


def random_options(base, on):
    """Return the options, the readouts, and the function that names a phenotype."""
    rng, names = base.random, base.names
    options = {"on": on, "mutations": rng.choice([[{}], [{names[0]: 1}], [{}, {names[1]: 0}]])}
    if rng.random() < 0.3:
        options["where"] = {rng.choice(names): 1}
    if rng.random() < 0.4:
        options["start"] = {"*": rng.choice([0, "*"]), rng.choice(names): 1, rng.choice(names): "*"}
    if on != "steady_states" and rng.random() < 0.3:
        options["readings"] = "range"
    options["exclude"] = [readout := rng.choice(names)]
    position = names.index(readout)
    return options, [readout], lambda s: f"{readout}={reading(s, position, base.tops[position])}"


def by_model(base, networks, options, phenotype_of):
    return [
        set().union(
            *(observations(base, one, options, m, phenotype_of) for m in options["mutations"])
        )
        for one in networks
    ]


def sets_of(found):
    return [classifier.components for classifier in found]


@each_kind
def test_one_rule_for_all_models(on):
    outcomes = Counter()
    for seed in seeds(on, 0, 10):
        base, networks = random_ensemble(seed, size=3)
        options, readouts, phenotype_of = random_options(base, on)
        members = by_model(base, networks, options, phenotype_of)
        models, every = cc.load([one.model() for one in networks]), set().union(*members)
        with nullcontext() if every else pytest.raises(cc.ClassifierError, match="there are no"):
            found = cc.classify(models, readouts, **options)
        if not every:
            continue
        assert sets_of(found) == minimal_sets(base.names, every, readouts), seed
        outcomes[bool(found)] += 1
        if found:
            plan = cc.plan(models, readouts, **options)
            for seen, phenotype in every:
                assert plan.predict(base.as_dict(seen)) == phenotype
            continue
        named = [part[: part.index("]")] for part in str(found).split(" of [model ")[1:3]]
        if re.search(r"two \w+ of \[model ", str(found)):
            named = named[:1] * 2
        for state, number in zip(found.witness, named, strict=True):
            assert tuple(state[n] for n in base.names) in {s for s, _ in members[int(number)]}
        least = fewest_left_out(members, [p for p, n in enumerate(base.names) if [n] != readouts])
        assert found.least_errors == (least if least < sum(map(bool, members)) else None)
    assert min(outcomes[True], outcomes[False]) > 0


@each_kind
def test_a_budget_of_models(on):
    with_errors = 0
    for seed in seeds(on, 108, 8):
        base, networks = random_ensemble(seed)
        options, readouts, phenotype_of = random_options(base, on)
        members, budget = by_model(base, networks, options, phenotype_of), 1 + seed % 2
        if sum(map(bool, members)) <= budget:
            continue
        models = cc.load({str(n): one.model() for n, one in enumerate(networks)})
        found = pickle.loads(
            pickle.dumps(cc.classify(models, readouts, max_errors=budget, **options))
        )
        expected = sets_within(base.names, members, budget, readouts)
        assert [(c.components, c.errors) for c in found] == list(expected.items()), seed
        for best in found.fewest_errors():
            with_errors += best.errors > 0
            wrong = best.wrong_models()
            assert len(wrong) == best.errors == min(expected.values())
            kept = set().union(*(seen for n, seen in enumerate(members) if str(n) not in wrong))
            states = [base.as_dict(seen) for seen, _ in kept]
            assert list(best.predict(states)) == [phenotype for _, phenotype in kept]
            for state, (_, phenotype) in zip(states, kept, strict=True):
                assert "readings" in options or rule_value(best.rules[phenotype], state)
        verdict = cc.check(models, readouts, base.names[:2], max_errors=budget, **options)
        errors = fewest_left_out(members, [0, 1])
        assert (verdict.errors, bool(verdict)) == (errors, errors <= budget)
    assert with_errors


@each_kind
@pytest.mark.parametrize(
    "limit", [(pooled, "MOST_POOLED_ATTRACTORS"), (together, "MOST_ROWS_OF_MEMBERS")]
)
def test_the_answer_is_the_same_where_states_are_too_many_to_list(on, limit, monkeypatch):
    monkeypatch.setattr(*limit, -1 if limit[0] is pooled else 0)
    for seed in seeds(on, 200, 4):
        base, networks = random_ensemble(seed)
        options, readouts, phenotype_of = random_options(base, on)
        members = by_model(base, networks, options, phenotype_of)
        if sum(map(bool, members)) < 3:
            continue
        options |= {"model": [one.model() for one in networks], "phenotypes": readouts}
        setting, *_, last = find(question_of(options | {"max_errors": 2}))
        assert setting.observed.members.rows is None
        expected = Counter(map(len, sets_within(base.names, members, 2, readouts)))
        assert (last.family.count_by_size if expected else last.pair and {}) == expected, seed


@each_kind
def test_a_budget_of_mutants(on):
    for seed in seeds(on, 300, 4):
        base, _ = random_ensemble(seed)
        options, readouts, phenotype_of = random_options(base, on)
        options["mutations"] = [{}, *({name: 0} for name in base.names[:3])]
        members = [observations(base, base, options, m, phenotype_of) for m in options["mutations"]]
        if sum(map(bool, members)) > 1:
            found = spelt_out.classify(base.model(), readouts, max_errors=0.25, **options)
            expected = sets_within(base.names, members, 1, readouts)
            assert {c.components: c.errors for c in found} == expected, seed
            found = spelt_out.classify(
                base.model(), readouts, max_errors=1, tolerate=1, **options | {"exclude": ()}
            )
            assert sets_of(found) == list(sets_within(base.names, members, 1, tolerate=1)), seed


@each_kind
@pytest.mark.parametrize("which", ["model", "mutant"])
def test_telling_them_apart(on, which):
    outcomes = Counter()
    for seed in seeds(on, 420, 9):
        base, networks = random_ensemble(seed, size=2)
        if seed % 4 == 0:
            # These two are told apart, unless the component is left out or mutated.
            for level, network in enumerate(networks):
                network.rules[2] = [0], {(k,): level for k in range(base.tops[0] + 1)}
        options, _, _ = random_options(base, on)
        names = (
            ["wild type", f"{base.names[0]}=0"]
            if seed % 3
            else [f"{base.names[0]}={k}" for k in (1, 0)]
        )
        options["mutations"] = [{} if seed % 3 else {base.names[0]: 1}, {base.names[0]: 0}]
        members = [
            {
                (seen, f"model {n}" if which == "model" else name)
                for name, mutant in zip(names, options["mutations"], strict=True)
                for seen, _ in observations(base, one, options, mutant, len)
            }
            for n, one in enumerate(networks)
        ]
        if which == "mutant" and seed % 2 and networks[0].names == base.names:
            members, model = members[:1], networks[0].model()
        else:
            model = [one.model() for one in networks]
        if every := set().union(*members):
            found = cc.classify(model, which, **options)
            assert sets_of(found) == minimal_sets(base.names, every, options["exclude"]), seed
            measurable = [p for p, n in enumerate(base.names) if n not in options["exclude"]]
            pairs = [] if classifies(every, measurable) else [{label for _, label in every}]
            assert list(map(set, found.confused)) == pairs
            outcomes[bool(found)] += 1
    assert outcomes[False]
    assert outcomes[True]


@each_kind
def test_every_instance_of_a_partly_specified_model(on, tmp_path):
    for seed in seeds(on, 500, 6):
        sketch = RandomSketch(seed)
        (tmp_path / "m.aeon").write_text(text := "\n".join(sketch.lines))
        models = cc.load(BooleanNetwork.from_aeon(text) if seed % 2 else tmp_path / "m.aeon")
        options, readouts, phenotype_of = random_options(sketch, on)
        members = by_model(sketch, list(sketch.instances()), options, phenotype_of)
        assert models.count() == len(members)
        colours = AsynchronousGraph(BooleanNetwork.from_aeon(text)).mk_unit_colors().cardinality()
        assert colours == len(members) << len(models.inputs)
        if every := set().union(*members):
            found = cc.classify(models, readouts, **options)
            assert sets_of(found) == minimal_sets(sketch.names, every, readouts), seed
            counts = list(count_observed_models(found._answer.observed))
            assert counts == [(sum(map(bool, members)), len(members))], seed
