"""The steady states or attractors of a model, as they arrive from the search process."""

from collections.abc import Callable, Generator, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from colomoto_classifier.errors import ClassifierError, warn, whole_number
from colomoto_classifier.logic.network import Network
from colomoto_classifier.readers.given.values import show_levels
from colomoto_classifier.results.listing.range_text import level_or_text
from colomoto_classifier.states.listing import tasks
from colomoto_classifier.states.listing.trap_spaces import MAX_ATTRACTORS
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run

if TYPE_CHECKING:
    import pandas as pd

    from colomoto_classifier.states.listing.rows import Rows


class Kind(NamedTuple):
    name: str
    most_rows: int
    listing: Callable[[Network, int | None], Iterator["Rows"]]
    counting: Callable[[Network], Iterator[int]]


STEADY_STATES = Kind(
    "steady states", tasks.MAX_STEADY_STATES, tasks.list_steady_states, tasks.count_steady_states
)
ATTRACTORS = Kind("attractors", MAX_ATTRACTORS, tasks.list_attractors, tasks.count_attractors)


def count_states(kind: Kind, network: Network, limits: Limits) -> int:
    try:
        _load_off_the_clock(limits)
        (count,) = run(limits, kind.counting, network)
    except LimitReached as reached:
        raise ClassifierError(f"{reached} before the {kind.name} were counted") from None
    return count


class StateList:
    """Read once, in batches or as a frame. A list that is cut gives a warning at its end."""

    def __init__(self, kind: Kind, network: Network, limit: int | None, limits: Limits) -> None:
        self._kind, self._network, self._limits = kind, network, limits
        self._limit = None if limit is None else whole_number("limit", limit)
        self.complete = True
        self.stopped = False
        """Whether something other than the user's `limit` cut it."""

    def batches(self) -> Generator["Rows", None, None]:
        """Yield the rows in the order in which they are found."""
        most, listed = self._limit, 0
        if most is None and self._limits.timeout is not None:
            # A timeout asks for what can be had, so a list that is too long is cut, not refused.
            most = self._kind.most_rows
        one_more = None if most is None else most + 1
        try:
            _load_off_the_clock(self._limits)
            for rows in run(self._limits, self._kind.listing, self._network, one_more):
                if listed + len(rows) == one_more:
                    rows, self.complete = rows[:-1], False
                listed += len(rows)
                yield rows
        except LimitReached as reached:
            if self.complete:
                self.complete, self.stopped = False, True
                more = f"the model may have more {self._kind.name} than the {listed:,} listed"
                warn(f"PARTIAL RESULT: {reached}, so {more}")
                return
        if not self.complete:
            self.stopped = self._limit is None
            warn(f"the model has more {self._kind.name} than the {listed:,} listed")

    def frame(self, ranges_as_text: bool = False) -> "pd.DataFrame":
        batches = list(self.batches())
        import pandas as pd

        from colomoto_classifier.states.listing.rows import decoded, joined

        components = self._network.components
        codes = joined(components, batches).T.copy()
        show = level_or_text if ranges_as_text else show_levels
        columns: dict[str, Any] = {}
        for component, own in zip(components, codes, strict=True):
            column = decoded(component, own, show)
            # Left to itself, pandas turns a column of `RangeText` into plain text.
            keep = ranges_as_text and column.dtype == object
            columns[component.name] = pd.Series(column, dtype=object) if keep else column
        frame = pd.DataFrame(columns)
        frame.attrs["complete"] = self.complete
        return frame


def _load_off_the_clock(limits: Limits) -> None:
    # Or a short timeout would be spent on importing mpbn, and that at every try.
    if limits.timeout is not None:
        list(run(Limits(progress=False), tasks.load_engine))
