"""Plates and fits, from the file, beside caspo; and their growth with the candidates."""

import json
import random
from collections.abc import Callable
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pandas as pd

import colomoto_classifier as cc
from benchmarks.measure import (
    duration,
    median_seconds,
    peak_megabytes,
    print_table,
    seconds_within,
    timed,
)

_SECONDS_FOR_CASPO = 300
_NETWORKS = (5_000, 10_000, 20_000)
_FURTHER_CLAUSES = 5


def report(data: Path) -> None:
    cases = json.loads((data / "cases/designs.json").read_text())
    seconds = {case["name"]: timed(work)[1] for case in cases if (work := _work(data, case))}
    slowest = sorted(seconds, key=seconds.__getitem__, reverse=True)[:4]
    print_table(
        [f"The slowest of {len(seconds)}", "Time"], ([k, duration(seconds[k])] for k in slowest)
    )
    liver = {
        name: data / f"models/caspo/extliver_{name}"
        for name in ("networks.csv", "setup.json", "midas.csv")
    }
    networks, setup, midas = map(str, liver.values())
    header = ["Liver networks, some with a further clause", "Behaviours", "Wells", "Time", "Memory"]
    print_table(header, (_growth(networks, setup, count) for count in _NETWORKS))
    if not find_spec("caspo"):
        print("\nThe comparison needs caspo.")
        return
    contests = {
        "Plate": (partial(cc.design, networks, setup), partial(_caspo_design, networks, setup)),
        "Errors": (
            partial(cc.compare, networks, midas, time=30),
            partial(_caspo_errors, networks, midas),
        ),
    }
    rows = []
    for name, (ours, theirs) in contests.items():
        own, other = median_seconds(ours), seconds_within(_SECONDS_FOR_CASPO, theirs)
        rows.append(
            [name, duration(own), duration(other) if other else f"over {_SECONDS_FOR_CASPO} s"]
        )
    print_table(["The liver's 2,150 networks", "This tool", "caspo"], rows)


def _work(data: Path, case: dict[str, Any]) -> Callable[[], object] | None:
    if "compare" in case:
        return partial(cc.compare, data / case["model"], data / case["results"], **case["compare"])
    if not (options := case.get("design")):
        return None
    if isinstance(options["treatments"], str):
        options = options | {"treatments": data / options["treatments"]}
    return partial(cc.design, data / case["model"], **options)


def _growth(networks: str, setup: str, count: int) -> list[object]:
    table, rng = pd.read_csv(networks), random.Random(0)
    unused = [title for title in table if "<-" in title and not table[title].any()]
    table = table.sample(count, replace=True, random_state=0, ignore_index=True)
    for title in rng.sample(unused, _FURTHER_CLAUSES):
        table[title] = [int(rng.random() < 0.2) for _ in range(count)]
    with TemporaryDirectory() as folder, peak_megabytes() as peak:
        table.to_csv(path := Path(folder, "networks.csv"), index=False)
        plate, seconds = timed(partial(cc.design, path, setup))
    assert plate.optimal
    return [
        f"{count:,}",
        len(plate.behaviours),
        len(plate.experiments),
        duration(seconds),
        f"{peak[0]:.0f} MB",
    ]


def _caspo_design(networks: str, setup: str) -> None:
    """Only up to the fewest experiments: with its tie-breaks, caspo takes minutes more."""
    from caspo import classify, core, design

    asked = core.Setup.from_json(setup)
    behaviours = classify.Classifier(core.LogicalNetworkList.from_csv(networks), asked).classify()
    design.Designer(behaviours, asked.filter(behaviours)).design(configure=_without_tie_breaks)


def _without_tie_breaks(configuration: Any) -> None:
    configuration.solve.opt_mode, configuration.solve.models = "ignore", 1


def _caspo_errors(networks: str, midas: str) -> None:
    from caspo import core

    core.LogicalNetworkList.from_csv(networks).to_dataframe(dataset=core.Dataset(midas, 30))
