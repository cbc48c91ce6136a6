"""Sets of rows, or of markers, as the bits of an integer."""

import numpy as np
from numpy.typing import NDArray


def mask_of(flags: NDArray[np.bool_]) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")


def flags_of(mask: int, length: int) -> NDArray[np.bool_]:
    packed = np.frombuffer(mask.to_bytes(length // 8 + 1, "little"), dtype=np.uint8)
    return np.unpackbits(packed, count=length, bitorder="little").view(bool)


def first_of(mask: int) -> int:
    return (mask & -mask).bit_length() - 1


def indices_of(mask: int) -> NDArray[np.intp]:
    """Like `elements_of`, and quicker for a large set."""
    return np.flatnonzero(flags_of(mask, mask.bit_length()))
