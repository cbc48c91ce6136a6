"""The task that keeps the sets of a family that contain, or avoid, some components."""

from collections.abc import Collection, Iterator

from colomoto_classifier.algebra.sets import Sets
from colomoto_classifier.logic.family import Family


def narrow(family: Family, contain: Collection[int], avoid: Collection[int]) -> Iterator[Family]:
    sets = Sets(len(family.members))
    kept = sets.restore(family.diagram)
    members = [tuple(p for p in positions if p not in avoid) for positions in family.members]
    for position in contain:
        variable = next((v for v, positions in enumerate(members) if position in positions), None)
        if variable is None:
            yield Family()
            return
        members[variable] = (position,)
        kept = sets.containing(kept, variable)
    kept = sets.avoiding(kept, [variable for variable, left in enumerate(members) if not left])
    yield Family(sets.export(kept), tuple(members))
