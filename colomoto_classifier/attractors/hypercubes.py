"""A list of hypercubes as attractors."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain

from colomoto_classifier.attractors.protocol import Identity
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.cubes import Cube, LevelSet, any_row, is_number
from colomoto_classifier.logic.masks import evaluated
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.logic.space import Space


class Hypercubes:
    """A cube is chosen by one variable for each level of each component: whether it allows it."""

    lazy = None

    def __init__(
        self, space: Space, by_mutant: Sequence[Sequence[Cube]], numbers: Sequence[int] = ()
    ) -> None:
        """`numbers`, if given, are the identities of all the cubes in turn."""
        self._space, self._circuit = space, space.circuit
        self._digits = [
            space.circuit.variable() for _ in range(max(numbers, default=0).bit_length())
        ]
        rest = iter(numbers)
        self._rows = [[(*cube, next(rest, 0)) for cube in cubes] for cubes in by_mutant]

    def choices(self) -> list[Literal]:
        def fits(position: int, value: int) -> Literal:
            if position == len(self._allows):
                return is_number(self._circuit, self._digits, value)
            return is_number(self._circuit, self._allows[position], value)

        return [any_row(self._circuit, rows, fits) for rows in self._rows]

    def inside(self) -> Literal:
        return self._circuit.all_of(
            self._circuit.any_of([-self._space.between(position, level, level), allowed])
            for position, allows in enumerate(self._allows)
            for level, allowed in enumerate(allows)
        )

    def states(self, identified: bool) -> list[Literal]:
        def fits(position: int, value: LevelSet) -> Literal:
            if position == len(self._space.components):
                return is_number(self._circuit, self._digits, value)
            return self._space.takes(position, value)

        return [any_row(self._circuit, rows, fits) for rows in self._rows]

    def can(self, function: Literal) -> Literal:
        """Project the cubes on the components that the function reads, and test each projection."""
        space, circuit = self._space, self._circuit
        positions = space.read_by([function])
        solver = Solver()
        encoding = Encoding(solver, circuit)
        encoding.require([function, *space.admissible(positions)])

        def satisfies(face: tuple[LevelSet, ...]) -> bool:
            levels = [space.takes(*one) for one in zip(positions, face, strict=True)]
            return solver.solve(encoding.literals(levels))

        faces = {tuple(row[p] for p in positions) for rows in self._rows for row in rows}
        return any_row(
            circuit,
            filter(satisfies, sorted(faces)),
            lambda column, levels: is_number(circuit, self._allows[positions[column]], levels),
        )

    def identity(self) -> Identity:
        return Identity(tuple(self._digits))

    def count(self, condition: Literal) -> int:
        return self._masks([condition])[0].bit_count()

    def with_values(self, conditions: Sequence[Literal]) -> Iterator[tuple[Cube, list[int]]]:
        """Yield each cube, with the values of some conditions made by `can`."""
        masks = self._masks(conditions)
        for number, row in enumerate(chain.from_iterable(self._rows)):
            yield row[:-1], [mask >> number & 1 for mask in masks]

    def _masks(self, conditions: Sequence[Literal]) -> list[int]:
        """Evaluate the conditions on all cubes at once, with one bit of a mask for each cube."""
        rows = [row for rows in self._rows for row in rows][::-1]
        meanings = {
            allowed: (position, level)
            for position, allows in enumerate(self._allows)
            for level, allowed in enumerate(allows)
        }

        def allowing(variable: Literal) -> int:
            position, level = meanings[variable]
            return int("".join("1" if row[position] >> level & 1 else "0" for row in rows), 2)

        return evaluated(self._circuit, conditions, allowing, len(rows))

    @cached_property
    def _allows(self) -> list[list[Literal]]:
        levels = (range(component.max_level + 1) for component in self._space.components)
        return [[self._circuit.variable() for _ in some] for some in levels]
