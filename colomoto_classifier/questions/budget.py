"""The `max_errors` option."""

import math
from decimal import Decimal
from fractions import Fraction
from numbers import Real

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.messages import option


def read_budget(
    max_errors: object, total: int | Fraction, noun: str, *, whole: bool = True
) -> Fraction:
    """Return how much of the `total` may be wrong. `noun` says what that counts."""
    if (
        isinstance(max_errors, bool)
        or not isinstance(max_errors, Real | Decimal)
        or not 0 <= float(max_errors) < math.inf
        or (whole and float(max_errors) > 1 and not float(max_errors).is_integer())
    ):
        amount = f"a whole number of {noun}" if whole else f"a weight of {noun}"
        raise ClassifierError(
            f"{option('max_errors')} must be {amount}, or a share of them below 1, not "
            f"{max_errors!r}"
        )
    # As typed, so that 0.29 of 100 rows is 29.
    budget = Fraction(str(max_errors))
    return budget * total if budget < 1 else budget
