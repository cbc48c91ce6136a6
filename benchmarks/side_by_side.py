"""Both methods, the pairwise baseline and mpbn's listing, each from the same file."""

import tempfile
from functools import partial
from pathlib import Path

from pyboolnet.repository import get_bnet

import colomoto_classifier as cc
from benchmarks import baseline
from benchmarks.measure import duration, median_seconds, print_table, timed

CELL_FATE = Path(cc.__file__).parent / "examples" / "cell_fate.bnet"
FATES = ["Apoptosis", "NonACD", "Survival"]
JUNCTIONS = ["AJ_b1", "AJ_b2"]


def report(timeout: float) -> None:
    with tempfile.TemporaryDirectory() as folder:
        emt = Path(folder, "selvaggio_emt.bnet")
        emt.write_text(get_bnet("selvaggio_emt"))
        questions = [
            ("Cell fate, necrosis", CELL_FATE, ["ATP"], FATES),
            ("Cell fate, apoptosis", CELL_FATE, ["CASP3"], FATES),
            ("Cell fate, survival", CELL_FATE, ["NFkB"], FATES),
            ("Selvaggio EMT", emt, JUNCTIONS, JUNCTIONS),
        ]
        print_table(
            [
                "Question",
                "Sets",
                "Default",
                "`groebner`",
                "Baseline",
                "Lean baseline",
                "mpbn's listing alone",
            ],
            ([name, *_compare(*question, timeout)] for name, *question in questions),
        )


def _compare(path: Path, readouts: list[str], exclude: list[str], timeout: float) -> list[object]:
    classify = partial(cc.classify, path, readouts, on="steady_states", exclude=exclude)
    default = median_seconds(lambda: classify().count_by_size(), runs=11)
    algebraic, groebner = timed(lambda: classify(method="groebner", timeout=timeout))
    listing = median_seconds(lambda: baseline.steady_states(path))
    baselines = [
        timed(partial(baseline.minimal_sets, path, readouts, exclude, pairs))
        for pairs in (baseline.AS_DESCRIBED, baseline.LEAN)
    ]
    answers = {frozenset(sets) for sets, _ in baselines} | {
        frozenset(frozenset(classifier.components) for classifier in found)
        for found in (classify(), algebraic)
        if found.complete
    }
    if len(answers) > 1:
        raise SystemExit(f"the answers differ on {path.name}, {readouts}")
    others = [*(seconds for _, seconds in baselines), listing]
    return [
        len(answers.pop()),
        duration(default),
        duration(groebner) if algebraic.complete else f"over {timeout:g} s",
        *(f"{duration(seconds)} ({seconds / default:,.0f} times)" for seconds in others),
    ]
