"""The plainest call, with no option at all, beside the same question on steady states."""

import json
from pathlib import Path
from typing import Any

import pandas as pd

import colomoto_classifier as cc
from benchmarks.measure import duration, print_table, timed

_TIMEOUT = 10
_REPEATS_OF_A_QUICK_CALL = 3


def report(cases: Path) -> None:
    runs = pd.DataFrame(
        {"model": Path(case["model"]).stem, "on": on} | _run(cases.parents[1], case, **options)
        for case in json.loads(cases.read_text())
        for on, options in {"default": {}, "steady states": {"on": "steady_states"}}.items()
    )
    print_table(
        ["Observed", "Finished in 10 s", "Without a set", "Median", "Not finished"],
        (
            [
                on,
                f"{some.complete.sum()} of {len(some)}",
                (some.complete & (some.sets == 0)).sum(),
                f"{some.seconds.median() * 1000:.1f} ms",
                ", ".join(some.model[~some.complete]),
            ]
            for on, some in runs.groupby("on")
        ),
    )
    print(f"\nThe slowest that finished took {duration(runs.seconds[runs.complete].max())}.")


def _run(data: Path, case: dict[str, Any], **options: Any) -> dict[str, object]:
    def answer() -> cc.Classifiers:
        found = cc.classify(data / case["model"], case["phenotypes"], timeout=_TIMEOUT, **options)
        found.count_by_size()
        return found

    # A stopped search process is replaced here, off the clock.
    cc.classify({"A": "A"}, "A")
    found, seconds = timed(answer)
    if seconds < 0.3:
        seconds = min(seconds, *(timed(answer)[1] for _ in range(_REPEATS_OF_A_QUICK_CALL - 1)))
    return {"complete": found.complete, "sets": found.count(), "seconds": seconds}
