"""The pairs of phenotypes that some components cannot tell apart."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from colomoto_classifier.attractors.phenotypes import Phenotype
from colomoto_classifier.caveats.witness import State, whose, witness_of
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.decoding.tasks import list_confused
from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.limits import MOST_CONFUSED_PAIRS
from colomoto_classifier.storage import Stored, record

_PAIRS_SHOWN = 30

Two: TypeAlias = tuple[Phenotype, Phenotype]


@record("confused")
@dataclass(frozen=True, eq=False, repr=False)
class Confused(Stored, Mapping[Two, tuple[State, State]]):
    """For two phenotypes, in either order, a state of each that reads like the other."""

    _witnesses: dict[Two, tuple[State, State]] = field(default_factory=dict)
    _rows: dict[Two, str] = field(default_factory=dict)
    complete: bool = True
    """False if there are more pairs than were listed."""

    def __getitem__(self, pair: Two) -> tuple[State, State]:
        if isinstance(pair, tuple) and pair[::-1] in self._witnesses:
            return self._witnesses[pair[::-1]][::-1]
        return self._witnesses[pair]

    def __iter__(self) -> Iterator[Two]:
        return iter(self._witnesses)

    def __len__(self) -> int:
        return len(self._witnesses)

    def __repr__(self) -> str:
        if not self:
            return "All observed phenotypes are told apart."
        number = f"{len(self):,} pairs" if len(self) > 1 else "1 pair"
        lines = [f"{'' if self.complete else 'More than '}{number} cannot be told apart:"]
        for pair in list(self)[:_PAIRS_SHOWN]:
            lines.append(f"  [{pair[0]}] and [{pair[1]}]{self._rows.get(pair, '')}")
        if len(self) > _PAIRS_SHOWN:
            lines.append(f"  ... and {len(self) - _PAIRS_SHOWN:,} more")
        if self.complete:
            lines.append("Any other two observed phenotypes are told apart.")
        return "\n".join(lines)


def confused_by(
    decoder: Decoder | None = None, positions: Sequence[int] = (), tolerate: int = 0
) -> Confused:
    if decoder is None:
        raise ClassifierError("this result does not hold the observed states: ask again")
    pairs = decoder.ask(list_confused, positions, tolerate, MOST_CONFUSED_PAIRS + 1)
    if len(pairs) > MOST_CONFUSED_PAIRS:
        warn(f"PARTIAL RESULT: only {MOST_CONFUSED_PAIRS:,} of the confused pairs are listed")
    observed, witnesses, rows = decoder.observed, {}, {}
    # Phenotypes are listed by falling code.
    falling = [
        pair if pair[0].code > pair[1].code else pair[::-1] for pair in pairs[:MOST_CONFUSED_PAIRS]
    ]
    for one, other in sorted(falling, key=lambda pair: (pair[0].code, pair[1].code), reverse=True):
        names = observed.phenotypes.name(one.code), observed.phenotypes.name(other.code)
        witnesses[names] = witness_of(observed, (one, other), ()).states
        if one.name:
            rows[names] = f", as in {whose(observed, (one, other))}"
    return Confused(witnesses, rows, len(pairs) <= MOST_CONFUSED_PAIRS)
