"""Families of sets of small integers, as BRiAl's ZDDs."""

from array import array
from collections.abc import Collection, Iterable, Iterator

from colomoto_classifier.algebra.brial import BooleSet, pbori, scratch_ring
from colomoto_classifier.logic.family import EMPTY_SET, NO_SET, Diagram


class Sets:
    """Builds families over the elements 0 to `size - 1`. Element 0 is at the top of a diagram."""

    def __init__(self, size: int) -> None:
        self.size = size
        self.ring = scratch_ring(size)
        self.no_set = self.ring.zero().set()
        self.empty_set = self.ring.one().set()
        brial = pbori()
        self.node = brial.if_then_else
        """`node(element, with it, without it)`; both families hold only later elements."""
        self.without_supersets = brial.mod_mon_set
        """The sets of the first family that contain no set of the second."""
        self._without_elements = brial.mod_var_set

    def single(self, elements: Iterable[int]) -> BooleSet:
        """Return the family that holds this one set."""
        family = self.empty_set
        for element in sorted(elements, reverse=True):
            family = self.node(element, family, self.no_set)
        return family

    def singletons(self, elements: Iterable[int]) -> BooleSet:
        family = self.no_set
        for element in sorted(elements, reverse=True):
            family = self.node(element, self.empty_set, family)
        return family

    def up_to_size(self, size: int) -> BooleSet:
        """Return all sets of at most this many elements."""
        by_room = [self.empty_set] * (min(size, self.size) + 1)
        for element in reversed(range(self.size)):
            for room in range(len(by_room) - 1, 0, -1):
                by_room[room] = self.node(element, by_room[room - 1], by_room[room])
        return by_room[-1]

    def avoiding(self, family: BooleSet, elements: Collection[int]) -> BooleSet:
        return self._without_elements(family, self.singletons(elements))

    def containing(self, family: BooleSet, element: int) -> BooleSet:
        return family.subset1(element).change(element)

    def minimal(self, family: BooleSet) -> BooleSet:
        return family.minimal_elements()

    def shadow(self, family: BooleSet) -> BooleSet:
        """Return the sets that result from removing one element; the empty set stays."""
        shadow = family.intersect(self.empty_set)
        for element in family.vars().iterindex():
            shadow = shadow.union(family.subset1(element))
        return shadow

    def members(self, family: BooleSet) -> Iterator[tuple[int, ...]]:
        return (tuple(monomial.iterindex()) for monomial in family)

    def export(self, family: BooleSet) -> Diagram:
        numbers = {self.no_set.navigation(): NO_SET, self.empty_set.navigation(): EMPTY_SET}
        variables, without, within = array("i"), array("i"), array("i")
        path = [family.navigation()]
        while path[0] not in numbers:
            node = path[-1]
            if (low := numbers.get(child := node.else_branch())) is None or (
                high := numbers.get(child := node.then_branch())
            ) is None:
                path.append(child)
                continue
            numbers[node] = len(numbers)
            variables.append(node.value())
            without.append(low)
            within.append(high)
            if len(path) > 1:
                path.pop()
        return Diagram(numbers[path[0]], variables, without, within)

    def restore(self, diagram: Diagram) -> BooleSet:
        families = [self.no_set, self.empty_set]
        for variable, without, within in diagram.nodes():
            families.append(self.node(variable, families[within], families[without]))
        return families[diagram.root]
