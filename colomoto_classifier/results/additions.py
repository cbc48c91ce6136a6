"""The smallest additions to a panel that is not enough, looked for when they are first wanted."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

from colomoto_classifier.errors import warn
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.logic.family import Family
from colomoto_classifier.results.decoder import Decoder
from colomoto_classifier.search.question import Question
from colomoto_classifier.search.verify import find_additions
from colomoto_classifier.storage import record
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run

MAX_ADDITIONS = 1000
SECONDS_IN_A_SUMMARY = 3


@record("panel_question")
class PanelQuestion(NamedTuple):
    decoder: Decoder
    panel: tuple[int, ...]
    measurable: tuple[int, ...]
    one_to_one: bool
    tolerate: int
    timeout: float | None

    def limits(self, *, briefly: bool) -> Limits:
        seconds = filter(None, [self.timeout, SECONDS_IN_A_SUMMARY * briefly])
        return replace(self.decoder.limits, timeout=min(seconds, default=None))


@record("additions")
@dataclass
class Additions:
    sets: tuple[tuple[str, ...], ...] = ()
    count: int | None = 0
    """None while they are not known."""
    question: PanelQuestion | None = None
    too_small: int = 0
    """No addition of up to this many components is enough."""
    may_look_briefly: bool = True
    may_look_fully: bool = True

    def look_briefly(self) -> None:
        if self.may_look_briefly:
            with suppress(LimitReached):
                self._look(briefly=True)
            self.may_look_briefly = False

    def look_fully(self) -> None:
        if self.may_look_fully:
            try:
                self._look(briefly=False)
            except LimitReached as limit:
                warn(f"{limit} before the smallest additions were found")
            self.may_look_briefly = self.may_look_fully = False

    def remarks_on_errors(self) -> Iterator[str]:
        """On a table without an addition to show, tell how far more markers lower the errors."""
        if self.count or not (asked := self.question) or not asked.decoder.observed.are_measured:
            return
        from colomoto_classifier.decoding.rows import best_addition, weigh_errors

        samples, pickled = asked.decoder.observed.as_samples("check"), asked.decoder.pickled
        limits = asked.limits(briefly=True)
        with suppress(LimitReached):
            if others := [position for position in asked.measurable if position not in asked.panel]:
                for errors, position in run(limits, best_addition, pickled, asked.panel, others):
                    name = samples.components.display_names[position]
                    yield f"The best single addition, {name}, leaves {samples.text(errors)} wrong."
            if self.count == 0:
                ((errors,),) = run(limits, weigh_errors, pickled, [(*asked.panel, *others)])
                if errors > samples.max_errors:
                    yield (
                        f"Even all markers together get {samples.text(errors)} wrong, so "
                        f"max_errors must be at least {samples.option_for(errors)}."
                    )

    def _look(self, *, briefly: bool) -> None:
        if self.count is not None or not (asked := self.question):
            return
        observed, names = asked.decoder.observed, asked.decoder.components.names
        question = Question(observed, asked.measurable, None, asked.one_to_one, asked.tolerate)
        for message in run(asked.limits(briefly=briefly), find_additions, question, asked.panel):
            if isinstance(message, Family):
                sets = islice(ranked(message), MAX_ADDITIONS)
                self.sets = tuple(tuple(names[p] for p in positions) for positions in sets)
                self.count = message.count
            else:
                self.too_small = max(self.too_small, message)
