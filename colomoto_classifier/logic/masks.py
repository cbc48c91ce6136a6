"""Sets of small integers as the bits of one `int`."""

from collections.abc import Iterable


def mask_of(elements: Iterable[int]) -> int:
    return sum([1 << element for element in elements])


def elements_of(mask: int) -> list[int]:
    """Return the elements in ascending order."""
    elements = []
    while mask:
        elements.append((lowest := mask & -mask).bit_length() - 1)
        mask ^= lowest
    return elements


def count_disjoint(masks: Iterable[int]) -> int:
    """Pick disjoint sets greedily and count them. No hitting set is smaller than that."""
    count = union = 0
    for mask in masks:
        if not mask & union:
            count, union = count + 1, union | mask
    return count
