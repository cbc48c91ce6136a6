"""Decodings in the order of their sets, from two search processes where one would be slow."""

from collections.abc import Generator, Iterable, Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from itertools import repeat

from colomoto_classifier.decoding.decodings import Decoding
from colomoto_classifier.decoding.representatives import Representatives
from colomoto_classifier.decoding.tasks import decode_sets
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.worker.cores import usable_cores
from colomoto_classifier.worker.limits import Limits
from colomoto_classifier.worker.run import run

# With fewer distinct canonical sets, starting a second process takes longer than it saves.
_FEWEST_TO_SHARE_OUT = 1000
_RUN_LENGTH = 16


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
    sets = answer.decoder.read_by(sets)
    process_of = _assign_processes(answer, sets)
    processes = max(process_of) + 1
    if processes > 1:
        limits = replace(limits, memory_limit=limits.most_bytes() / 1e9 / processes)
    with ExitStack() as running:
        streams = []
        for process in range(processes):
            own = [
                positions for positions, its in zip(sets, process_of, strict=True) if its == process
            ]
            arguments = answer.decoder.pickled, own, rules, polynomials, most_attractors, len(sets)
            its_limits = replace(limits, progress=False) if process else limits
            stream = _one_by_one(run(its_limits, decode_sets, *arguments), len(own))
            streams.append(running.enter_context(closing(stream)))
        yield from (next(streams[process]) for process in process_of)
        # Read each stream to its end, or its process would be killed instead of reused.
        for stream in streams:
            next(stream, None)


def _assign_processes(answer: Answer, sets: Sequence[tuple[int, ...]]) -> list[int]:
    """Return the number of the process for each set. Equal canonical sets get the same one."""
    if len(sets) >= _FEWEST_TO_SHARE_OUT and usable_cores() > 1:
        representatives, seen = (
            Representatives(answer.components, answer.groups),
            dict[object, int](),
        )
        numbers = [
            seen.setdefault(representatives.canonical(one).representatives, len(seen))
            for one in sets
        ]
        if len(seen) >= _FEWEST_TO_SHARE_OUT:
            # Consecutive sets share most of their projections, so they are handed out in runs.
            return [number // _RUN_LENGTH % 2 for number in numbers]
    return [0] * len(sets)


def _one_by_one(
    batches: Iterable[list[Decoding] | None], count: int
) -> Generator[Decoding | None, None, None]:
    for batch in batches:
        yield from repeat(None, count) if batch is None else batch
