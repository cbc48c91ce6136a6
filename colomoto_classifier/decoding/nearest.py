"""The task behind `predict`: the phenotypes of the observed patterns nearest to some readings."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import combinations
from typing import TypeAlias

from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.decoding.oracles import oracle_of
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.cubes import LevelSet
from colomoto_classifier.logic.progress import report

MAX_WAYS = 100_000

_Readings: TypeAlias = tuple[tuple[int, LevelSet], ...]


def nearest_phenotypes(
    pickled: bytes,
    positions: tuple[int, ...],
    readings: Sequence[Mapping[int, LevelSet]],
    max_wrong: int,
    known: tuple[int, ...] = (),
) -> Iterator[list[list[Code]]]:
    """Yield for each row up to two phenotypes, of those that need the fewest readings changed.

    What is `known` was not measured, and so is never wrong.
    """
    oracle = oracle_of(pickled)
    if trusted_by := getattr(oracle, "trusted_by", None):
        oracle = trusted_by(positions)
    showing = cache(lambda part: oracle.phenotypes_showing(dict(part)))

    def nearest(row: _Readings) -> list[Code]:
        sure = tuple(reading for reading in row if reading[0] in known)
        row = tuple(reading for reading in row if reading[0] not in known) if sure else row
        for wrong in range(min(max_wrong, len(row)) + 1):
            if math.comb(len(row), wrong) > MAX_WAYS:
                raise ClassifierError(
                    f"there are more than {MAX_WAYS:,} ways for {wrong} of {len(row)} readings "
                    "to be wrong: lower max_wrong"
                )
            codes: set[Code] = set()
            for part in combinations(row, len(row) - wrong):
                codes.update(showing(sure + part))
                if len(codes) > 1:
                    break
            if codes:
                return sorted(codes)[:2]
        return []

    # Equal readings come as one and the same dict.
    distinct, answers = {id(row): row for row in readings}, dict[int, list[Code]]()
    for key, row in distinct.items():
        report("predicting", len(answers), len(distinct))
        answers[key] = nearest(tuple(sorted(row.items())))
    yield [answers[id(row)] for row in readings]
