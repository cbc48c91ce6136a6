"""Plans within a budget beside pystreed, and the longest waits on tables and plans."""

import json
import os
from collections.abc import Iterator
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import pandas as pd

import colomoto_classifier as cc
from benchmarks.measure import duration, median_seconds, print_table, timed

_PANEL = ["CD3D", "CD79A", "NKG7", "LYZ", "FCER1A"]
# The least budget at depth 5, where the search outweighs reading the table.
_DEEPER = {"tables/spect.csv": 5, "tables/pbmc.csv": 114}


def report(shared: Path) -> None:
    """`shared` is the folder that holds `tables`, `models` and `cases`."""
    # The search process imports NumPy here, off the clock.
    cc.classify_table(shared / "tables/mushroom.csv", "class", max_errors=120, max_size=1)
    print_table(["Question", "Answer", "Time"], _waits(shared))
    if find_spec("pystreed"):
        header = ["Table", "Errors", "Depth", "This tool", "pystreed, told the depth"]
        print_table([*header, "pystreed, depth by depth"], map(_contest, _binary_cases(shared)))
    else:
        print("\nThe comparison needs `pip install pystreed`.")
    print(f"\nThe load average was {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores.")


def _waits(shared: Path) -> Iterator[list[str]]:
    pbmc, mushroom = shared / "tables/pbmc.csv", shared / "tables/mushroom.csv"
    searches = {
        "pbmc, all triples, 232 errors": partial(
            cc.classify_table, pbmc, "cell_type", max_errors=232, max_size=3
        ),
        "mushroom, 24 errors, any size": partial(
            cc.classify_table, mushroom, "class", max_errors=24
        ),
    }
    for name, search in searches.items():
        found, seconds = timed(search)
        yield [name, f"{found.count():,} sets", duration(seconds)]
    verdict, seconds = timed(partial(cc.check_table, pbmc, "cell_type", _PANEL))
    yield ["pbmc, a check of five genes", f"{verdict.errors} errors", duration(seconds)]
    plan, seconds = timed(partial(cc.plan, shared / "models/ginsim/DrosoMesoLogModel.zginml"))
    assert plan.optimal
    yield ["Drosophila, a plan for 9,088 states", f"{plan.cost} measurements", duration(seconds)]


def _binary_cases(shared: Path) -> Iterator[tuple[str, pd.DataFrame, pd.Series, int]]:
    cases: list[dict[str, Any]] = json.loads((shared / "cases/trees.json").read_text())
    for table, deeper in _DEEPER.items():
        plans = [case for case in cases if case["table"] == table and "plan_errors" in case]
        frame = pd.read_csv(shared / table)
        labels = frame.pop(plans[0]["label"])
        markers = frame[plans[0]["options"].get("include", frame.columns)]
        for budget in [*(case["options"]["max_errors"] for case in plans), deeper]:
            yield Path(table).stem, markers, labels, budget


def _contest(case: tuple[str, pd.DataFrame, pd.Series, int]) -> list[object]:
    """pystreed takes a depth and not a budget, so our question needs one fit for each depth."""
    from pystreed import STreeDClassifier

    name, markers, labels, budget = case
    search = partial(cc.plan, markers, labels, max_errors=budget)
    plan, classes = search(), labels.factorize()[0]
    levels = markers.to_numpy()  # pystreed is much slower on a frame

    def fit(depth: int) -> Any:
        return STreeDClassifier(max_depth=depth, cost_complexity=0).fit(levels, classes)

    depths = range(1, int(plan.cost) + 1)
    assert (fit(depths[-1]).predict(levels) != classes).sum() == plan.errors
    theirs = [median_seconds(partial(fit, depth)) for depth in depths]
    times = median_seconds(search), theirs[-1], sum(theirs)
    return [name, plan.errors, plan.cost, *map(duration, times)]
