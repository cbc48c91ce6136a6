"""The components in the order of their worth as markers."""

from typing import TYPE_CHECKING, NamedTuple

from colomoto_classifier.results.answer import Answer

if TYPE_CHECKING:
    import pandas as pd


class Standing(NamedTuple):
    smallest_size: int
    """The size of the smallest sets that hold the component."""
    smallest_sets: int
    """How many sets of that size hold it."""
    share: float
    """The share of all sets that hold it."""


def standings(answer: Answer) -> dict[int, Standing]:
    """Return the positions that some set holds, best first."""
    family = answer.family
    smallest, uses = family.smallest_by_component, family.count_by_component
    order = sorted(uses, key=lambda p: (smallest[p][0], -smallest[p][1], -uses[p], p))
    return {p: Standing(*smallest[p], uses[p] / family.count) for p in order}


def ranking_frame(answer: Answer) -> "pd.DataFrame":
    import pandas as pd

    answer.warn_if_partial(
        "In this ranking a component without a set may be in a larger one, "
        "and shares count only the sets that were found."
    )
    components, ranked = answer.components, standings(answer)
    positions = [*ranked, *(position for position in answer.measurable if position not in ranked)]
    rows = [ranked.get(position, (None, 0, 0.0)) for position in positions]
    counts = [row[1] for row in rows]
    count_type = "int64" if max(counts, default=0) < 2**63 else "object"
    frame = pd.DataFrame(
        {
            "smallest_size": pd.Series([row[0] for row in rows], dtype="Int64"),
            "smallest_sets": pd.Series(counts, dtype=count_type),
            "share": pd.Series([row[2] for row in rows], dtype=float),
        }
    )
    frame.index = pd.Index([components.names[p] for p in positions])
    if components.display_names != components.names:
        frame["label"] = [components.display_names[position] for position in positions]
    frame.attrs["complete"] = answer.stopped_because is None
    return frame
