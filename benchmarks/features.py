"""Every feature through Python and the command, on a usual input and on one ten times as large."""

import subprocess
import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import pandas as pd

import colomoto_classifier as cc
from benchmarks.measure import duration, print_table, timed

_MODELS = ("models/paper/calzone_cellfate.bnet", "models/bbm/001.bnet")
_TABLE, _LABEL = "tables/mushroom.csv", "class"
_MUTANTS, _DRUGS, _MARKERS = 12, 4, 10


class _Feature(NamedTuple):
    name: str
    in_python: Callable[[], object]
    command: list[str]


def report(data: Path) -> None:
    with TemporaryDirectory() as folder:
        table, large = data / _TABLE, Path(folder, "large.csv")
        pd.concat([pd.read_csv(table)] * 10).to_csv(large, index=False)
        by_size = [
            [*_on_a_model(data / model, Path(folder, f"{number}.csv")), *_on_a_table(rows)]
            for number, (model, rows) in enumerate(zip(_MODELS, (table, large), strict=True))
        ]
        print_table(
            ["Feature", "Usual, Python", "Command", "Large, Python", "Command"],
            ([one.name, *_times(one), *_times(other)] for one, other in zip(*by_size, strict=True)),
        )


def _times(feature: _Feature) -> list[str]:
    command = [sys.executable, "-m", "colomoto_classifier", *feature.command]
    done, seconds = timed(partial(subprocess.run, command, capture_output=True, text=True))
    assert done.returncode in (0, 1), done.stderr
    return [duration(timed(feature.in_python)[1]), duration(seconds)]


def _on_a_model(path: Path, sheet: Path) -> Iterator[_Feature]:
    model = cc.load(path)
    fates, inputs = list(model.outputs[:3]), list(model.inputs)
    inner = [name for name in model.components if name not in (*model.inputs, *model.outputs)]
    asked = [str(path), "--readouts", ",".join(fates)]
    panel = list(cc.classify(model, fates)[0])
    regulators = [name for name in inner if name not in panel]
    mutants: list[Any] = [{}, *({name: 0} for name in regulators[::2][:_MUTANTS])]
    markers = regulators[:_MARKERS]
    listed = [f"--mutant={','.join(f'{n}=0' for n in one) or 'none'}" for one in mutants]
    start = {"*": 0} | dict.fromkeys(inputs, 1)
    started = f"--start={','.join(f'{name}={level}' for name, level in start.items())}"
    treatments = [*inputs[:3], *(f"{name}=0" for name in regulators[1::2][:_DRUGS])]
    lab: dict[str, Any] = {"mutations": mutants, "start": start}
    design = partial(cc.design, path, treatments, include=markers, **lab)
    design().to_midas().fillna(0.2).to_csv(sheet, index=False)

    yield _Feature("overview", lambda: str(cc.load(path)), ["overview", str(path)])
    yield _Feature(
        "1,000 attractors",
        lambda: cc.load(path).attractors(limit=1000),
        ["states", str(path), "--limit=1000"],
    )
    yield _Feature(
        "`classify`, 100 rows",
        lambda: cc.classify(path, fates).as_dataframe(limit=100),
        ["find", *asked, "--limit=100"],
    )
    yield _Feature(
        "the same, inputs known",
        lambda: cc.classify(path, fates, known=inputs).as_dataframe(limit=100),
        ["find", *asked, "--limit=100", "--known=inputs"],
    )
    yield _Feature(
        "`check`, with additions",
        lambda: str(cc.check(path, fates, panel[1:])),
        ["check", *asked, f"--components={','.join(panel[1:])}"],
    )
    yield _Feature("`plan`", lambda: str(cc.plan(path, fates)), ["plan", *asked])
    yield _Feature(
        "`forcing`",
        lambda: cc.classify(path, fates)[0].forcing(),
        ["forcing", *asked, f"--components={','.join(panel)}"],
    )
    yield _Feature(
        f"`screen`, {len(mutants)} mutants",
        partial(cc.screen, path, fates, mutants=mutants),
        ["screen", *asked, *listed],
    )
    yield _Feature("`forecast`", lambda: str(cc.forecast(path, fates)), ["forecast", *asked])
    lists = [f"--treatments={','.join(treatments)}", f"--include={','.join(markers)}"]
    yield _Feature("`design`", design, ["design", str(path), *listed, started, *lists])
    yield _Feature(
        "`compare`",
        partial(cc.compare, path, sheet, **lab),
        ["compare", str(path), str(sheet), *listed, started],
    )


def _on_a_table(path: Path) -> Iterator[_Feature]:
    asked = [str(path), "--label", _LABEL]
    found = partial(cc.classify_table, path, _LABEL, max_size=5)
    yield _Feature("`classify_table`, up to 5", found, ["table", *asked, "--max-size=5", "--count"])
    yield _Feature(
        "the same, 20 sets scored",
        lambda: found().scores(path),
        ["table", *asked, "--max-size=5", f"--score={path}"],
    )
    yield _Feature("`plan` on a table", partial(cc.plan, path, _LABEL), ["plan", *asked])
