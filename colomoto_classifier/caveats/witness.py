"""Two states that show why a set of components is not enough."""

from collections.abc import Collection
from typing import NamedTuple, TypeAlias

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.caveats import wording
from colomoto_classifier.caveats.wording import Caveat
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.oracles.protocol import Example, Pair
from colomoto_classifier.storage import record

State: TypeAlias = dict[str, int | str | None]


@record("witness")
class Witness(NamedTuple):
    states: tuple[State, State]
    explanation: Caveat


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
    seen, unseen = (
        [text for is_in, text in differing if is_in == wanted] for wanted in (True, False)
    )
    names = [name_of(example.code) for example in pair]
    if pair[0] == pair[1]:
        positives = [components.display_names[p] for p in sorted(measured) if pair[0].levels[p]]
        why = wording.never_positive(names[0], positives)
    elif request and request.labelled_by and not differing and not pair[0].name:
        levels = zip(components.display_names, first.values(), strict=True)
        active = [name if level == 1 else f"{name}={level}" for name, level in levels if level]
        why = wording.share_a_state(names, None if request.ranges else active)
    else:
        why = wording.look_alike(whose(observed, pair), names, seen, unseen)
    return Witness((first, second), why)


def whose(observed: Observed | Samples, pair: Pair) -> str:
    """Name two observations: by their rows, or by the models or mutants that have them."""
    request, (first, second) = observed.request, (example.name for example in pair)
    one, two = (
        ("an attractor", "two attractors")
        if request and request.ranges
        else ("a state", "two states")
    )
    if not first:
        return two + " of models that fit" * bool(request and request.sketch)
    if not observed.members:
        return f"{first} and {second}"
    return (
        f"{two} of [{first}]" if first == second else f"{one} of [{first}] and {one} of [{second}]"
    )


def _state(observed: Observed | Samples, example: Example) -> State:
    return {
        component.name: None if level == UNKNOWN else component.value_of(level)
        for component, level in zip(observed.components, example.levels, strict=True)
    }
