import _thread
import itertools
import multiprocessing
import signal
import threading
from collections import Counter
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from distributed import Client, LocalCluster

import colomoto_classifier as cc
from tests import brute_force, spelt_out
from tests.brute_force import RandomNetwork
from tests.hard import hard_to_dualize
from tests.random_questions import random_phenotypes

MUTANTS = [{}, {"CASP8": 0}, {"NFkB": 1, "RIP1": 0}]


@pytest.mark.filterwarnings("ignore:.* have no complete answer")
@pytest.mark.parametrize("on", ["steady_states", "attractors"])
def test_against_brute_force(on):
    seen = Counter()
    for seed in range(12):
        network = RandomNetwork(seed, multi_valued=seed % 2)
        rng, names = network.random, network.names
        phenotypes, phenotype_of = random_phenotypes(network)
        background = rng.choice([{}, {names[0]: 1}])
        extra = rng.choice([{}, {}, {"tolerate": 1}, {"one_to_one": True}])
        panel = sorted(rng.sample(range(len(names)), 3))
        options = {"on": on, "mutations": background, "exclude": names[-1:]} | extra

        frame = spelt_out.screen(
            network.model(), phenotypes, panel=[names[p] for p in panel], **options
        )

        def labelled(mutant, network=network, phenotype_of=phenotype_of):
            return [(s, phenotype_of(s)) for one in network.attractors(on, mutant) for s in one]

        mutants = [(n, k) for n, top in zip(names, network.tops, strict=True) for k in (0, top)]
        assert list(frame["mutant"]) == [f"{name}={level}" for name, level in mutants]
        for (name, level), row in zip(mutants, frame.to_dict("records"), strict=True):
            if not (states := labelled(background | {name: level})):
                assert (row["status"], row["count"]) == ("failed", None)
                assert "there are no steady states" in row["note"]
                continue
            sets = brute_force.minimal_sets(names, states, names[-1:], **extra)
            assert (row["status"], row["count"]) == ("complete", len(sets))
            assert row["best"] == next(iter(sets), None)
            assert row["size"] == min(map(len, sets), default=None)
            assert Counter(row["phenotypes"]) == Counter({phenotype for _, phenotype in states})
            assert row["panel_works"] == brute_force.classifies(states, panel, **extra)
            pooled = states + labelled(background)
            assert row["same_rule"] == brute_force.classifies(pooled, panel, **extra)
            seen[row["panel_works"], row["same_rule"]] += 1
    assert min(seen[True, True], seen[True, False], seen[False, False]) >= 3


def test_a_mutant_that_fails_or_runs_out_of_time_is_a_row():
    mutants = [{}, {"nope": 0}, {"out": "!out"}, {"out": 0}]
    with pytest.warns(cc.ClassifierWarning, match="3 of 4 mutants have no complete answer"):
        frame = spelt_out.screen(hard_to_dualize(), "out", mutants=mutants, timeout=1.5)
    assert list(frame["status"]) == ["partial", "failed", "failed", "complete"]
    reasons = ["time limit of 1.5 s", "unknown component 'nope'", "no steady states", "is constant"]
    assert all(reason in note for reason, note in zip(reasons, frame["note"], strict=True))
    assert list(frame["count"].isna()) == [True, True, True, False]
    assert not frame.attrs["complete"]


def test_ranges_without_phenotypes():
    model = {"A": "cue & !A", "B": "A"}
    frame = cc.screen(model, mutants=[{}, {"A": 0}], on="attractors", readings="range")
    assert list(frame["count"]) == [3, 1]
    assert list(frame["phenotypes"].map(len)) == [2, 2]


def test_too_many_phenotypes_to_list():
    (row,) = cc.screen({f"g{k}": f"g{k}" for k in range(12)}, mutants={"g0": 0}).to_dict("records")
    assert (len(row["phenotypes"]), row["size"]) == (256, 11)
    assert "Over 256" in row["note"]


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"mutants": []}, "mutants is empty"),
        ({"mutants": [{"CASP": 0}]}, "did you mean"),
        ({"panel": ["CASP"]}, "did you mean"),
        ({"executor": 4}, "executor must be"),
        ({"executor": ThreadPoolExecutor}, "executor must be"),
        ({"on": [{"ATP": 1}]}, "given states"),
    ],
)
def test_slips(cell_fate, options, reason):
    with pytest.raises(cc.ClassifierError, match=reason):
        cc.screen(cell_fate, "CASP3", **options)


def test_other_processes_give_the_same_frame(cell_fate):
    def screened(executor):
        return cc.screen(cell_fate, "CASP3", mutants=MUTANTS, panel="ATP", executor=executor)

    expected = screened(None)
    assert expected["count"][0] == cc.classify(cell_fate, "CASP3").count()
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as executor:
        assert screened(executor).equals(expected)
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, dashboard_address="127.0.0.1:0")
    with cluster, Client(cluster) as client:
        assert screened(client).equals(expected)
        assert screened(client.get_executor()).equals(expected)


def test_a_lost_worker_costs_one_row(cell_fate):
    class LosesTheSecond(ThreadPoolExecutor):
        numbers = itertools.count(1)

        def submit(self, job, *arguments):
            if next(self.numbers) != 2:
                return super().submit(job, *arguments)
            (lost := Future()).set_exception(OSError("the worker is gone"))
            return lost

    with LosesTheSecond(1) as executor, pytest.warns(cc.ClassifierWarning, match="CASP8=0"):
        frame = cc.screen(cell_fate, "CASP3", mutants=MUTANTS, executor=executor)
    assert list(frame["status"]) == ["complete", "failed", "complete"]
    assert "OSError: the worker is gone" in frame["note"][1]


@pytest.fixture
def heeds_ctrl_c():
    """A shell starts its background jobs with SIGINT ignored, and the search would never end."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


@pytest.mark.usefixtures("heeds_ctrl_c")
def test_an_interrupt_stops_every_search_and_the_bar_counts_mutants(capsys):
    model = cc.load(hard_to_dualize())
    threads, timer = set(threading.enumerate()), threading.Timer(3, _thread.interrupt_main)
    timer.start()
    with pytest.raises(KeyboardInterrupt):
        cc.screen(model, "out", mutants=[{}] * 50, progress=True)
    assert "0/50" in capsys.readouterr().err
    assert not [one for one in set(threading.enumerate()) - threads if "Executor" in one.name]


def test_states_in_a_file_cannot_be_mutated(tmp_path):
    (path := tmp_path / "states.csv").write_text("A\n0\n1\n")
    with pytest.raises(cc.ClassifierError, match="given states do not use"):
        cc.screen({"A": "A"}, "A", on=str(path))


@pytest.mark.parametrize(
    ("model", "phenotypes", "cause"),
    [
        ({"A": "A", "B": "!B"}, "A", "the unmutated model has no observed state"),
        ({"A": "A", "B": "B"}, {"a": "A", "b": "!A | B"}, "in the unmutated model the phenotypes"),
    ],
)
def test_a_rule_is_not_compared_with_a_wild_type_that_has_none(model, phenotypes, cause):
    row = spelt_out.screen(model, phenotypes, mutants=[{"B": 0}], panel=["A"]).iloc[0]
    assert (row["status"], row["count"], row["panel_works"]) == ("complete", 1, True)
    assert row.isna()["same_rule"]
    assert cause in row["note"]
