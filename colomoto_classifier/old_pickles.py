"""Opens the pickles of releases 0.1.0 and 0.2.0, which name our classes by their modules."""

import sys
from types import ModuleType

from colomoto_classifier.storage import CLASSES

# The tag of each class, under its module and its name in those releases.
_CLASSES = {
    "logic.circuit": {"Circuit": "circuit"},
    "logic.components": {"Component": "component", "Components": "components"},
    "logic.family": {"Diagram": "diagram", "Family": "family"},
    "logic.network": {"Mutant": "mutant", "Network": "network"},
    "logic.space": {"Space": "space"},
    "logic.table": {"Table": "table"},
    "planning.tree": {"Leaf": "leaf", "Step": "step", "Tree": "tree"},
}


def install() -> None:
    """Let pickle find the classes of the modules that have moved."""
    for name, tags in _CLASSES.items():
        path = f"colomoto_classifier.{name}"
        module = sys.modules.setdefault(path, ModuleType(path))
        for old_name, tag in tags.items():
            vars(module).setdefault(old_name, CLASSES[tag])
