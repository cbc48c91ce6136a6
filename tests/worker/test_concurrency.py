import gc
import multiprocessing
import os
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial

import psutil
import pytest

import colomoto_classifier as cc
from tests import spelt_out

MUTANTS = [{}, {"NFkB": 0}, {"cIAP": 0}, {"RIP1": 1}]


def screen(model, mutant):
    return cc.classify(model, ["ATP", "CASP3"], mutations=mutant)


@pytest.mark.filterwarnings("ignore:(.*multi-threaded, use of fork|the phenotype is constant in)")
@pytest.mark.parametrize("start", ["thread", "fork", "spawn"])
def test_a_screen_runs_on_any_executor(cell_fate, start):
    expected = [screen(cell_fate, mutant).to_csv() for mutant in MUTANTS]
    if start == "thread":
        executor = ThreadPoolExecutor(2)
    else:
        executor = ProcessPoolExecutor(2, multiprocessing.get_context(start))
    with executor:
        results = list(executor.map(partial(screen, cell_fate), MUTANTS))
    assert [found.to_csv() for found in results] == expected


def test_first_calls_from_a_thread():
    program = """
import colomoto_classifier as cc
from concurrent.futures import ThreadPoolExecutor
model, pool = cc.example("cell_fate"), ThreadPoolExecutor()
print(pool.submit(lambda: cc.classify(model, "CASP3")[0].polynomial).result())
print(pool.submit(model.ideal).exception())
"""
    first, second = subprocess.check_output([sys.executable, "-c", program], text=True).splitlines()
    assert first == "Apoptosis"
    assert "run `import sage.rings.polynomial.pbori.pbori`" in second


def test_output_is_the_same_on_every_run():
    command = [sys.executable, "-m", "colomoto_classifier", "find", "example:cell_fate"]
    outputs = {
        subprocess.check_output(
            [*command, "--readouts", "NFkB,ATP", "--format", "json"],
            env=os.environ | {"PYTHONHASHSEED": seed},
        )
        for seed in "12"
    }
    assert len(outputs) == 1


def test_many_calls_do_not_grow_memory():
    def memory_after(calls):
        for number in range(calls):
            rules = {f"A{number}": f"A{number}", "B": "B", "out": f"A{number} & B"}
            assert spelt_out.classify(rules, "out")[1].rule == f"A{number} & B"
        gc.collect()
        us = psutil.Process()
        return sum(process.memory_info().rss for process in [us, *us.children()])

    warm = memory_after(200)
    assert memory_after(1000) - warm < 8e6
