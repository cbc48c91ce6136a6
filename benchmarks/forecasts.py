"""The simulation beside cMaBoSS on one thread, and whole forecasts at ten times the default."""

import json
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import cmaboss_128n
from pyboolnet.repository import get_bnet

import colomoto_classifier as cc
from benchmarks.measure import duration, print_table, timed
from benchmarks.side_by_side import CELL_FATE, FATES
from colomoto_classifier.forecasts.experiment import ForecastRequest
from colomoto_classifier.forecasts.simulation import simulate
from colomoto_classifier.forecasts.task import foretell
from colomoto_classifier.questions.observing import read_request

_CELLS, _LAST_TIME, _TIMES = 20_000, 20.0, (2.0, 6.0, 12.0)


class _Case(NamedTuple):
    name: str
    rules: dict[str, str]
    readouts: list[str]
    start: dict[str, int]
    """The others start at random."""

    def asked(self, times: tuple[float, ...], cells: int) -> ForecastRequest:
        request = read_request(cc.load(self.rules)._network, self.readouts, start=self.start)
        markers = tuple(range(len(self.rules)))
        return ForecastRequest(request, {"": request}, times, cells, 0, markers, 3, None, False)


def report(cases: Path | None = None) -> None:
    fate, helper = _rules(CELL_FATE.read_text()), _rules(get_bnet("jaoude_thdiff"))
    after_tnf = dict.fromkeys(fate, 0) | dict.fromkeys(["ATP", "cIAP", "FADD", "TNF"], 1)
    questions = [
        _Case("Cell fate after TNF", fate, FATES, after_tnf),
        _Case("T helper cells from any state", helper, ["TBET", "GATA3", "FOXP3"], {}),
    ]
    print_table(
        ["Model", "Components", "Cells a second", "cMaBoSS", "Largest gap in a readout"],
        map(_beside_cmaboss, questions),
    )
    print_table(
        ["Model", "Cells", "CPU time of a forecast", "Peak memory of its arrays"],
        (_whole(case, cells) for case in questions for cells in (_CELLS, 10 * _CELLS)),
    )
    if cases:
        listed = json.loads(cases.read_text())
        print_table(["Case", "Time"], (_timed_case(cases.parent.parent, case) for case in listed))


def _rules(bnet: str) -> dict[str, str]:
    lines = (line.partition("#")[0].partition(",") for line in bnet.splitlines())
    rules = {name.strip(): rule.strip() for name, _, rule in lines if rule}
    rules.pop("targets", None)
    return rules


def _beside_cmaboss(case: _Case) -> list[object]:
    """Both run to the same time. We go on to each cell's fate; cMaBoSS keeps only the readouts."""
    count = 2 * _CELLS
    network = "".join(f"node {name} {{ logic = {rule}; }}\n" for name, rule in case.rules.items())
    settings = [f"max_time = {_LAST_TIME}", f"sample_count = {count}", "thread_count = 1"]
    settings += [f"{name}.istate = {level}" for name, level in case.start.items()]
    settings += [f"{name}.is_internal = {int(name not in case.readouts)}" for name in case.rules]
    other = cmaboss_128n.MaBoSSSim(network_str=network, config_str=";\n".join([*settings, ""]))
    result, theirs = _cpu_timed(lambda: other.run(only_last_state=True))
    population, ours = _cpu_timed(lambda: simulate(case.asked((_LAST_TIME,), _CELLS)))

    (shares,), _, names = result.get_last_nodes_probtraj()
    levels = dict(zip(population.components.names, population.levels(_LAST_TIME), strict=True))
    gap = max(abs(levels[name].mean() - share) for name, share in zip(names, shares, strict=True))
    rates = [f"{count / seconds:,.0f}" for seconds in (ours, theirs)]
    return [case.name, len(case.rules), *rates, f"{gap:.3f}"]


def _whole(case: _Case, cells: int) -> list[object]:
    experiment = case.asked(_TIMES, cells)
    tracemalloc.start()
    _, seconds = _cpu_timed(lambda: list(foretell(experiment)))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return [case.name, f"{cells:,}", duration(seconds), f"{peak / 1e6:.0f} MB"]


def _timed_case(folder: Path, case: dict[str, Any]) -> list[object]:
    model = folder / case["model"]
    _, seconds = timed(lambda: cc.forecast(model, case["phenotypes"], **case["options"]))
    return [case["name"], duration(seconds)]


def _cpu_timed(work: Callable[[], Any]) -> tuple[Any, float]:
    start = time.process_time()
    return work(), time.process_time() - start
