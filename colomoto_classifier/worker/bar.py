"""The progress bar of a task."""

import math
import sys
import warnings
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from typing import Any, ClassVar

from colomoto_classifier.limits import SECONDS_BEFORE_A_BAR, SECONDS_BEFORE_A_LINE
from colomoto_classifier.logic.progress import Progress


class Bar:
    """Appears only when the work turns out to be long, and leaves nothing behind."""

    tell: ClassVar[Callable[[str], None] | None] = None
    """Set by the command, which has no bar in a pipe but must not stay silent for long."""

    def __init__(self, wanted: bool | None) -> None:
        self._wanted = _someone_watches() if wanted is None else wanted
        self._tqdm: Any = None
        self._next_line = SECONDS_BEFORE_A_LINE if wanted is None else math.inf

    def show(
        self, progress: Progress, seconds: float, so_far: Callable[[], str | None] | None = None
    ) -> None:
        known = so_far() if so_far and seconds >= SECONDS_BEFORE_A_BAR else None
        if not self._wanted and known and Bar.tell and seconds >= self._next_line:
            Bar.tell(f"still searching after {seconds:.0f} s: {known}")
            self._next_line = 6 * seconds
        if not self._wanted or seconds < SECONDS_BEFORE_A_BAR:
            return
        if self._tqdm is None:
            with warnings.catch_warnings():
                # Without ipywidgets, tqdm warns and then draws a text bar, which is fine.
                warnings.simplefilter("ignore")
                from tqdm.auto import tqdm

            self._tqdm = tqdm(
                desc=progress.stage,
                initial=progress.done,
                total=progress.total,
                unit="",
                leave=False,
            )
        self._tqdm.set_description_str(progress.stage, refresh=False)
        self._tqdm.set_postfix_str(known or "", refresh=False)
        self._tqdm.n, self._tqdm.total = progress.done, progress.total
        self._tqdm.refresh()

    def close(self) -> None:
        if self._tqdm is not None:
            self._tqdm.close()


def bars_hidden() -> AbstractContextManager[object]:
    """Take any bar off the terminal while results are printed."""
    tqdm = sys.modules.get("tqdm")
    return tqdm.tqdm.external_write_mode() if tqdm else nullcontext()


def _someone_watches() -> bool:
    in_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    return in_notebook or (sys.stderr is not None and sys.stderr.isatty())
