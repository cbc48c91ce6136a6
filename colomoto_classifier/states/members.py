"""Which members of a request have which of the observed states."""

from dataclasses import dataclass
from typing import NamedTuple

from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.cubes import Cube
from colomoto_classifier.states.phenotypes import Code
from colomoto_classifier.storage import record


@record("rows of members")
class Rows(NamedTuple):
    """Observations, each with its phenotype and the members that have it."""

    cubes: list[Cube]
    codes: list[Code]
    owners: list[int]


@record("members")
@dataclass(frozen=True)
class Members:
    """A set of members is a bit mask, in the order of `names`."""

    noun: str
    """'model' or 'mutant'."""
    names: tuple[str, ...]
    groups: dict[Literal, int]
    """For members with the same observed states: 'the observation is one of theirs', and who
    they are. A member without any is in no group.
    """
    rows: Rows | None = None
    """All observations, where they are few enough to list."""

    def names_of(self, members: int) -> list[str]:
        flags = reversed(bin(members))
        return [name for name, flag in zip(self.names, flags, strict=False) if flag == "1"]

    def without_states(self) -> list[str]:
        return self.names_of((1 << len(self.names)) - 1 - sum(self.groups.values()))

    def count_observed(self) -> int:
        return sum(self.groups.values()).bit_count()

    def counted(self, number: int) -> str:
        return f"{number:,} {self.noun}{'s' * (number != 1)}"
