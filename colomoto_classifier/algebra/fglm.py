"""Normal forms for any lex order from one Gröbner basis, by linear algebra.

This is the algorithm of Faugère, Gianni, Lazard and Mora, except that it stops once the normal
forms are known, and builds no new basis. Vectors and monomials are bit masks.
"""

from collections.abc import Iterator, Sequence

from colomoto_classifier.algebra.bases import Basis
from colomoto_classifier.algebra.brial import BooleanPolynomial, BooleSet, Ring, pbori


class Fglm:
    """The quotient ring as a vector space, whose coordinates are the standard monomials."""

    def __init__(self, basis: Basis, polynomials: Sequence[BooleanPolynomial]) -> None:
        self._basis = basis
        self._monomials: list[BooleanPolynomial] = []
        self._coordinates: dict[tuple[int, ...], int] = {}
        self._products: dict[int, dict[int, int]] = {variable: {} for variable in basis.variables}
        self._one = self._vector(basis.ring.one())
        self._targets = list(map(self._vector, polynomials))

    def normal_forms(self, order: Sequence[int]) -> list[BooleanPolynomial]:
        """Return the normal forms when `order[0]` is largest, with `order[k]` as variable k."""
        span = _Span(int(self._basis.dimension))
        # The standard monomials of the new order, ascending. Bit 0 is the smallest variable.
        vectors = {0: self._one}
        span.add(self._one)
        for bit, variable in enumerate(reversed(order)):
            if all(span.combination(target) is not None for target in self._targets):
                break
            for monomial, vector in list(vectors.items()):
                product = monomial | 1 << bit
                if all(product ^ 1 << factor in vectors for factor in _bits(monomial)) and span.add(
                    multiple := self._times(variable, vector)
                ):
                    vectors[product] = multiple
        monomials = list(vectors)
        combinations = (_bits(span.combination(target) or 0) for target in self._targets)
        return [
            _polynomial(self._basis.ring, [monomials[k] for k in combination], len(order))
            for combination in combinations
        ]

    def _times(self, variable: int, vector: int) -> int:
        products, total = self._products[variable], 0
        for coordinate in _bits(vector):
            if coordinate not in products:
                factor = self._basis.ring.gen(variable)
                products[coordinate] = self._vector(factor * self._monomials[coordinate])
            total ^= products[coordinate]
        return total

    def _vector(self, polynomial: BooleanPolynomial) -> int:
        vector = 0
        for monomial in self._basis.normal_form(polynomial):
            coordinate = self._coordinates.setdefault(
                tuple(monomial.iterindex()), len(self._monomials)
            )
            if coordinate == len(self._monomials):
                self._monomials.append(monomial)
            vector |= 1 << coordinate
        return vector


class _Span:
    """Gaussian elimination. The low bits of a row say which added vectors it is the sum of."""

    def __init__(self, dimension: int) -> None:
        self._dimension = dimension
        self._rows: dict[int, int] = {}

    def add(self, vector: int) -> bool:
        """Add the vector if it is linearly independent of the others, and tell whether it is."""
        row = self._reduced(vector)
        if is_independent := row.bit_length() > self._dimension:
            self._rows[row.bit_length()] = row | 1 << len(self._rows)
        return is_independent

    def combination(self, vector: int) -> int | None:
        """Return a mask of the added vectors that sum to this one, or None if none do."""
        row = self._reduced(vector)
        return None if row.bit_length() > self._dimension else row

    def _reduced(self, vector: int) -> int:
        row, row_led_by = vector << self._dimension, self._rows.get
        while pivot := row_led_by(row.bit_length()):
            row ^= pivot
        return row


def _bits(mask: int) -> Iterator[int]:
    while mask:
        yield (highest := mask.bit_length() - 1)
        mask ^= 1 << highest


def _polynomial(ring: Ring, monomials: list[int], variables: int) -> BooleanPolynomial:
    """Build the sum of monomials that are given largest first."""
    node, zero, one = pbori().if_then_else, ring.zero().set(), ring.one().set()

    def diagram(terms: list[int]) -> BooleSet:
        if not terms or not terms[0]:
            return one if terms else zero
        top = terms[0].bit_length() - 1
        within = [term ^ 1 << top for term in terms if term >> top]
        return node(variables - 1 - top, diagram(within), diagram(terms[len(within) :]))

    return ring(diagram(monomials))
