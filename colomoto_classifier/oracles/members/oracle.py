"""Answers about the states of several models or mutants, of which some may be left out."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from colomoto_classifier.attractors.observed import Members, Observed
from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.logic.rule import Rule
from colomoto_classifier.oracles.protocol import Difference, Example, Pair, Pairs, Patterns
from colomoto_classifier.oracles.sat.oracle import SatOracle
from colomoto_classifier.oracles.sat.sampler import Sampler

if TYPE_CHECKING:
    from colomoto_classifier.oracles.members.clashes import Clashes
    from colomoto_classifier.oracles.members.errors import MemberErrors


class MemberOracle(SatOracle):
    """Each state of a pair is named after a member that has it."""

    def __init__(self, observed: Observed, members: Members) -> None:
        super().__init__(observed)
        self.members = members

    def pairs(self, positions: Sequence[int]) -> Pairs:
        return _NamedPairs(super().pairs(positions), self)

    def variation(self, position: int) -> Pair | None:
        return self.named(super().variation(position))

    def confused(self, positions: Sequence[int], tolerate: int) -> Iterator[Pair]:
        return filter(None, map(self.named, super().confused(positions, tolerate)))

    def errors(self, positions: Sequence[int]) -> "MemberErrors":
        from colomoto_classifier.oracles.members.errors import MemberErrors

        return MemberErrors(self._clashes, positions, self.observed.known)

    def wrong(self, positions: Sequence[int]) -> int:
        """Return the fewest members to leave out so that these components classify the rest."""
        return self.errors(positions).wrong(range(len(positions)))

    def phenotypes_without(self, wrong: int, most: int) -> set[Code]:
        """Return the phenotypes that the other members have; from `most` on, perhaps not all."""
        if rows := self.members.rows:
            kept = ~wrong
            return {code for _, code, owners in zip(*rows, strict=True) if owners & kept}
        sampler, has = self._owned
        solver, codes = sampler.solver, set[Code]()
        is_new, groups = solver.variable(), zip(self.members.groups.values(), has, strict=True)
        solver.add([-is_new, *(literal for group, literal in groups if not group & wrong)])
        while len(codes) < most and solver.solve([is_new]):
            codes.add(code := sampler.example().code)
            solver.add([-is_new, *(-literal for literal in sampler.having(code))])
        solver.add([-is_new])
        return codes

    def named(self, pair: Pair | None) -> Pair | None:
        request = self.observed.request
        if not pair or (request and request.labelled_by == self.members.noun):
            return pair
        first, second = map(self._owners, pair)
        # One member with both states is the stronger reason.
        both = first & second
        return self._named(pair[0], both or first), self._named(pair[1], both or second)

    def _named(self, example: Example, owners: int) -> Example:
        name = self.members.names[(owners & -owners).bit_length() - 1]
        return example._replace(name=name)

    def _owners(self, example: Example) -> int:
        """Return some or all of the members that have this observation."""
        if rows := self.members.rows:
            owners = 0
            for cube, code, members in zip(*rows, strict=True):
                levels = zip(cube, example.levels, strict=True)
                if code == example.code and all(allowed >> k & 1 for allowed, k in levels):
                    owners |= members
            return owners
        sampler, has = self._owned
        readings = [x for p, k in enumerate(example.levels) for x in sampler.at_level(p, k)]
        sampler.solver.solve([*readings, *sampler.having(example.code)])
        holding = sampler.solver.true_literals()
        groups = zip(self.members.groups.values(), has, strict=True)
        return sum(group for group, literal in groups if literal in holding)

    @cached_property
    def _clashes(self) -> "Clashes":
        # It imports NumPy, which a search without a budget does not need.
        from colomoto_classifier.oracles.members.clashes import Clashes

        return Clashes(self.observed, self.members)

    @cached_property
    def _owned(self) -> tuple[Sampler, list[int]]:
        """The observations in a solver, and its literal for each group that has one."""
        sampler = Sampler(self.observed)
        has = sampler.literals(list(self.members.groups))
        sampler.solver.add(has)
        return sampler, has


class BudgetOracle(MemberOracle):
    """A set is decoded on the members that it gets right."""

    def __init__(self, observed: Observed, members: Members) -> None:
        super().__init__(observed, members)
        self._without = lru_cache(maxsize=32)(self._oracle_without)

    def pairs(self, positions: Sequence[int]) -> Pairs:
        from colomoto_classifier.oracles.budget.pairs import BudgetPairs

        return BudgetPairs(
            super().pairs(positions), self.errors(positions), self.observed.max_errors
        )

    def patterns(self, positions: Sequence[int], limit: int) -> Patterns | None:
        if self._clashes.knows_all:
            return self._clashes.patterns(positions, self.wrong(positions), limit)
        return self.trusted_by(positions).patterns(positions, limit)

    def rules(self, positions: Sequence[int]) -> dict[Code, Rule] | None:
        return self.trusted_by(positions).rules(positions)

    def trusted_by(self, positions: Sequence[int]) -> SatOracle:
        return self._without(self.wrong(positions))

    @cached_property
    def finished(self) -> None:
        """No one circuit serves all sets, as each has its own members."""

    def _oracle_without(self, wrong: int) -> SatOracle:
        observed, space = self.observed, self.observed.space.copy()
        kept = (literal for literal, group in self.members.groups.items() if not group & wrong)
        constraints = (*observed.constraints, space.circuit.any_of(kept))
        return SatOracle(replace(observed, space=space, constraints=constraints))


class _NamedPairs:
    def __init__(self, pairs: Pairs, oracle: MemberOracle) -> None:
        self._pairs, self._oracle = pairs, oracle

    def agreeing_on(self, markers: Collection[int]) -> Pair | None:
        return self._oracle.named(self._pairs.agreeing_on(markers))

    def difference_within(self, size: int) -> Difference | None:
        return self._pairs.difference_within(size)

    def difference_avoiding(self, markers: Collection[int]) -> Difference | None:
        return self._pairs.difference_avoiding(markers)

    def differences(self) -> Iterator[Difference] | None:
        return self._pairs.differences()
