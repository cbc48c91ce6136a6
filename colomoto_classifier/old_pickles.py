"""Opens the pickles of releases 0.1.0 and 0.2.0, which name our classes by their modules.

They hold each object's attributes as they were. Nearly all of those are still the fields of its
record, and a field that has been added since has a default on its class.
"""

import dataclasses
import sys
from types import ModuleType
from typing import Any

from colomoto_classifier.storage import CLASSES

# The tag of each class, under its module and its name in those releases.
_CLASSES = {
    "logic.circuit": {"Circuit": "circuit"},
    "logic.components": {"Component": "component", "Components": "components"},
    "logic.family": {"Diagram": "diagram", "Family": "family"},
    "logic.network": {"Mutant": "mutant", "Network": "network"},
    "logic.space": {"Space": "space"},
    "logic.table": {"Table": "table"},
    "model": {"Model": "model"},
    "planning.tree": {"Leaf": "leaf", "Step": "step", "Tree": "tree"},
    "results.answer": {"Answer": "answer"},
    "results.background": {"Background": "background"},
    "results.check": {"Check": "check"},
    "results.classifier": {"Classifier": "classifier"},
    "results.classifiers": {"Classifiers": "classifiers"},
    "results.confused": {"Confused": "confused"},
    "results.decoder": {"Decoder": "decoder"},
    "results.factored": {"Factored": "factored"},
    "results.listing.range_text": {"RangeText": "range text"},
    "results.plans.plan": {"Plan": "plan"},
    "results.plans.strategy": {"Strategy": "strategy"},
    "results.polynomial": {"Polynomial": "polynomial"},
    "results.witness": {"Witness": "witness"},
    "states.kinds.trap_spaces.minimality": {"Minimality": "minimality"},
    "states.kinds.trap_spaces.motifs": {"Loop": "loop", "Motif": "motif"},
    "states.kinds.trap_spaces.subspace": {"Allows": "allows"},
    "states.observed": {"Observed": "observed"},
    "states.phenotypes": {"Phenotypes": "phenotypes"},
    "states.request": {"Request": "request"},
    "states.samples": {"Samples": "samples"},
    "worker.limits": {"Limits": "limits"},
}


def install() -> None:
    """Let pickle find the classes that have moved, and give old objects the fields they lack."""
    for name, tags in _CLASSES.items():
        path = f"colomoto_classifier.{name}"
        module = sys.modules.setdefault(path, ModuleType(path))
        for old_name, tag in tags.items():
            vars(module).setdefault(old_name, CLASSES[tag])
            _default_new_fields(CLASSES[tag])
    CLASSES["check"].__setstate__ = _open_check


def _open_check(check: object, state: dict[str, Any]) -> None:
    """A check used to find its additions at once, and to have public fields."""
    state["_additions"] = CLASSES["additions"](state.pop("additions"), state.pop("addition_count"))
    vars(check).update({f"_{name.lstrip('_')}": value for name, value in state.items()})


def _default_new_fields(cls: type) -> None:
    """A dataclass keeps a plain default on the class, but not one that a factory makes."""
    for field in dataclasses.fields(cls) if dataclasses.is_dataclass(cls) else ():
        if field.default_factory is not dataclasses.MISSING:
            setattr(cls, field.name, field.default_factory())
