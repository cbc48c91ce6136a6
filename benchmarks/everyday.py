"""What a user waits for after, or apart from, the search."""

import subprocess
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

import colomoto_classifier as cc
from benchmarks.measure import duration, median_seconds, print_table, timed
from benchmarks.sweep import readouts_of

_COMMAND = "find example:cell_fate -p CASP3 --exclude Apoptosis,NonACD,Survival"
_MODELS = ("001", "072", "120", "122", "155", "157", "249", "263")
_HUGE = ("001", "263")
_ROWS = 10_000
_SECONDS_FOR_A_FRAME = 20


def report(folder: Path | None) -> None:
    print_table(["Work", "Time"], ((work, duration(time)) for work, time in _timings(folder)))


def _timings(folder: Path | None) -> Iterator[tuple[str, float]]:
    command = [sys.executable, "-m", "colomoto_classifier", *_COMMAND.split()]
    run = partial(subprocess.run, command, capture_output=True, check=True)
    yield "The cell-fate command, start to finish", median_seconds(run)

    table = pd.DataFrame(np.random.default_rng(0).integers(0, 2, (10_000, 200))).add_prefix("g")
    table["label"] = table.g3 ^ (table.g70 & table.g141)
    classify = partial(cc.classify_table, table, "label", max_size=3)
    yield "A random table of 10,000 by 200, `max_size=3`", median_seconds(classify, runs=3)

    for number in _MODELS:
        if not folder or not (path := folder / f"{number}.bnet").exists():
            continue
        readouts = readouts_of(path)
        found = cc.classify(path, readouts, on="steady_states", exclude=readouts)
        # Once each: a second run would find its answer cached.
        for name, work in _works(number, found).items():
            result, seconds = timed(work)
            if isinstance(result, pd.DataFrame) and "size" in result and len(result) < _ROWS:
                name += f", stopped after {len(result):,}"
            yield f"BBM {number} ({found.count():,} sets): {name}", seconds


def _works(number: str, found: cc.Classifiers) -> dict[str, Callable[[], object]]:
    frame = partial(found.as_dataframe, limit=_ROWS, timeout=_SECONDS_FOR_A_FRAME)
    works: dict[str, Callable[[], object]] = {}
    if number in _HUGE:
        works = {
            "`cheapest(n=10)`": partial(found.cheapest, {}, n=10, default=1),
            "`ranking()`": found.ranking,
            "`found[0]`": lambda: found[0],
            "`found[-1]`": lambda: found[-1],
            "the set in the middle": lambda: found[found.count() // 2],
            "the HTML summary": found._repr_html_,
            "10,000 rows of components alone": partial(frame, polynomial=False, rule=False),
        }
    # The whole frame comes first, or it would find some of its rules cached.
    works["a frame of 10,000 rows"] = frame
    if number not in _HUGE:
        works["the same again, without polynomials"] = partial(frame, polynomial=False)
    return works
