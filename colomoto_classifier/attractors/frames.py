"""The steady states or attractors of a model, as they arrive from the search process."""

from collections.abc import Generator
from typing import TYPE_CHECKING, Any

from colomoto_classifier.attractors.listing import tasks
from colomoto_classifier.attractors.registry import kind_of
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.errors import ClassifierError, warn, whole_number
from colomoto_classifier.limits import MOST_CELLS_OF_A_LIST
from colomoto_classifier.logic.components import Component
from colomoto_classifier.logic.cubes import LevelSet
from colomoto_classifier.readers.given.values import show_levels
from colomoto_classifier.storage import Stored, record
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run

if TYPE_CHECKING:
    import pandas as pd

    from colomoto_classifier.attractors.listing.rows import CodedRows


@record("range text")
class RangeText(Stored, str):
    """`*` or such as `1|2`. `ginsim.show` turns a row into numbers, and draws -1 as not fixed."""

    __stored__ = ("_text",)

    @property
    def _text(self) -> str:
        return str(self)

    def __int__(self) -> int:
        return -1


def level_or_text(component: Component, levels: LevelSet) -> int | str:
    shown = show_levels(component, levels)
    if isinstance(shown, int):
        return shown
    return RangeText(shown if isinstance(shown, str) else "|".join(map(str, shown)))


def count_states(request: Request, limits: Limits) -> int:
    listing = kind_of(request.on).listed()
    try:
        _import_before_timing(limits)
        (count,) = run(limits, listing.number, request)
    except LimitReached as reached:
        raise ClassifierError(f"{reached} before the {listing.noun} were counted") from None
    return count


class StateList:
    """Read once, in batches or as a frame. A list that is cut gives a warning at its end."""

    def __init__(self, request: Request, limit: int | None, limits: Limits) -> None:
        self._listing, self._request, self._limits = kind_of(request.on).listed(), request, limits
        self._limit = None if limit is None else whole_number("limit", limit)
        self.complete = True
        self.stopped = False
        """Whether something other than the user's `limit` cut it."""

    def batches(self, most_rows: int | None = None) -> Generator["CodedRows", None, None]:
        """Yield the rows in the order in which they are found.

        `most_rows` lowers the length past which a list without a `limit` is too long.
        """
        most_rows = min(most_rows or self._listing.most_rows, self._listing.most_rows)
        most, listed = self._limit, 0
        if most is None and self._limits.timeout is not None:
            # A timeout asks for what can be had, so a list that is too long is cut, not refused.
            most = most_rows
        one_more = None if most is None else most + 1
        try:
            _import_before_timing(self._limits)
            for rows in run(self._limits, self._listing.rows, self._request, one_more):
                if listed + len(rows) == one_more:
                    rows, self.complete = rows[:-1], False
                listed += len(rows)
                if most is None and listed > most_rows:
                    raise ClassifierError(
                        f"the model has more than {most_rows:,} {self._listing.noun}, too many "
                        f"for one frame of its width: {tasks.how_to_shorten()}"
                    )
                yield rows
        except LimitReached as reached:
            if self.complete:
                self.complete, self.stopped = False, True
                more = f"the model may have more {self._listing.noun} than the {listed:,} listed"
                warn(f"PARTIAL RESULT: {reached}, so {more}")
                return
        if not self.complete:
            self.stopped = self._limit is None
            warn(f"the model has more {self._listing.noun} than the {listed:,} listed")

    def frame(self, ranges_as_text: bool = False) -> "pd.DataFrame":
        components = self._request.components
        batches = list(self.batches(MOST_CELLS_OF_A_LIST // len(components)))
        import pandas as pd

        from colomoto_classifier.attractors.listing.rows import decoded, sorted_rows

        codes = sorted_rows(components, batches).T.copy()
        del batches
        show = level_or_text if ranges_as_text else show_levels
        columns: dict[str, Any] = {}
        for component, own in zip(components, codes, strict=True):
            column = decoded(component, own, show)
            # Left to itself, pandas turns a column of `RangeText` into plain text.
            keep = ranges_as_text and column.dtype == object
            columns[component.name] = pd.Series(column, dtype=object) if keep else column
        frame = pd.DataFrame(columns, copy=False)
        frame.attrs["complete"] = self.complete
        return frame


def _import_before_timing(limits: Limits) -> None:
    # Importing mpbn could use up a short timeout, and would again at every retry.
    if limits.timeout is not None:
        list(run(Limits(progress=False), tasks.load_engine))
