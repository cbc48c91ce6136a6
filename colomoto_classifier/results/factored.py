"""Many sets as a few lines of 'one of ... and one of ...'."""

import math
from dataclasses import dataclass, replace
from itertools import islice
from typing import TypeAlias

from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.messages import listing
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.storage import Stored, record

Line: TypeAlias = frozenset[frozenset[int]]

_SETS_PER_LINE = 20


@record("factored")
@dataclass(frozen=True, repr=False)
class Factored(Stored):
    """Each line stands for the sets that take one name from each of its slots. No two overlap."""

    lines: tuple[tuple[tuple[str, ...], ...], ...]
    remaining: int
    """How many sets no line stands for."""
    _notice: str | None

    def __repr__(self) -> str:
        texts = [" and ".join(map(_slot_text, line)) or "nothing" for line in self.lines]
        if self.remaining:
            texts.append(f"... and {self.remaining:,} more sets")
        return "\n".join(filter(None, [self._notice, *texts])) or "no classifier"


def factored(answer: Answer, limit: int) -> Factored:
    family = answer.family
    slot_of = {members[0]: frozenset(members) for members in family.members if members}
    one_each = replace(family, members=tuple(members[:1] for members in family.members))
    sets = islice(ranked(one_each), limit * _SETS_PER_LINE)
    lines = _merged([frozenset(map(slot_of.__getitem__, positions)) for positions in sets])
    in_order = sorted((sorted(map(sorted, line)) for line in lines), key=lambda x: (len(x), x))
    shown, names = in_order[:limit], answer.components.display_names
    return Factored(
        tuple(tuple(tuple(names[p] for p in slot) for slot in line) for line in shown),
        family.count - sum(math.prod(map(len, line)) for line in shown),
        str(answer.notice or "") or None,
    )


def _merged(lines: list[Line]) -> list[Line]:
    """Join lines that differ in one slot, the largest group first, until none are left."""
    while True:
        groups: dict[Line, list[Line]] = {}
        for line in lines:
            for slot in sorted(line, key=min):
                groups.setdefault(line - {slot}, []).append(line)
        untouched, joined = dict.fromkeys(lines), []
        for rest, group in sorted(groups.items(), key=lambda item: -len(item[1])):
            if len(group := [line for line in group if line in untouched]) > 1:
                joined.append(
                    rest | {frozenset(p for line in group for s in line - rest for p in s)}
                )
                for line in group:
                    del untouched[line]
        if not joined:
            return lines
        lines = [*joined, *untouched]


def _slot_text(names: tuple[str, ...]) -> str:
    return names[0] if len(names) == 1 else f"one of ({listing(names)})"
