"""The progress bar of a task."""

import sys
import warnings
from contextlib import AbstractContextManager, nullcontext
from typing import Any

from colomoto_classifier.limits import SECONDS_BEFORE_A_BAR
from colomoto_classifier.logic.progress import Progress


class Bar:
    """Appears only when the work turns out to be long, and leaves nothing behind."""

    def __init__(self, wanted: bool | None) -> None:
        self._wanted = _someone_watches() if wanted is None else wanted
        self._tqdm: Any = None

    def show(self, progress: Progress, seconds: float) -> None:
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
