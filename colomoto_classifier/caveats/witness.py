"""Two states that show why a set of components is not enough."""

from collections.abc import Collection
from typing import NamedTuple, TypeAlias

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.messages import listing
from colomoto_classifier.oracles.protocol import Example, Pair
from colomoto_classifier.storage import record

State: TypeAlias = dict[str, int | str | None]


@record("witness")
class Witness(NamedTuple):
    states: tuple[State, State]
    explanation: str


def witness_of(observed: Observed | Samples, pair: Pair, measured: Collection[int]) -> Witness:
    """Name the pair's levels, and say how they differ on the measured components and others."""
    components, name_of = observed.components, observed.phenotypes.name
    request = observed.request
    first, second = (_state(observed, example) for example in pair)
    differing = [
        (position in measured, f"{components.display_names[position]} ({first[n]} vs {second[n]})")
        for position, n in enumerate(components.names)
        if first[n] != second[n] and None not in (first[n], second[n])
    ]
    seen = [text for is_measured, text in differing if is_measured]
    subject = (
        "two attractors" if any(component.ranges for component in components) else "two states"
    )
    if observed.members and pair[0].name == pair[1].name != "":
        subject += f" of {pair[0].name.partition(' of ')[2]}"
    elif pair[0].name:
        subject = f"{pair[0].name} and {pair[1].name}"
    elif request and request.sketch:
        subject += " of models that fit"
    if request and request.labelled_by and not differing and not pair[0].name:
        what = "an attractor that reads alike" if request.ranges else "a state"
        text = f"[{name_of(pair[0].code)}] and [{name_of(pair[1].code)}] share {what}"
        if not request.ranges:
            shown = zip(components.display_names, first.values(), strict=True)
            active = [name if level == 1 else f"{name}={level}" for name, level in shown if level]
            text += f", which has {listing(active) or 'nothing'} on"
    elif pair[0].code == pair[1].code:
        phenotype = name_of(pair[0].code)
        text = f"{subject} of the phenotype [{phenotype}] differ on {listing(seen)}"
    else:
        text = (
            f"{subject}, of the phenotypes [{name_of(pair[0].code)}] and [{name_of(pair[1].code)}],"
        )
        if seen:
            text += f" are told apart only by {listing(seen)}, which may be missing"
        elif differing:
            text += f" differ only on what is left out: {listing([t for _, t in differing])}"
        else:
            text += " differ on no known value"
    return Witness((first, second), text)


def _state(observed: Observed | Samples, example: Example) -> State:
    return {
        component.name: None if level == UNKNOWN else component.value_of(level)
        for component, level in zip(observed.components, example.levels, strict=True)
    }
