import os
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import closing
from multiprocessing import get_context
from operator import attrgetter

import pytest

from colomoto_classifier.worker import parallel
from colomoto_classifier.worker.cores import usable_cores
from colomoto_classifier.worker.limits import LimitReached, Limits, default_gigabytes
from colomoto_classifier.worker.parallel import in_parallel
from colomoto_classifier.worker.run import run
from tests.worker import tasks


def shares(executor=None, memory_limit=None):
    jobs = [attrgetter("memory_limit")] * 6
    done = dict(in_parallel(jobs, Limits(memory_limit=memory_limit), "testing", executor))
    assert sorted(done) == list(range(6))
    return {future.result() for future in done.values()}


@pytest.mark.parametrize("cores", [1, 3, 8])
def test_the_usable_cores_limit_the_jobs_that_run_at_once(monkeypatch, cores):
    monkeypatch.setattr(parallel, "usable_cores", lambda: cores)
    monkeypatch.setattr(parallel, "default_gigabytes", lambda: 36)
    assert shares() == {36 / min(cores, 6)}


@pytest.mark.parametrize(("workers", "gigabytes"), [(1, 6), (4, 3), (100, 1)])
def test_the_jobs_of_an_executor_share_the_memory(monkeypatch, workers, gigabytes):
    monkeypatch.setattr(parallel, "default_gigabytes", lambda: 12)
    with ThreadPoolExecutor(workers) as executor:
        assert shares(executor) == {gigabytes}
        assert shares(executor, memory_limit=20) == {20}


def test_the_share_is_of_the_machine_that_runs_the_job(monkeypatch):
    monkeypatch.setattr(parallel, "default_gigabytes", lambda: 1e6)
    with ProcessPoolExecutor(1, get_context("spawn")) as executor:
        assert shares(executor) == {default_gigabytes() / 2}


def test_closing_stops_the_jobs_that_run():
    started, errors = threading.Event(), []

    def endless(limits):
        started.set()
        try:
            list(run(limits, tasks.die, 0))
        except LimitReached as error:
            errors.append(str(error))

    with closing(in_parallel([lambda _: None, endless], Limits(), "testing")) as done:
        assert next(done)[0] == 0
        assert started.wait(30)
    assert errors == ["the work was stopped"]


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="no affinity on this system")
def test_a_process_that_is_held_to_one_core_uses_one():
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, [min(allowed)])
    try:
        assert usable_cores() == 1
    finally:
        os.sched_setaffinity(0, allowed)
