"""Sets of small integers as the bits of one `int`, and circuits on many states at once."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import reduce
from operator import and_
from typing import TypeAlias

from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal


def mask_of(elements: Iterable[int]) -> int:
    return sum([1 << element for element in elements])


def elements_of(mask: int) -> list[int]:
    """Return the elements in ascending order."""
    elements = []
    while mask:
        elements.append((lowest := mask & -mask).bit_length() - 1)
        mask ^= lowest
    return elements


def first_of(mask: int) -> int:
    return (mask & -mask).bit_length() - 1


def count_disjoint(masks: Iterable[int]) -> int:
    """Pick disjoint sets greedily and count them. No hitting set is smaller than that."""
    count = union = 0
    for mask in masks:
        if not mask & union:
            count, union = count + 1, union | mask
    return count


Gates: TypeAlias = list[tuple[Literal, tuple[Literal, ...]]]


def gates_under(circuit: Circuit, roots: Iterable[Literal]) -> Gates:
    """Return the gates with their operands, in an order to evaluate them."""
    return [
        (node, circuit.operands[node]) for node in circuit.cone(roots) if circuit.operands[node]
    ]


class Masks:
    """For each literal, the states in which it holds. `everywhere` is the mask of all states."""

    def __init__(self, everywhere: int) -> None:
        self._everywhere = everywhere
        self.of = {TRUE: everywhere, FALSE: 0}

    @classmethod
    def of_all_states(cls, bits: Sequence[Literal]) -> "Masks":
        """Return the truth tables of some bits: state n has the binary digits of n."""
        masks = cls((1 << (1 << len(bits))) - 1)
        off = masks._everywhere
        for digit in reversed(range(len(bits))):
            half = 1 << digit
            off = off >> half if digit == len(bits) - 1 else off ^ off << half
            masks.set(-bits[digit], off)
        return masks

    def set(self, literal: Literal, mask: int) -> None:
        self.of[literal], self.of[-literal] = mask, self._everywhere ^ mask

    def update(self, masks: Mapping[Literal, int]) -> None:
        self.of |= masks
        self.of |= {-literal: self._everywhere ^ mask for literal, mask in masks.items()}

    def evaluate(self, gates: Gates) -> None:
        masks, everywhere = self.of, self._everywhere
        for gate, operands in gates:
            mask = everywhere
            for operand in operands:
                mask &= masks[operand]
            masks[gate], masks[-gate] = mask, everywhere ^ mask


def evaluated(
    circuit: Circuit, functions: Sequence[Literal], holding: Callable[[Literal], int], states: int
) -> list[int]:
    """Return the mask of each function, given that of each variable, for one use on some states."""
    everywhere = (1 << states) - 1
    return circuit.translate(
        functions, holding, lambda masks: reduce(and_, masks, everywhere), everywhere.__xor__
    )
