"""Run the benchmarks, and print each as a Markdown table."""

import argparse
import warnings
from collections.abc import Callable
from pathlib import Path

import colomoto_classifier as cc
from benchmarks import (
    assays,
    asynchronous,
    defaults,
    designs,
    ensembles,
    everyday,
    features,
    forecasts,
    hard_questions,
    listing,
    plans,
    side_by_side,
    starts,
    sweep,
    synchronous,
    tables,
    trap_spaces,
    trees,
    waits,
)


def parts(data: Path, timeout: float, output: Path) -> dict[str, Callable[[], None]]:
    folder, cases = data / "models/bbm", data / "cases"
    return {
        "defaults": lambda: defaults.report(cases / "bbm.json"),
        "assays": lambda: assays.report(cases),
        "sweep": lambda: sweep.report(folder, timeout, output),
        "trap-spaces": lambda: trap_spaces.report(folder, timeout, output),
        "asynchronous": lambda: asynchronous.report(folder, timeout, output),
        "synchronous": lambda: synchronous.report(folder, timeout, output),
        "starts": lambda: starts.report(folder, cases),
        "forecasts": lambda: forecasts.report(cases / "forecasts.json"),
        "ensembles": lambda: ensembles.report(cases / "ensembles.json"),
        "designs": lambda: designs.report(data),
        "plans": lambda: plans.report(folder, output),
        "trees": lambda: trees.report(data),
        "waits": lambda: waits.report(data),
        "hard-questions": lambda: hard_questions.report(data),
        "features": lambda: features.report(data),
        "everyday": lambda: everyday.report(folder),
        "listing": lambda: listing.report(folder),
        "tables": lambda: tables.report(cases / "tables.json", timeout),
        # Last, as the baseline leaves this process holding memory that the sweep would count.
        "side-by-side": lambda: side_by_side.report(timeout),
    }


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds models, tables and cases")
    parser.add_argument("--only", choices=list(parts(Path(), 0, Path())), action="append")
    parser.add_argument("--timeout", type=float, default=60, help="seconds for one search")
    parser.add_argument("--output", type=Path, default=Path("build/benchmarks"))
    options = parser.parse_args()

    warnings.simplefilter("ignore", cc.ClassifierWarning)
    # Starts the search process, so that no figure below includes imports.
    cc.classify(cc.example("cell_fate"), "CASP3").as_dataframe()
    for name, report in parts(options.data, options.timeout, options.output).items():
        if name in (options.only or [name]):
            print(f"\n## {name}", flush=True)
            report()


if __name__ == "__main__":
    main()
