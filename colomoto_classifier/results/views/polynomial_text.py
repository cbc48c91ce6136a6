"""Polynomials as text. A frame can hold millions of terms, so none is handled on its own."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from colomoto_classifier.algebra.interpolation import PackedTerms
from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.decoding.polynomials import Polynomials

_PLUS = " + "
_BITS_OF_BYTES = np.arange(256)[:, None] >> np.arange(8) & 1


def polynomial_texts(
    packed: PackedTerms[Code],
    order: tuple[int, ...],
    names: Sequence[str],
    times: str,
    only: Code | None,
) -> dict[Code, str]:
    """Write each polynomial, or `only` one. The variables and their names come largest first."""
    start = 0
    lengths = packed.lengths
    if only is not None:
        start = sum(list(lengths.values())[: list(lengths).index(only)])
        lengths = {only: lengths[only]}
    # Terms are spelt eight variables at a time, each such piece from a table.
    numbers = _piece_numbers(packed.data, start, tuple(lengths.values()), order)
    tables = [
        _pieces(tuple(names[max(0, end - 8) : end]), times, is_last=end == len(order))
        for end in range(len(order) % 8, len(order) + 1, 8)
        if end or not order
    ]
    pieces, texts = np.concatenate(tables)[numbers], {}
    spans = pairwise(accumulate(lengths.values(), initial=0))
    for code, (first, end) in zip(lengths, spans, strict=True):
        some = pieces[first:end].ravel().tolist()
        if some:
            some[: len(tables)] = ["".join(some[: len(tables)]).removeprefix(_PLUS)]
        texts[code] = "".join(some) or "0"
    return texts


def monomials(polynomials: Polynomials) -> dict[Code, list[list[int]]]:
    """Return each polynomial's terms, largest first, as rising numbers of bits."""
    packed, bits = polynomials
    order, lengths = polynomials.order(), tuple(packed.lengths.values())
    in_order = list(enumerate(sorted(bits), 1))
    terms = [
        [bit for rank, bit in in_order if mask >> len(bits) - rank & 1]
        for mask in _sorted_masks(packed.data, 0, lengths, order).tolist()
    ]
    spans = pairwise(accumulate(lengths, initial=0))
    return {
        code: terms[first:end] for code, (first, end) in zip(packed.lengths, spans, strict=True)
    }


def _sorted_masks(
    data: bytes, start: int, lengths: tuple[int, ...], order: Sequence[int]
) -> NDArray[Any]:
    """Return the terms, with the first variable of the order as the top bit, falling."""
    size, width = len(order), len(order) // 8 + 1
    needed = size + len(lengths).bit_length()
    kind = np.int32 if needed < 32 else np.int64 if needed < 64 else object
    weights = np.zeros(8 * width, kind)
    weights[list(order)] = [1 << bit for bit in reversed(range(size))]
    tables = (weights.reshape(width, 8) @ _BITS_OF_BYTES.T).astype(kind)
    rows = np.frombuffer(data, np.uint8).reshape(-1, width)[start : start + sum(lengths)]
    # The number of the polynomial on top keeps each one's terms together.
    masks = np.repeat(np.arange(len(lengths))[::-1].astype(kind) << size, lengths)
    for table, column in zip(tables, rows.T[::-1], strict=True):
        masks |= table.take(column)
    masks.sort()
    return np.asarray(masks[::-1] & (1 << size) - 1)


@lru_cache(maxsize=32)
def _piece_numbers(
    data: bytes, start: int, lengths: tuple[int, ...], order: tuple[int, ...]
) -> NDArray[np.intp]:
    """Return for each term a row of places in the tables of `_pieces`, laid end to end."""
    masks, count = _sorted_masks(data, start, lengths, order), max(1, (len(order) + 7) // 8)
    numbers, offset = np.empty((len(masks), count), np.intp), 0
    for piece in range(count):
        shift = 8 * (count - 1 - piece)
        entries = 1 << min(8, len(order) - shift)
        rest = masks >> shift
        numbers[:, piece] = offset + np.where(rest > 255, (rest & 255) + entries, rest)
        offset += 2 * entries
    return numbers


@lru_cache(maxsize=512)
def _pieces(names: tuple[str, ...], times: str, is_last: bool) -> NDArray[np.object_]:
    """Return each product of the names as the start of a term, and then as its continuation."""
    starting, continuing = [""], [""]
    for name in reversed(names):
        first, further = _PLUS + name, times + name
        starting += [first + rest for rest in continuing]
        continuing += [further + rest for rest in continuing]
    if is_last:
        starting[0] = _PLUS + "1"
    return np.array(starting + continuing, object)
