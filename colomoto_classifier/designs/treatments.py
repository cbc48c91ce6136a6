"""Stimuli and drugs, and the experiments that combine them."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from colomoto_classifier.arguments import one_or_many
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MOST_EXPERIMENTS
from colomoto_classifier.logic.components import Components
from colomoto_classifier.messages import excerpt, located, option
from colomoto_classifier.readers.given.values import read_level
from colomoto_classifier.storage import record

Experiment: TypeAlias = tuple[int, ...]
"""The numbers of the treatments that a well gets."""


@record("hold")
class Hold(NamedTuple):
    """What a treatment does to one component."""

    component: str
    level: int = 1
    is_stimulus: bool = False
    """Where it is not given, a stimulus holds the component at 0, and a drug leaves it alone."""


@record("treatment")
class Treatment(NamedTuple):
    name: str
    holds: tuple[Hold, ...]
    """Empty if no candidate has its target."""


def read_treatments(components: Components, given: Any) -> list[Treatment]:
    if isinstance(given, Mapping):
        entries = [(str(name), targets) for name, targets in given.items()]
    else:
        entries = [(_name_of(targets), targets) for targets in one_or_many(given)]
    treatments = {}
    for name, targets in entries:
        with located(f"the treatment {excerpt(name)}"):
            holds = tuple(dict.fromkeys(read_hold(components, text) for text in _texts(targets)))
            if not holds or len({hold.component for hold in holds}) < len(holds):
                raise ClassifierError("it must hold each of its targets at one level")
        treatments[name] = Treatment(name, holds)
    return list(treatments.values())


def _texts(targets: object) -> list[object]:
    if isinstance(targets, Mapping):
        return [f"{name}={level}" for name, level in targets.items()]
    return list(targets) if isinstance(targets, list | tuple) else [targets]


def _name_of(targets: object) -> str:
    return ", ".join(map(str, _texts(targets)))


def read_hold(components: Components, text: object) -> Hold:
    if not isinstance(text, str):
        raise ClassifierError(
            f"expected a stimulus such as 'EGF' or a drug such as 'MEK=0', not {excerpt(text)}"
        )
    name, is_drug, level = text.rpartition("=")
    if not is_drug or components.find(text) is not None:
        return Hold(components.names[components.position(text.strip())], is_stimulus=True)
    component = components[components.position(name.strip())]
    return Hold(component.name, read_level(component, level.strip()))


def well_text(treatments: Sequence[Treatment], experiment: Experiment) -> str:
    return " + ".join(treatments[number].name for number in experiment) or "untreated"


def experiments_of(treatments: Sequence[Treatment], most: int | None) -> list[Experiment]:
    """List them by their number of treatments. Two that hold one component are never together."""
    targets = [{hold.component for hold in treatment.holds} for treatment in treatments]
    useful = [number for number, own in enumerate(targets) if own]
    rivals = [{other for other in useful if not targets[other].isdisjoint(own)} for own in targets]
    experiments: list[Experiment] = [()]
    for experiment in experiments:
        if len(experiment) == most:
            break
        barred = set[int]().union(*map(rivals.__getitem__, experiment))
        last = experiment[-1] if experiment else -1
        experiments += [(*experiment, k) for k in useful if k > last and k not in barred]
        if len(experiments) > MOST_EXPERIMENTS:
            raise ClassifierError(
                f"{len(useful):,} treatments make more than the limit of {MOST_EXPERIMENTS:,} "
                f"experiments: pass {option('max_treatments', len(experiments[-1]) - 1)}, the most "
                "that a well may get, or list fewer"
            )
    return experiments
