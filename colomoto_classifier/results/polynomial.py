"""A classifier's polynomial, as a value that needs no Sage."""

import math
from dataclasses import dataclass, field

from colomoto_classifier.algebra.brial import BooleanPolynomial, Ring
from colomoto_classifier.algebra.polynomials import named_ring
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.expression import quoted
from colomoto_classifier.storage import Stored, record


@record("polynomial")
@dataclass(frozen=True)
class Polynomial(Stored):
    """A polynomial over F2 in the measured components, or in their bits if multi-valued."""

    monomials: tuple[tuple[str, ...], ...]
    """The terms, largest first; the empty one is the constant 1."""
    _ring_names: tuple[str, ...] = field(compare=False)

    def __repr__(self) -> str:
        return " + ".join("*".join(map(quoted, term)) or "1" for term in self.monomials) or "0"

    def to_brial(self, ring: Ring = None) -> BooleanPolynomial:
        """Return this as a BRiAl polynomial.

        Parameters
        ----------
        ring
            A ring with variables of the same names. By default that of `Model.ideal()`.
        """
        names = self._ring_names
        default = named_ring(names)
        if ring is None or ring is default:
            ring, variables = default, dict(zip(names, default.gens(), strict=True))
        else:
            variables = dict(zip(ring.variable_names(), ring.gens(), strict=True))
        if missing := {name for term in self.monomials for name in term} - variables.keys():
            raise ClassifierError(f"the ring has no variable {min(missing)!r}")
        terms = (math.prod(map(variables.__getitem__, term)) for term in self.monomials)
        return sum(terms, ring.zero())
