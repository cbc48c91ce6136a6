"""Short rules for a phenotype. Patterns that never occur are don't-cares."""

from collections.abc import Sequence
from functools import reduce
from operator import and_

from colomoto_classifier.logic.components import Levels
from colomoto_classifier.logic.rule import Bound, Cover, Rule, in_order, shorter_rule


def rules_from_patterns(by_phenotype: Sequence[Sequence[Levels]]) -> list[Rule]:
    """Return the rule of each phenotype. Sets of patterns are bit masks."""
    patterns, classes = list[Levels](), []
    for rows in by_phenotype:
        classes.append((1 << len(rows)) - 1 << len(patterns))
        patterns += rows
    everything = (1 << len(patterns)) - 1
    holding: dict[Bound, int] = {}
    for member, column in enumerate(zip(*patterns, strict=True)):
        for level in sorted(set(column))[1:]:
            above = int("".join(["1" if read >= level else "0" for read in reversed(column)]), 2)
            holding[Bound(member, level, True)] = above
            holding[Bound(member, level, False)] = everything ^ above
    sides = {side for rows in classes for side in (rows, everything ^ rows)}
    covers = {side: _cover(holding, side, everything ^ side) for side in sides}
    rules = [shorter_rule(covers[rows], covers[everything ^ rows]) for rows in classes]
    return [rule for rule in rules if rule]


def _cover(holding: dict[Bound, int], inside: int, outside: int) -> Cover:
    """Greedily cover the rows inside, and none outside, by terms with no needless bound."""
    terms: list[tuple[list[Bound], int]] = []
    uncovered = inside
    while uncovered:
        seed = uncovered & -uncovered
        usable = [(bound, rows) for bound, rows in holding.items() if rows & seed]
        chosen, wrong, kept = [], outside, uncovered
        while wrong:
            *_, bound, rows = min(
                [((wrong & r).bit_count(), -(kept & r).bit_count(), b, r) for b, r in usable]
            )
            chosen.append(bound)
            wrong, kept = wrong & rows, kept & rows
        for bound in chosen[:-1]:
            if not reduce(and_, [holding[other] for other in chosen if other != bound], outside):
                chosen.remove(bound)
        covered = reduce(and_, map(holding.__getitem__, chosen), inside)
        terms.append((chosen, covered))
        uncovered &= ~covered

    # A term may have been made needless by later ones.
    later = [0]
    for _, covered in reversed(terms):
        later.append(later[-1] | covered)
    later.pop()
    needed, earlier = [], 0
    for chosen, covered in terms:
        if covered & ~(earlier | later.pop()):
            needed.append(chosen)
            earlier |= covered
    return in_order(needed)
