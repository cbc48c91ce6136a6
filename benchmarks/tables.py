"""Tables: real ones with a budget of errors, growth with size, and Desbordante on the same job."""

import json
import multiprocessing
from collections.abc import Iterator
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import colomoto_classifier as cc
from benchmarks.measure import duration, median_seconds, peak_megabytes, print_table, timed

Case = dict[str, Any]
Sets = set[frozenset[str]]

_ROWS = (10_000, 30_000, 100_000)
_COLUMNS = 90
_RUNS = 3
_SECONDS_WORTH_REPEATING = 2


def report(cases_file: Path | None, timeout: float) -> None:
    """`cases_file` lists `name`, `table`, `label`, `options` and `count` for each case."""
    cases = _read_cases(cases_file) if cases_file else []
    cc.classify_table(_noisy(100, 10), "label", max_errors=5)  # the search process imports NumPy
    if cases:
        print_table(["Table", "Sets", "Time, from the file"], map(_case_row, cases))
    header = [f"Rows of {_COLUMNS} columns, 2% noise, size 3", "Time", "Peak memory"]
    print_table(header, map(_growth_row, _ROWS))
    if find_spec("desbordante"):
        header = ["Job", "Sets", "This tool", "Desbordante", "Its algorithm"]
        print_table(header, (_contest(*job, timeout) for job in _jobs(cases)))
    else:
        print("\nThe comparison needs `pip install desbordante`.")


def _read_cases(path: Path) -> list[Case]:
    """A table's path starts at the folder of the file, or at the one above."""
    cases: list[Case] = json.loads(path.read_text())
    for case in cases:
        paths = (folder / case["table"] for folder in path.resolve().parents[:2])
        case["table"] = next(filter(Path.exists, paths))
    return cases


def _case_row(case: Case) -> list[str]:
    search = partial(cc.classify_table, case["table"], case["label"], **case["options"])
    assert search().count() == case["count"], case["name"]
    return [case["name"], f"{case['count']:,}", duration(median_seconds(search, _RUNS))]


def _noisy(rows: int, columns: int, noise: float = 0.02) -> pd.DataFrame:
    rng = np.random.default_rng(0)
    frame = pd.DataFrame(rng.integers(0, 2, (rows, columns), dtype=np.int8)).add_prefix("g")
    return frame.assign(label=frame.g1 ^ (frame.g4 & frame.g7) ^ (rng.random(rows) < noise))


def _growth_row(rows: int) -> list[str]:
    frame = _noisy(rows, _COLUMNS)
    with peak_megabytes() as peak:
        found, seconds = timed(
            partial(cc.classify_table, frame, "label", max_errors=0.05, max_size=3)
        )
    assert [c.components for c in found] == [("g1", "g4", "g7")]
    return [f"{rows:,}", duration(seconds), f"{peak[0]:.0f} MB"]


def _jobs(cases: list[Case]) -> Iterator[tuple[str, pd.DataFrame, str, int, int | None]]:
    """Desbordante takes an unknown cell for a value, so only tables without any are compared."""
    yield "random, 100 by 18, exact", _noisy(100, 18, 0), "label", 0, None
    yield "random, 2,000 by 40, exact, size 3", _noisy(2000, 40, 0), "label", 0, 3
    yield "random, 2,000 by 40, 60 errors, size 3", _noisy(2000, 40), "label", 60, 3
    for path, same in pd.DataFrame(cases).groupby("table", sort=False) if cases else ():
        case = same.iloc[-1]
        frame = pd.read_csv(path, na_values="?").drop(columns=case.options.get("exclude", []))
        frame = frame.loc[:, ~frame.columns.str.startswith("Unnamed")]
        if frame.isna().any(axis=None):
            continue
        size, name = case.options.get("max_size"), path.stem
        if cc.classify_table(frame, case.label, max_size=0).witness is None and frame.shape[1] < 30:
            yield f"{name}, exact", frame, case.label, 0, None
        budget = case.options["max_errors"]
        yield f"{name}, {budget} errors, size {size}", frame, case.label, budget, size


def _contest(
    name: str, frame: pd.DataFrame, label: str, budget: int, size: int | None, timeout: float
) -> list[str]:
    search = partial(cc.classify_table, frame, label, max_errors=budget, max_size=size)
    ours = {frozenset(classifier.components) for classifier in search()}
    row = [name, f"{len(ours):,}", duration(median_seconds(search, _RUNS))]
    algorithm = "PFDTane" if budget else "HyFD"
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        try:
            theirs, seconds = pool.apply_async(_desbordante, (frame, label, budget, size)).get(
                timeout
            )
        except multiprocessing.TimeoutError:
            return [*row, f"over {duration(timeout)}", algorithm]
    agreement = "" if theirs == ours else f", {len(theirs):,} sets, {len(theirs & ours):,} shared"
    return [*row, duration(seconds) + agreement, algorithm]


def _desbordante(
    frame: pd.DataFrame, label: str, budget: int, size: int | None
) -> tuple[Sets, float]:
    """A classifier is a minimal functional dependency of the label.

    Desbordante cannot be asked for one right-hand side, so it finds those of every column.
    """
    import desbordante

    options: dict[str, object] = {} if size is None else {"max_lhs": size}
    if budget:
        options |= {"error": (budget + 0.5) / len(frame), "pfd_error_measure": "per_tuple"}

    def search() -> Any:
        miner = (desbordante.pfd.algorithms.PFDTane if budget else desbordante.fd.algorithms.HyFD)()
        miner.load_data(table=frame)
        miner.execute(**options)
        return miner

    miner, seconds = timed(search)
    if seconds < _SECONDS_WORTH_REPEATING:
        seconds = median_seconds(search, _RUNS)
    names = list(frame.columns)
    of_label = (found for found in miner.get_fds() if names[found.rhs_index] == label)
    return {frozenset(names[k] for k in found.lhs_indices) for found in of_label}, seconds
