"""What every kind of observed states declares."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from colomoto_classifier.attractors.finder import rows_by_solver
from colomoto_classifier.attractors.listing.tasks import Listing
from colomoto_classifier.attractors.protocol import Attractors, Countable
from colomoto_classifier.attractors.request import Request


@dataclass(frozen=True)
class Kind:
    name: str
    """As `on=` takes it."""
    noun: str
    """As headlines and messages show it."""
    attractors: Callable[[Request], Attractors]
    """Builds the constraint that a search works on."""
    enumerated: Callable[[Request, str], Countable] | None = None
    """The same attractors as a list or a BDD, to count them and to write their ideal.

    If they are too many, it raises an error that ends in the given advice. None where the
    constraint needs no such form.
    """
    most_counted_by_solver: int = 1000
    """Up to this many are counted one by one on the constraint, without `enumerated`."""
    listing: Listing | None = None
    """None if the SAT solver lists them, one by one, on the constraint."""
    reach: str = ""
    """What it means that a start reaches one, for a summary."""
    is_steady: bool = False
    """Whether each is a single state, so that a model's cyclic attractors are left out."""
    has_phases: bool = True
    """False where the oscillating components take any levels together. Then only the readout
    itself could tell an oscillating phenotype, so each attractor has one phenotype as a whole.
    """
    advice_if_empty: str = ""

    def listed(self) -> Listing:
        return self.listing or Listing.one_by_one(
            self.noun, partial(rows_by_solver, self.attractors)
        )
