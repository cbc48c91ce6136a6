"""States that the user gives, as the observed ones."""

from collections.abc import Sequence

from colomoto_classifier.logic.cubes import Cube
from colomoto_classifier.readers.given.observed import Given
from colomoto_classifier.states.kinds.hypercubes import Hypercubes
from colomoto_classifier.states.kinds.kind import Kind
from colomoto_classifier.states.phenotypes import Phenotype, Phenotypes
from colomoto_classifier.states.request import Request


def own_phenotypes(given: Given, each: bool) -> tuple[Phenotypes | None, tuple[int, ...]]:
    """Return the phenotypes that the states carry, and for each state the number of its own."""
    if each:
        first: dict[Cube, str] = {}
        names = [first.setdefault(cube, f"state {n}") for n, cube in enumerate(given.cubes, 1)]
        return _numbered(names, list(first.values()), "each given state", each=True)
    if not given.labels:
        return None, ()
    falling = sorted(set(given.labels), key=lambda x: (isinstance(x, str), x), reverse=True)
    return _numbered(given.labels, falling, f"the labels in {given.column}")


def _numbered(
    labels: Sequence[Phenotype], order: Sequence[Phenotype], description: str, each: bool = False
) -> tuple[Phenotypes, tuple[int, ...]]:
    """Phenotypes are listed by falling code, so codes are handed out in that order."""
    width = (len(order) - 1).bit_length()
    codes = sorted((tuple(n >> k & 1 for k in range(width)), n) for n in range(len(order)))[::-1]
    numbers = {label: number for label, (_, number) in zip(order, codes, strict=True)}
    names = {code: label for label, (code, _) in zip(order, codes, strict=True)}
    phenotypes = Phenotypes((), description, names, each_attractor=each)
    return phenotypes, tuple(numbers[label] for label in labels)


def _cubes(request: Request) -> Hypercubes:
    assert isinstance(request.on, list)
    return Hypercubes(request.network, [request.on], request.labels)


KIND = Kind(
    "given",
    "given states",
    _cubes,
    # A free component of a given state may oscillate, or just be unknown.
    if_mixed="In {some} given states the phenotype depends on a free component",
)
