"""Labelled discrete samples, as data."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING

from colomoto_classifier.logic.components import Components
from colomoto_classifier.storage import record

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

UNKNOWN = -1


@record("table_origin")
@dataclass(frozen=True)
class Origin:
    """What the reader made of the user's file or frame, so that a result can show it."""

    label_column: str | None = None
    """None if the labels are the row names, or were given beside the table."""
    labels_are_row_names: bool = False
    weight_column: str | None = None
    id_columns: tuple[str, ...] = ()
    """The header of each; empty for one that has none."""
    columns_left_out: int = 0
    layout: tuple[str, ...] = ()
    """Where the table is in its file, such as 'header in row 3'."""
    unknown_texts: tuple[str, ...] = ()
    """The texts that were read as an unknown value."""
    spellings: Mapping[str, Mapping[str, int]] = field(default_factory=dict)
    """By marker, the level of each text that is not the name of its level, such as 'hi'."""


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
    weights: tuple[Fraction, ...] = ()
    """The weight of each sample, 0 or more; empty if none were given."""
    origin: Origin | None = None
    """None in the pickles of releases that did not record it."""

    @property
    def label_name(self) -> str:
        """What messages call the labels."""
        if self.origin and self.origin.labels_are_row_names:
            return "the row names"
        return (self.origin and self.origin.label_column) or "the labels"
