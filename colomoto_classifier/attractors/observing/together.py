"""The attractors of all members of a request together, and whose each one is."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from typing import TYPE_CHECKING

from colomoto_classifier.attractors.observed import Members, Rows
from colomoto_classifier.attractors.observing.readings import Snapshots
from colomoto_classifier.attractors.phenotypes import Code, Phenotypes
from colomoto_classifier.attractors.protocol import Attractors
from colomoto_classifier.attractors.registry import kind_of
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MOST_ROWS_OF_MEMBERS
from colomoto_classifier.logic.circuit import FALSE, Literal
from colomoto_classifier.logic.cubes import Cube, is_number
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.messages import option

if TYPE_CHECKING:
    from colomoto_classifier.attractors.observing.pooled import Pooled


def attractors_of(request: Request) -> Attractors:
    return pooled_if_many(request) or kind_of(request.on).attractors(request)


def is_pooled(request: Request) -> bool:
    """Many models are solved one by one, and so are mutants whose errors are to be counted."""
    return bool(request.models or request.max_errors)


def pooled_if_many(request: Request) -> "Pooled | None":
    if is_pooled(request):
        from colomoto_classifier.attractors.observing.pooled import pooled_attractors

        if pooled := pooled_attractors(request):
            return pooled
    if request.phenotypes.each_attractor and request.shared is not None:
        raise ClassifierError(
            "the attractors are too many to compare between models with different components: "
            f"name the phenotypes, or narrow the question with {option('where')}"
        )
    return None


def _if_pooled(request: Request, attractors: Attractors) -> "Pooled | None":
    if not is_pooled(request):
        return None  # This spares a single model the import of AEON.
    from colomoto_classifier.attractors.observing.pooled import Pooled

    return attractors if isinstance(attractors, Pooled) else None


class Together:
    """The observations of a request's variants, by member and by mutant."""

    def __init__(self, readings: Snapshots) -> None:
        self._readings, self._request = readings, readings.request
        request, attractors = readings.request, readings.attractors
        self._circuit = circuit = request.network.circuit
        self._pooled = _if_pooled(request, attractors)
        self._by_variant = readings.by_mutant()
        self.phenotypes: Phenotypes = readings.phenotypes()
        if request.labelled_by:
            width = (len(self.phenotypes.names) - 1).bit_length()
            digits = tuple(circuit.variable() for _ in range(width))
            self.phenotypes = replace(self.phenotypes, literals=digits, oscillation_digits=0)
        self._parts = list(self._each_part())

    def constraint(self) -> Literal:
        """Return 'some member has this observation'."""
        request = self._request
        if self._pooled and not (request.ranges or self._readings.is_by_attractor):
            return self._pooled.any_state()
        return self._circuit.any_of(literal for *_, literal in self._parts)

    def by_mutant(self) -> list[Literal]:
        count = len(self._request.mutants)
        return [self._circuit.any_of(self._by_variant[k::count]) for k in range(count)]

    def members(self) -> Members | None:
        """Return None for a single network."""
        request, names = self._request, self._request.member_names()
        if not (request.models or names[1:]):
            return None
        literals = [list[Literal]() for _ in names]
        for member, *_, literal in self._parts:
            literals[member].append(literal)
        groups: dict[Literal, int] = {}
        for member, literal in enumerate(map(self._circuit.any_of, literals)):
            groups[literal] = groups.get(literal, 0) | 1 << member
        groups = {literal: groups[literal] for literal in self._observed_among(list(groups))}
        members = Members(request.member_noun, tuple(names), groups, self._rows())
        if 0 < (observed := members.count_observed()) <= request.max_errors:
            raise ClassifierError(
                f"{option('max_errors', request.max_errors)} would leave out all "
                f"{members.counted(observed)} with an observed state: lower it"
            )
        return members

    def _each_part(self) -> Iterator[tuple[int, int, int | None, Literal]]:
        """Yield for each model and mutant: its member, variant, label, and its observations."""
        request, count = self._request, len(self._request.mutants)
        numbers = {variant: number for number, variant in enumerate(request.variants())}
        for model, first in enumerate(request.models.firsts if request.models else [0]):
            for mutant, name in enumerate(request.mutants):
                variant, label = numbers[first, name], None
                literal = self._by_variant[variant]
                if request.labelled_by:
                    label = request.labels[model * count + mutant]
                    is_label = is_number(self._circuit, self.phenotypes.literals, label)
                    literal = self._circuit.all_of([literal, is_label])
                yield model if request.models else mutant, variant, label, literal

    def _observed_among(self, literals: Sequence[Literal]) -> list[Literal]:
        if self._pooled:
            return [literal for literal in literals if literal != FALSE]
        encoding = Encoding(Solver(), self._circuit)
        encoding.require(self._readings.conditions(), self._readings.attractors.lazy)
        return [one for one in literals if encoding.solver.solve(encoding.literals([one]))]

    def _rows(self) -> Rows | None:
        if not self._pooled:
            return None
        owners: dict[int, dict[int | None, int]] = {}
        for member, variant, label, _ in self._parts:
            for attractor in self._pooled.owned[variant]:
                by_label = owners.setdefault(attractor, {})
                by_label[label] = by_label.get(label, 0) | 1 << member
        digits = range(len(self.phenotypes.literals))
        rows = (
            (cube, code if label is None else tuple(label >> k & 1 for k in digits), members)
            for attractor, cube, code in self._observations(self._pooled)
            for label, members in owners[attractor].items()
        )
        listed = list(islice(rows, MOST_ROWS_OF_MEMBERS + 1))
        if not 0 < len(listed) <= MOST_ROWS_OF_MEMBERS:
            return None
        return Rows(*map(list, zip(*listed, strict=True)))

    def _observations(self, pooled: "Pooled") -> Iterator[tuple[int, Cube, Code]]:
        """Yield what each attractor shows. The code is empty where the member is the phenotype."""
        request = self._request
        code = () if request.labelled_by else self.phenotypes.literals
        is_whole = request.ranges or self._readings.is_by_attractor
        codes = list(map(pooled.values_of, code)) if is_whole else []
        if request.ranges:
            bits = [list(map(pooled.values_of, some)) for some in self._readings.space.bits]
            for n in range(pooled.size):
                cube = tuple(1 << sum(bit[n] for bit in some) for some in bits)
                yield n, cube, tuple(digit[n] for digit in codes)
            return
        by_state = () if self._readings.is_by_attractor else code
        assays = [assay.bits for assay in request.assays]
        for n, cube, values in pooled.cubes(request.where, [*chain(*assays), *by_state]):
            rest = iter(values)
            cube += tuple(1 << sum(islice(rest, len(bits))) for bits in assays)
            yield n, cube, tuple(rest) if by_state else tuple(digit[n] for digit in codes)
