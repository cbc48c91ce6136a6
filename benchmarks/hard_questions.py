"""Many given states, and the cheapest set of a partial result."""

import json
import os
import random
import warnings
from functools import partial
from pathlib import Path

import colomoto_classifier as cc
from benchmarks.measure import duration, print_table, timed

_DROSOPHILA = "models/ginsim/DrosoMesoLogModel.zginml"
_FATES = ["Eve", "Bap", "Poxm", "Srp"]
_OPEN_QUESTIONS = ("cases/open.json", "cases/open_attractors.json")
_SECONDS_FOR_GIVEN_STATES = 15
_SECONDS_FOR_CHEAPEST = 10
# So short that no search ends, and that `cheapest` mostly has to find the attractors too.
_SECONDS_FOR_PARTIAL_RESULT = 0.05


def report(shared: Path) -> None:
    """`shared` is the folder that holds `models` and `cases`."""
    print_table(
        ["Phenotypes of 9,088 given states", "Sets", "Time"], _given_states(shared / _DROSOPHILA)
    )
    cases = [case for file in _OPEN_QUESTIONS for case in json.loads((shared / file).read_text())]
    print_table(
        ["`cheapest`, prices from 1 to 100", "Size", "Cost", "Proved", "Time"],
        (_cheapest(shared, case) for case in cases),
    )
    print(f"\nThe load average was {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores.")


def _given_states(path: Path) -> list[list[object]]:
    model = cc.load(path)
    states = model.steady_states(limit=None)
    labelled = states.assign(fate=states[_FATES].astype(str).agg("".join, axis=1))
    questions = {
        "none: each state against all others": (None, states, []),
        "four readouts": (_FATES, states, _FATES),
        "a column of labels": ("fate", labelled, _FATES),
    }
    rows = []
    for name, (phenotypes, on, exclude) in questions.items():
        options = {"on": on, "exclude": exclude, "timeout": _SECONDS_FOR_GIVEN_STATES}
        found, seconds = timed(partial(cc.classify, model, phenotypes, **options))
        rows.append(
            [name, f"{found.count():,}" if found.complete else "partial", duration(seconds)]
        )
    return rows


def _cheapest(shared: Path, case: dict) -> list[object]:
    model, rng = cc.load(shared / case["model"]), random.Random(0)
    options = {"on": "steady_states"} | case["options"]
    found = cc.classify(model, case["phenotypes"], timeout=_SECONDS_FOR_PARTIAL_RESULT, **options)
    prices = {name: rng.randint(1, 100) for name in model.components}
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        best, seconds = timed(lambda: found.cheapest(prices, timeout=_SECONDS_FOR_CHEAPEST))
    is_proved = not any("may be cheaper" in str(warning.message) for warning in caught)
    size, cost = (len(best[0].components), f"{best[0].cost:g}") if best else ("", "")
    name = case["name"] + (" (was complete)" if found.complete else "")
    return [name, size, cost, "yes" if is_proved else "no", duration(seconds)]
