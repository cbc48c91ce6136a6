"""Treatments and readouts under the names of other tools: MIDAS titles, and caspo's setup.json."""

import json
import os
import re
from collections.abc import Sequence
from typing import Any

from colomoto_classifier.designs.treatments import Hold, Treatment, read_hold
from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.components import Components, suggestion
from colomoto_classifier.messages import excerpt, located
from colomoto_classifier.readers.files import read_bytes
from colomoto_classifier.readers.text import decode

ASSAY_NOTE = "assay "
"""The column `ID:assay X` of a sheet holds what the readout X reads."""

_TAGGED = re.compile(r"(.+?) ?: ?(?:(stimuli)|inhibitors?)", re.IGNORECASE)
_SETUP = ("stimuli", "inhibitors", "readouts")
_BETWEEN_EXPRESSIONS = ";"


def as_in_model(components: Components, name: str) -> str | None:
    """Return the component that a sheet means, in whatever case it spells it, if there is one."""
    if components.find(name) is not None:
        return name
    known = {*components.names, *components.display_names}
    matches = sorted(one for one in known if one.casefold() == name.casefold())
    if len(set(components.positions(matches))) > 1:
        raise ClassifierError(f"{excerpt(name)} could be {' or '.join(matches)}: spell it as one")
    return next(iter(matches), None)


def title_of(components: Components, hold: Hold) -> str:
    """Return what follows `TR:`, in a form that the model's names leave only one reading of."""
    name, known = (
        hold.component,
        {one.casefold() for one in (*components.names, *components.display_names)},
    )
    if hold.is_stimulus:
        is_doubtful = name[-1] in "iI" and name[:-1].casefold() in known
        return f"{name}:Stimuli" if is_doubtful else name
    is_plain = not hold.level and f"{name}i".casefold() not in known
    return f"{name}i" if is_plain else f"{name}={hold.level}"


def treatment_titled(components: Components, title: str) -> Treatment:
    """`Xi` inhibits X, unless it is a component itself, as Gli is."""
    tagged = _TAGGED.fullmatch(title)
    name, is_stimulus = (tagged[1], bool(tagged[2])) if tagged else (title, False)
    texts = [f"{name}=0" if tagged and not is_stimulus else name]
    texts += [f"{name[:-1]}=0"] * (name[-1] in "iI" and not is_stimulus)
    with located(f"column {excerpt('TR:' + title)}"):
        if len(holds := _known_holds(components, texts)) > 1:
            raise ClassifierError(
                f"both {name} and {name[:-1]} are components: write 'TR:{name}:Stimuli' for the "
                f"stimulus, and 'TR:{name}=0' or 'TR:{name[:-1]}=0' for an inhibitor"
            )
    if not holds:
        if near := suggestion(texts[-1].partition("=")[0], components.names):
            warn(f"no candidate has the treatment {excerpt(title)}, so it has no effect{near}")
        return Treatment(title, ())
    component, level, is_stimulus = holds[0]
    return Treatment(component if is_stimulus else f"{component}={level}", holds)


def _known_holds(components: Components, texts: Sequence[str]) -> tuple[Hold, ...]:
    """A file may name a treatment whose target no candidate has."""
    holds = []
    for text in texts:
        name, sign, level = text.rpartition("=") if "=" in text else (text, "", "")
        if known := as_in_model(components, name.strip()):
            holds.append(read_hold(components, known + sign + level))
    return tuple(holds)


def is_setup(treatments: object) -> bool:
    is_json = isinstance(treatments, str) and treatments.lower().endswith(".json")
    return is_json or isinstance(treatments, os.PathLike)


def read_setup(components: Components, path: Any) -> tuple[list[Treatment], list[str]]:
    """Return the treatments and the readouts."""
    data = read_bytes(path)
    with located(os.fspath(path)):
        try:
            setup = json.loads(decode(data))
        except (json.JSONDecodeError, RecursionError) as error:
            raise ClassifierError(f"it is not JSON, as caspo's setup.json is ({error})") from None
        lists = [setup.get(key) if isinstance(setup, dict) else None for key in _SETUP]
        for key, names in zip(_SETUP, lists, strict=True):
            if not (isinstance(names, list) and all(isinstance(name, str) for name in names)):
                raise ClassifierError(f"caspo's setup.json has a list of names under {key!r}")
        stimuli, inhibitors, readouts = (list(names or ()) for names in lists)
        texts = dict.fromkeys([*stimuli, *(f"{name}=0" for name in inhibitors)])
        return [Treatment(text, _known_holds(components, [text])) for text in texts], readouts


def assay_text(assay: object) -> str:
    if isinstance(assay, list | tuple):
        return " ".join(f"{expression}{_BETWEEN_EXPRESSIONS}" for expression in assay)
    return str(assay)


def assay_in(text: str) -> str | list[str]:
    if not text.endswith(_BETWEEN_EXPRESSIONS):
        return text
    return [expression.strip() for expression in text.split(_BETWEEN_EXPRESSIONS)[:-1]]
