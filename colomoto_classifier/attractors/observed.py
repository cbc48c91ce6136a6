"""The observed states with their phenotypes and owners: what every search starts from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import ClassVar, NamedTuple, NoReturn

from colomoto_classifier.attractors.phenotypes import Code, Phenotype, Phenotypes
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.cubes import Cube
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.solver import LazyConstraint
from colomoto_classifier.logic.space import Space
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


@record("observed")
@dataclass(frozen=True)
class Observed:
    space: Space
    constraints: tuple[Literal, ...]
    """A state is observed when all of these hold."""
    phenotypes: Phenotypes
    description: str
    """What the states are, such as 'steady states'."""
    advice_if_empty: str = ""
    attractors: int | None = None
    mixed_attractors: int | None = None
    """Both are None unless the attractors are listed already; counting then waits for a need."""
    warnings: tuple[str, ...] = ()
    """Only in results stored before release 0.4.0; three later fields hold these facts now."""
    lazy: LazyConstraint | None = None
    """A further condition, which `Sampler` checks on each solution."""
    request: Request | None = None
    members: Members | None = None
    """Whose the states are, if several models or mutants are observed together."""
    silent_mutants: tuple[str, ...] = ()
    absent_phenotypes: tuple[Phenotype, ...] = ()
    """The mutants of a list, and the named phenotypes, that no observed state has."""
    constant_readouts: Mapping[str, int | str] = field(default_factory=dict)
    """The readouts that never vary while others do, each with its level."""
    known: tuple[int, ...] = ()
    """The positions that need no measuring. States that differ on one are apart already."""
    confused: tuple[tuple[Code, Code], ...] = ()
    """The pairs of phenotypes that need not be told apart."""
    positive: bool | tuple[Code, ...] = ()
    """The phenotypes that must be told from a blank, in which every stain fails. True for all."""
    has_blanks: bool = False
    """Whether the blanks are among the states. The last digit of a code then marks them."""

    are_measured: ClassVar[bool] = False

    @property
    def components(self) -> Components:
        return self.space.components

    @property
    def max_errors(self) -> int:
        return self.request.max_errors if self.request else 0

    @property
    def network(self) -> Network | None:
        """The model, if the states come from just one."""
        if self.request and self.request.is_ensemble:
            return None
        space = self.request.network if self.request else self.space
        return space if isinstance(space, Network) else None

    def must_differ(self, one: Code, other: Code) -> bool:
        """Tell whether states of these phenotypes must be told apart."""
        if self.has_blanks and one[-1] != other[-1]:
            return self.positive is True or (other if one[-1] else one) in (self.positive or ())
        return one != other and (min(one, other), max(one, other)) not in self._excused

    def with_blanks(self) -> "Observed":
        """Add a blank for each state, if `positive` asks for any."""
        if self.has_blanks or not self.positive:
            return self
        space = self.space.copy()
        is_blank = space.circuit.variable()

        def blanked(literals: Sequence[Literal]) -> tuple[Literal, ...]:
            return tuple(space.circuit.both(literal, -is_blank) for literal in literals)

        space.bits = tuple(
            bits if position in self.known else blanked(bits)
            for position, bits in enumerate(space.bits)
        )
        code = (*blanked(self.phenotypes.literals), is_blank)
        return replace(
            self,
            space=space,
            phenotypes=replace(self.phenotypes, literals=code),
            members=None,
            confused=tuple(((*one, 0), (*other, 0)) for one, other in self.confused),
            positive=self.positive is True or tuple((*one, 0) for one in self.positive),
            has_blanks=True,
        )

    @cached_property
    def _excused(self) -> set[tuple[Code, Code]]:
        return {(min(pair), max(pair)) for pair in self.confused}

    def as_constraint(self) -> "Observed":
        return self

    def as_samples(self, wanted: str) -> NoReturn:
        raise ClassifierError(f"{wanted}() is about the rows of a table, and this is a model")

    def finished(self, effort: int) -> "Observed | None":
        """Return the same states as a plain circuit; None if that takes more rounds of work."""
        if not self.lazy:
            return self
        space = self.space.copy()
        rest = self.lazy.finished(space.circuit, self.constraints, effort)
        if rest is None:
            return None
        return replace(self, space=space, constraints=(*self.constraints, *rest), lazy=None)
