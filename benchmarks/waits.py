"""Work that is easily slow or large, each beside what it should cost about as much as."""

import multiprocessing
import warnings
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from functools import partial
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

import colomoto_classifier as cc
from benchmarks.measure import duration, peak_megabytes, print_table, timed
from benchmarks.questions import attractor_readouts
from benchmarks.side_by_side import JUNCTIONS

_ROWS = 100_000
_MAPK = "models/ginsim/MAPK_large_19june2013.zginml"


class _Wait(NamedTuple):
    name: str
    work: Callable[[], object]
    yardstick: str = ""
    its_work: Callable[[], object] | None = None


def report(data: Path) -> None:
    waits = [_states, _influence, _score, _gaps, _summary, _notebook, _csv, _one_fate]
    waits += [partial(_screen, is_long=is_long) for is_long in (False, True)]
    waits += [partial(_invasion, on=on) for on in ("steady_states", "attractors")]
    # Each has a process of its own, as large frames leave memory behind.
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn"), max_tasks_per_child=1) as one:
        rows = one.map(partial(_measured, data), waits)
        print_table(["Work", "Time", "Memory", "Beside"], rows)


def _measured(data: Path, prepare: Callable[[Path, Path], _Wait]) -> list[str]:
    warnings.simplefilter("ignore", cc.ClassifierWarning)
    cc.classify(cc.example("cell_fate"), "CASP3").as_dataframe()
    with TemporaryDirectory() as folder:
        wait = prepare(data, Path(folder))
        beside = f"{wait.yardstick}: {duration(timed(wait.its_work)[1])}" if wait.its_work else ""
        with peak_megabytes() as peak:
            _, seconds = timed(wait.work)
    return [wait.name, duration(seconds), f"{peak[0]:.0f} MB", beside]


def _question(data: Path, number: str) -> Callable[[], cc.Classifiers]:
    path = data / f"models/bbm/{number}.bnet"
    return partial(cc.classify, path, attractor_readouts(path)["snapshot"])


def _states(data: Path, _: Path) -> _Wait:
    def listed_or_refused() -> None:
        with suppress(cc.ClassifierError):
            cc.load(data / "models/bbm/243.bnet").steady_states(timeout=20)

    return _Wait("BBM 243: `steady_states(timeout=20)`", listed_or_refused)


def _influence(data: Path, _: Path) -> _Wait:
    found = _question(data, "001")()
    return _Wait(
        "BBM 001, 321 components: `plot_influence()`, saved",
        lambda: found.plot_influence().savefig(BytesIO()),
    )


def _mushrooms(data: Path) -> tuple[cc.Classifier, pd.DataFrame]:
    table = pd.read_csv(data / "tables/mushroom.csv")
    rows = table.sample(_ROWS, replace=True, random_state=0, ignore_index=True)
    return cc.classify_table(table, "class")[0], rows


def _score(data: Path, folder: Path) -> _Wait:
    best, rows = _mushrooms(data)
    rows.to_csv(path := folder / "rows.csv", index=False)
    name = f"`score` on {_ROWS:,} rows of mushroom"
    return _Wait(name, partial(best.score, path), "pandas reads them", partial(pd.read_csv, path))


def _gaps(data: Path, _: Path) -> _Wait:
    model = cc.load(data / "models/paper/selvaggio_emt.bnet")
    best = cc.classify(model, JUNCTIONS, exclude=JUNCTIONS)[-1]
    states = model.steady_states()[list(best)]
    rows = states.sample(_ROWS, replace=True, random_state=0, ignore_index=True)
    with_gaps = rows.mask(np.random.default_rng(0).random(rows.shape) < 0.1)
    name = f"`predict` on {_ROWS:,} rows of {len(best)} markers, 10% missing"
    return _Wait(
        name, partial(best.predict, with_gaps), "none missing", partial(best.predict, rows)
    )


def _summary(data: Path, _: Path) -> _Wait:
    search = _question(data, "002")
    return _Wait("BBM 002: `print(found)`", search().__str__, "the search", search)


def _notebook(data: Path, _: Path) -> _Wait:
    search = _question(data, "002")
    return _Wait("BBM 002: its notebook view", search()._repr_html_, "the search", search)


def _csv(data: Path, _: Path) -> _Wait:
    return _Wait(
        "BBM 249: `to_csv(limit=1000)`", partial(_question(data, "249")().to_csv, limit=1000)
    )


def _one_fate(data: Path, _: Path) -> _Wait:
    model = data / "models/dialects/maboss_sizek_cell_cycle.bnd"
    forecast = partial(cc.forecast, model, "Casp3", start="initial")
    return _Wait("Sizek's cell cycle: `forecast` of its one fate", forecast)


def _screen(data: Path, _: Path, is_long: bool) -> _Wait:
    model = cc.load(data / _MAPK)
    inner = [name for name in model.components if name not in (*model.inputs, *model.outputs)]
    mutants = [{name: level} for name in inner for level in (0, 1)]
    mutants = [*mutants, *(one | {"p53": 0} for one in mutants if "p53" not in one)]
    asked: Sequence[Any] = mutants if is_long else model.mutants
    return _Wait(
        f"MAPK: `screen` of {len(asked)} mutants",
        partial(cc.screen, model, model.outputs, mutants=asked),
        "a loop over `classify`",
        lambda: [cc.classify(model, model.outputs, mutations=one) for one in [{}, *asked]],
    )


def _invasion(data: Path, _: Path, on: str) -> _Wait:
    search = partial(
        cc.classify, data / "models/ensembles/invasion.zip", ["Apoptosis", "Metastasis"]
    )
    return _Wait(f"1,024 invasion models from the zip, `on={on!r}`", partial(search, on=on))
