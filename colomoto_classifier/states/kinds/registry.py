"""The kinds of observed states."""

from colomoto_classifier.logic.cubes import Cube
from colomoto_classifier.states.kinds import given, steady
from colomoto_classifier.states.kinds.asynchronous import kind as asynchronous
from colomoto_classifier.states.kinds.kind import Kind
from colomoto_classifier.states.kinds.synchronous import kind as synchronous
from colomoto_classifier.states.kinds.trap_spaces import kind as trap_spaces

KINDS = {
    kind.name: kind
    for kind in (
        steady.KIND,
        trap_spaces.KIND,
        asynchronous.KIND,
        synchronous.KIND,
    )
}
"""Those that are computed from a model, by the name that `on=` takes."""

DEFAULT = trap_spaces.KIND


def kind_of(on: str | list[Cube]) -> Kind:
    return KINDS[on] if isinstance(on, str) else given.KIND
