"""What assays, a known medium and confused pairs cost, beside the plain question."""

import json
from pathlib import Path
from typing import Any

import pandas as pd

import colomoto_classifier as cc
from benchmarks.measure import duration, print_table, timed

_TIMEOUT = 10


def report(cases: Path) -> None:
    data, own = cases.parent, json.loads((cases / "assays.json").read_text())
    seconds = [_run(data, case, **case["options"])["seconds"] for case in own]
    print(f"\nThe slowest of {len(own)} questions with assays took {duration(max(seconds))}.")
    runs = pd.DataFrame(
        {"asked": asked} | _run(data, case, **options)
        for case in json.loads((cases / "bbm.json").read_text())
        for asked, options in {
            "plainly": {},
            "`known=model.inputs`": {"known": cc.load(data / case["model"]).inputs},
            "`allow_confused=True`": {"allow_confused": True},
        }.items()
    )
    print_table(
        ["Asked", "Finished in 10 s", "Median"],
        (
            [
                asked,
                f"{some.complete.sum()} of {len(some)}",
                f"{some.seconds.median() * 1e3:.1f} ms",
            ]
            for asked, some in runs.groupby("asked", sort=False)
        ),
    )


def _run(data: Path, case: dict[str, Any], **options: Any) -> dict[str, Any]:
    # A stopped search process is replaced here, off the clock.
    cc.classify({"A": "A"}, "A")
    found, seconds = timed(
        lambda: cc.classify(data / case["model"], case["phenotypes"], timeout=_TIMEOUT, **options)
    )
    return {"complete": found.complete, "seconds": seconds}
