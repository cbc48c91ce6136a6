"""Run the benchmarks, and print each as a Markdown table."""

import argparse
import warnings
from pathlib import Path

import colomoto_classifier as cc
from benchmarks import (
    asynchronous,
    everyday,
    forecasts,
    listing,
    plans,
    side_by_side,
    sweep,
    tables,
    trap_spaces,
)

PARTS = (
    "sweep",
    "trap-spaces",
    "asynchronous",
    "plans",
    "everyday",
    "listing",
    "tables",
    "forecasts",
    "side-by-side",
)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help=".bnet files for the sweep")
    parser.add_argument("--only", choices=PARTS, action="append")
    parser.add_argument("--timeout", type=float, default=60, help="seconds for one search")
    parser.add_argument("--output", type=Path, default=Path("build/benchmarks"))
    parser.add_argument("--table-cases", type=Path, help="a JSON list of questions on tables")
    parser.add_argument("--forecast-cases", type=Path, help="a JSON list of forecasts")
    options = parser.parse_args()
    parts = options.only or PARTS

    warnings.simplefilter("ignore", cc.ClassifierWarning)
    # Starts the search process, so that no figure below includes imports.
    cc.classify(cc.example("cell_fate"), "CASP3").as_dataframe()
    if "sweep" in parts and options.folder:
        sweep.report(options.folder, options.timeout, options.output)
    if "trap-spaces" in parts and options.folder:
        trap_spaces.report(options.folder, options.timeout, options.output)
    if "asynchronous" in parts and options.folder:
        asynchronous.report(options.folder, options.timeout, options.output)
    if "plans" in parts and options.folder:
        plans.report(options.folder, options.output)
    if "everyday" in parts:
        everyday.report(options.folder)
    if "listing" in parts:
        listing.report(options.folder)
    if "tables" in parts:
        tables.report(options.table_cases, options.timeout)
    if "forecasts" in parts:
        forecasts.report(options.forecast_cases)
    # Last, as the baseline leaves this process holding memory that the sweep would count.
    if "side-by-side" in parts:
        side_by_side.report(options.timeout)


if __name__ == "__main__":
    main()
