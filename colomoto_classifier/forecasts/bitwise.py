"""Evaluate functions of a circuit on many cells at once, with one bit for each cell."""

from collections import defaultdict
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.logic.circuit import TRUE, Circuit, Literal

Bits: TypeAlias = NDArray[np.bool_]
"""A row for each variable or function, and a column for each cell."""

Packed: TypeAlias = NDArray[np.uint8]
"""`Bits` with eight cells to a byte."""


def pack(bits: Bits) -> Packed:
    return np.packbits(bits, axis=-1)


def unpack(packed: Packed, cells: int) -> Bits:
    return np.unpackbits(packed, axis=-1, count=cells).view(np.bool_)


def distinct_columns(rows: Bits | Packed) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Return where each distinct column first occurs, in rising order, and each column's number."""
    columns = np.packbits(rows, axis=0) if rows.dtype == np.bool_ else rows
    keys = np.ascontiguousarray(columns.T).view(f"V{len(columns)}").ravel()
    return np.unique(keys, return_index=True, return_inverse=True)[1:]


class Evaluator:
    """Gates of the same depth and a similar number of operands share one NumPy call."""

    def __init__(
        self, circuit: Circuit, variables: Sequence[Literal], functions: Sequence[Literal]
    ) -> None:
        depths = dict.fromkeys([TRUE, *variables], 0)
        layers: dict[tuple[int, int], list[int]] = defaultdict(list)
        for gate in circuit.cone(functions):
            if operands := circuit.operands[gate]:
                depths[gate] = 1 + max(depths[abs(operand)] for operand in operands)
                layers[depths[gate], 1 << (len(operands) - 1).bit_length()].append(gate)
        nodes = [TRUE, *variables, *(gate for key in sorted(layers) for gate in layers[key])]
        # The negation of a node has the same row, counted from the end.
        rows = {node: row for row, node in enumerate(nodes)}
        rows |= {-node: ~row for row, node in enumerate(nodes)}
        self._height = 2 * len(nodes)
        self._outputs = np.array([rows[function] for function in functions], dtype=np.intp)
        self._layers = []
        for (_, width), gates in sorted(layers.items()):
            padded = [(circuit.operands[gate] + (TRUE,) * width)[:width] for gate in gates]
            inputs = np.array([[rows[operand] for operand in gate] for gate in padded]).T.copy()
            self._layers.append((slice(rows[gates[0]], rows[gates[-1]] + 1), inputs))

    def __call__(self, variables: Packed) -> Packed:
        values = np.empty((self._height, variables.shape[1]), dtype=np.uint8)
        negations, given = values[::-1], slice(len(variables) + 1)
        values[0], values[1 : given.stop] = 0xFF, variables
        np.invert(values[given], out=negations[given])
        for gates, inputs in self._layers:
            result = np.bitwise_and.reduce(values.take(inputs, 0), 0, out=values[gates])
            np.invert(result, out=negations[gates])
        return values.take(self._outputs, 0)
