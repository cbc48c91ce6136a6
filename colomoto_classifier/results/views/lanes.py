"""Decodings in the order of their sets, from two search processes where one would be slow."""

import os
from collections.abc import Generator, Iterable, Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from itertools import repeat

from colomoto_classifier.decoding.decodings import Decoding
from colomoto_classifier.decoding.stand_ins import StandIns
from colomoto_classifier.decoding.tasks import decode_sets
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.worker.limits import Limits
from colomoto_classifier.worker.run import run

# With fewer sets that differ by more than twins, starting a process takes longer than it saves.
_FEWEST_TO_SHARE_OUT = 1000
_NEIGHBOURS = 16


def decodings_of(
    answer: Answer,
    sets: Sequence[tuple[int, ...]],
    limits: Limits,
    rules: bool,
    polynomials: bool,
    most_attractors: int,
) -> Generator[Decoding | None, None, None]:
    """Yield the decoding of each set, or None for each if the attractors are too many."""
    assert answer.decoder
    lane_of = _lanes(answer, sets)
    lanes = max(lane_of) + 1
    if lanes > 1:
        limits = replace(limits, memory_limit=limits.most_bytes() / 1e9 / lanes)
    with ExitStack() as running:
        streams = []
        for lane in range(lanes):
            own = [positions for positions, its in zip(sets, lane_of, strict=True) if its == lane]
            arguments = answer.decoder.pickled, own, rules, polynomials, most_attractors, len(sets)
            its_limits = replace(limits, progress=False) if lane else limits
            stream = _one_by_one(run(its_limits, decode_sets, *arguments), len(own))
            streams.append(running.enter_context(closing(stream)))
        yield from (next(streams[lane]) for lane in lane_of)
        # A process is kept for later only once it has said that its task is over.
        for stream in streams:
            next(stream, None)


def _lanes(answer: Answer, sets: Sequence[tuple[int, ...]]) -> list[int]:
    """Deal the sets out, such that those which share their work stay together."""
    if len(sets) >= _FEWEST_TO_SHARE_OUT and (os.cpu_count() or 1) > 1:
        stand_ins, seen = StandIns(answer.components, answer.groups), dict[object, int]()
        numbers = [seen.setdefault(stand_ins.cast(one).shared, len(seen)) for one in sets]
        if len(seen) >= _FEWEST_TO_SHARE_OUT:
            # Neighbours share the most, so they go together too.
            return [number // _NEIGHBOURS % 2 for number in numbers]
    return [0] * len(sets)


def _one_by_one(
    batches: Iterable[list[Decoding] | None], count: int
) -> Generator[Decoding | None, None, None]:
    for batch in batches:
        yield from repeat(None, count) if batch is None else batch
