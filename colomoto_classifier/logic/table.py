"""Labelled discrete samples, as data."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from colomoto_classifier.logic.components import Components
from colomoto_classifier.storage import record

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

UNKNOWN = -1


@record("table")
@dataclass(frozen=True)
class Table:
    components: Components
    levels: "NDArray[np.int8]"
    """One row for each sample and one column for each component; `UNKNOWN` for an empty cell."""
    labels: tuple[int | str, ...]
    """The phenotype of each sample."""
    row_names: tuple[str, ...]
    """How a message points at each sample, such as 'row 7 (patient_3)'."""
    index: tuple[int | str, ...] = ()
    """What the user's frame calls each sample; empty for a file."""
