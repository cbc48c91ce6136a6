"""The kinds of observed states."""

from colomoto_classifier.attractors import given, steady
from colomoto_classifier.attractors.asynchronous import kind as asynchronous
from colomoto_classifier.attractors.kind import Kind
from colomoto_classifier.attractors.synchronous import kind as synchronous
from colomoto_classifier.attractors.trap_spaces import kind as trap_spaces
from colomoto_classifier.logic.cubes import Cube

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
