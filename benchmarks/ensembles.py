"""Ensembles: published ones from the file, and growth with the number of models."""

import json
import random
import zipfile
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import colomoto_classifier as cc
from benchmarks.measure import duration, peak_megabytes, print_table, timed

_MODELS = (1000, 3000, 10_000)
_READOUTS = ["Apoptosis", "NonACD", "Survival"]
_CHANGED_RULES = 3


def report(cases_file: Path | None) -> None:
    """`cases_file` lists `name`, `model`, `phenotypes`, `options` and `count` for each case."""
    if cases_file:
        rows = (_case_row(case, cases_file) for case in json.loads(cases_file.read_text()))
        print_table(["Ensemble", "Models", "Sets", "Time, from the file"], rows)
    header = ["Variants of cell fate, 20% left out, size 3", "Load", "Search", "Peak memory"]
    sizes = [*((count, count) for count in _MODELS), (_MODELS[-1], 10)]
    print_table(header, (_growth_row(*size) for size in sizes))


def _case_row(case: dict[str, Any], cases_file: Path) -> list[str]:
    """A model's path starts at the folder of the file, or at the one above."""
    paths = (folder / case["model"] for folder in cases_file.resolve().parents[:2])
    models, loading = timed(partial(cc.load, next(filter(Path.exists, paths))))
    options = {"on": "steady_states"} | case["options"]
    found, search = timed(partial(cc.classify, models, case["phenotypes"], **options))
    assert found.count() == case["count"], case["name"]
    return [case["name"], f"{models.count():,}", f"{found.count():,}", duration(loading + search)]


def _growth_row(count: int, distinct: int) -> list[str]:
    texts = _variants(distinct)
    with TemporaryDirectory() as folder:
        with zipfile.ZipFile(path := Path(folder, "models.zip"), "w") as archive:
            for number in range(count):
                archive.writestr(f"bn{number}.bnet", texts[number % distinct])
        with peak_megabytes() as peak:
            models, loading = timed(partial(cc.load, path))
            options: dict[str, Any] = {"exclude": _READOUTS, "max_errors": 0.2, "max_size": 3}
            found, search = timed(partial(cc.classify, models, _READOUTS, **options))
    assert found.complete
    name = f"{count:,} models" + (f", {distinct} distinct" if distinct < count else "")
    return [name, duration(loading), duration(search), f"{peak[0]:.0f} MB"]


def _variants(count: int) -> list[str]:
    """Return distinct .bnet texts, in each of which a few rules have one more regulator."""
    rules = {name: str(rule) for name, rule in cc.example("cell_fate").to_minibn().items()}
    regulators = [name for name in rules if name not in _READOUTS]
    targets, rng = [name for name in regulators if rules[name] != name], random.Random(0)
    texts: dict[str, None] = {}
    while len(texts) < count:
        changed = {
            name: f"({rules[name]}) {rng.choice(['& !', '| '])}{rng.choice(regulators)}"
            for name in rng.sample(targets, _CHANGED_RULES)
        }
        texts["\n".join(f"{name}, {rule}" for name, rule in (rules | changed).items())] = None
    return list(texts)
