"""Answers about states that are given as a circuit."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import starmap

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.phenotypes import Code, joined
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.components import Levels
from colomoto_classifier.logic.cubes import LevelSet
from colomoto_classifier.logic.family import Group
from colomoto_classifier.logic.rule import Rule
from colomoto_classifier.oracles.protocol import Pair, Pairs, Patterns
from colomoto_classifier.oracles.sat.merging import groups_of, merged
from colomoto_classifier.oracles.sat.pairs import SatPairs, excuse, require_clash
from colomoto_classifier.oracles.sat.patterns import PatternFinder
from colomoto_classifier.oracles.sat.rules import rules_by_solver
from colomoto_classifier.oracles.sat.sampler import Sampler

_ROUNDS_TO_FINISH = 2000


class SatOracle:
    def __init__(self, observed: Observed) -> None:
        self.observed = observed

    @cached_property
    def _merged(self) -> Observed:
        sampler = Sampler(observed := self.observed)
        if not sampler.solver.solve():
            raise ClassifierError(f"there are no {observed.description}{observed.advice_if_empty}")
        return merged(observed, sampler)

    def groups(self) -> list[Group]:
        return groups_of(self._with_blanks.space)

    def pairs(self, positions: Sequence[int]) -> Pairs:
        return SatPairs(self._with_blanks, positions)

    def variation(self, position: int) -> Pair | None:
        return self._alike.differing_on(position)

    def confused(self, positions: Sequence[int], tolerate: int) -> Iterator[Pair]:
        first = Sampler(self._merged)
        solver = first.solver
        second = Sampler(self._merged, solver)
        require_clash(replace(self._merged, confused=()), first, second)
        differs = [solver.differ(first.bits[p], second.bits[p]) for p in positions]
        solver.add([-solver.more_than(tolerate, differs)])
        while solver.solve():
            pair = first.example(), second.example()
            yield pair
            excuse(pair[0].code, pair[1].code, first, second)

    def patterns(self, positions: Sequence[int], limit: int) -> Patterns | None:
        patterns = self._pattern_finder.patterns(positions, limit)
        if not (patterns and (confused := set[Code]().union(*self._merged.confused))):
            return patterns

        def all_that_fit(levels: Levels) -> Code:
            readings = {p: 1 << level for p, level in zip(positions, levels, strict=True)}
            return joined(self._showing(readings, len(confused)))

        return tuple((k, all_that_fit(k) if code in confused else code) for k, code in patterns)

    def rules(self, positions: Sequence[int]) -> dict[Code, Rule] | None:
        if self._merged.confused:
            return None
        # A new solver, so that the rule does not depend on earlier queries.
        return rules_by_solver(Sampler(self._merged), positions)

    def phenotypes_showing(self, readings: Mapping[int, LevelSet]) -> list[Code]:
        return self._showing(readings, 2)

    def _showing(self, readings: Mapping[int, LevelSet], most: int) -> list[Code]:
        """All is asked by assumptions, so the solver does not grow with the questions."""
        sampler, codes = self._sampler, list[Code]()
        assumed = list(starmap(sampler.takes, readings.items()))
        while len(codes) < most and sampler.solver.solve(assumed):
            codes.append(sampler.phenotype())
            assumed.append(-sampler.has(codes[-1]))
        return codes

    def new_sampler(self) -> Sampler:
        """Return the states in a new solver, to which the caller may add clauses."""
        return Sampler(self._merged)

    @cached_property
    def finished(self) -> Observed | None:
        """The merged states without a lazy constraint; None if writing it out takes too long."""
        # Where a pattern can have several phenotypes, no digit of the code is a function of it.
        return None if self._merged.confused else self._merged.finished(_ROUNDS_TO_FINISH)

    @cached_property
    def _with_blanks(self) -> Observed:
        return self._merged.with_blanks()

    @cached_property
    def _sampler(self) -> Sampler:
        return Sampler(self._merged)

    @cached_property
    def _pattern_finder(self) -> PatternFinder:
        return PatternFinder(self._sampler)

    @cached_property
    def _alike(self) -> SatPairs:
        return SatPairs(self._merged, range(len(self._merged.components)), alike=True)
