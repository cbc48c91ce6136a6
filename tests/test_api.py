"""Published answers, edge cases and errors."""

import subprocess
import sys

import pytest
from pyboolnet.repository import get_primes

import colomoto_classifier as cc
from tests import spelt_out
from tests.brute_force import classifies, polynomial_value, rule_value
from tests.conftest import READOUTS


@pytest.mark.parametrize(
    ("phenotypes", "by_size"),
    [
        # Schwieger et al. 2020
        ("!ATP", {1: 3, 2: 6}),
        ("CASP3", {1: 2, 2: 15}),
        ("NFkB", {1: 6, 2: 14, 3: 8, 4: 32, 5: 24}),
        # Klarner et al. 2021
        (READOUTS, {3: 216, 4: 54, 5: 54}),
    ],
)
def test_published_counts(cell_fate, phenotypes, by_size):
    assert cc.classify(cell_fate, phenotypes, exclude=READOUTS).count_by_size() == by_size


def test_every_survival_set_decodes_every_steady_state(cell_fate, survival):
    states = cell_fate.steady_states().to_dict("records")
    labelled = [(state, state["NFkB"]) for state in states]
    for row, classifier in zip(survival.as_dataframe().itertuples(), survival, strict=True):
        names = classifier.components
        assert row[1:] == (len(names), names, str(classifier.polynomial), classifier.rule)
        assert not any(classifies(labelled, set(names) - {name}) for name in names)
        for state, alive in labelled:
            readings = {name: state[name] for name in names}
            assert rule_value(row.rule, readings) == polynomial_value(row.polynomial, readings)
            assert rule_value(row.rule, readings) == alive


def test_a_model_that_pyboolnet_ships():
    readouts = ["AJ_b1", "AJ_b2"]
    found = cc.classify(get_primes("selvaggio_emt"), readouts, exclude=readouts)
    assert found.count_by_size() == {2: 16, 3: 76, 4: 24}


def test_include(cell_fate):
    found = cc.classify(cell_fate, "CASP3", include=["ATP", "BAX", "ROS", "TNF"], exclude="ROS")
    assert [c.components for c in found] == [("ATP", "BAX")]


@pytest.mark.parametrize(("phenotypes", "value"), [("TNF | !TNFR", "1"), ("TNF & !TNFR", "0")])
def test_a_constant_phenotype_has_the_empty_classifier(cell_fate, phenotypes, value):
    with pytest.warns(cc.ClassifierWarning, match="constant"):
        (classifier,) = cc.classify(cell_fate, phenotypes)
    assert (classifier.components, classifier.rule, str(classifier.polynomial)) == (
        (),
        value,
        value,
    )


def test_inseparable_phenotypes_are_explained(cell_fate):
    found = cc.classify(cell_fate, "CASP3", include=cell_fate.inputs)
    first, second = found.witness
    assert (found.count(), found.complete, len(found.as_dataframe())) == (0, True, 0)
    assert first["CASP3"] != second["CASP3"]
    assert all(first[name] == second[name] for name in cell_fate.inputs)
    assert "differ only on what is left out" in repr(found)


def test_no_steady_state_suggests_attractors():
    with pytest.raises(cc.ClassifierError, match="no steady states; use on='attractors'"):
        spelt_out.classify({"A": "!A"}, "A")


@pytest.mark.filterwarnings("ignore:no given state mentions")
@pytest.mark.parametrize(
    ("phenotypes", "options", "cause"),
    [
        ("Casp3", {}, "did you mean 'CASP3'"),
        (["CASP3", "NFKB"], {}, "did you mean 'NFkB'"),
        ({"CASP3": 2}, {}, "2 is no level of CASP3"),
        (
            {"dead": "CASP3", "leaky": "MOMP"},
            {},
            "'dead' and 'leaky' overlap.* with CASP3=1, MOMP=1;",
        ),
        ([], {}, "list of readouts is empty"),
        ({}, {}, "phenotypes must be"),
        (3, {}, "phenotypes must be"),
        ("CASP3", {"readings": "ranges"}, "did you mean 'range'"),
        ("CASP3", {"others": "ignore"}, "needs named phenotypes"),
        (None, {"others": "ignore"}, "needs named phenotypes"),
        ("CASP3 == oscillating", {}, "only in a question with readings='range'"),
        ("CASP3 > off", {"readings": "range"}, "ranges have no order"),
        ("CASP3 == {0,2}", {"readings": "range"}, "no range of CASP3"),
        ("fate", {"on": [{"fate": "a"}, {"fate": None}]}, "given state 2 has no label"),
        ("CASP3", {"exclude": ["apoptosis"]}, "did you mean 'Apoptosis'"),
        ("CASP3", {"max_size": -1}, "max_size must be a whole number"),
        ("CASP3", {"tolerate": 0.5}, "tolerate must be a whole number"),
        ("CASP3", {"timeout": "1"}, "timeout must be a number"),
        ("CASP3", {"method": "grobner"}, "method must be"),
        ("CASP3", {"method": "groebner", "tolerate": 1}, "cannot honour tolerate"),
        ("CASP3", {"where": "TNF & !TNFR"}, "no steady states where TNF & !TNFR"),
        ("CASP3", {"mutations": {"CASP8": 2}}, "2 is no level of CASP8"),
        ("CASP3", {"mutations": {"CASP8": 0}, "on": [{}]}, "given states do not use"),
    ],
)
def test_errors_name_the_cause(cell_fate, phenotypes, options, cause):
    with pytest.raises(cc.ClassifierError, match=cause):
        cc.classify(cell_fate, phenotypes, **options)


def test_importing_and_searching_load_nothing_heavy():
    program = (
        "import sys, colomoto_classifier as cc, colomoto_classifier.cli;"
        "print(cc.classify(cc.example('cell_fate'), 'CASP3')[0].rule);"
        "print({'sage', 'pandas', 'mpbn', 'numpy', 'matplotlib'} & set(sys.modules))"
    )
    output = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert output.split() == ["Apoptosis", "set()"]
