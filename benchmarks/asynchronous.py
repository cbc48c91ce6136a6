"""A folder's models on their asynchronous attractors, and long chains."""

from pathlib import Path
from tempfile import TemporaryDirectory

import pandas as pd

from benchmarks.measure import duration, print_table
from benchmarks.questions import attractor_questions
from benchmarks.sweep import print_runs, run

_MOST_SECONDS = 4
_CHAIN = 1000
_HEADS = {"an input": "x0", "an oscillator": "!x0"}


def report(folder: Path, timeout: float, output: Path) -> None:
    timeout = min(timeout, _MOST_SECONDS)
    runs = pd.DataFrame(
        {"model": path.stem} | run(path, readouts, timeout, on="asynchronous")
        for path, readouts in attractor_questions(folder, "snapshot").items()
    )
    output.mkdir(parents=True, exist_ok=True)
    runs.to_csv(output / "asynchronous.csv", index=False)
    print_table(
        ["Questions", f"Finished in {timeout:g} s", "Median"],
        [[len(runs), runs.complete.sum(), duration(runs.seconds.median())]],
    )
    print("\nUnfinished:", ", ".join(runs.model[~runs.complete]) or "none")
    print_runs(pd.DataFrame(_chain(head, timeout) for head in _HEADS))


def _chain(head: str, timeout: float) -> dict[str, object]:
    rules = [f"x0, {_HEADS[head]}", *(f"x{k}, x{k - 1}" for k in range(1, _CHAIN))]
    with TemporaryDirectory() as folder:
        path = Path(folder, "chain.bnet")
        path.write_text("\n".join(rules))
        figures = run(path, [f"x{_CHAIN - 1}"], timeout, on="asynchronous")
    return {"model": f"a chain of {_CHAIN:,} behind {head}"} | figures
