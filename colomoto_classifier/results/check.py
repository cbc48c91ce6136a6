"""The verdict on a panel that the user proposes, and the additions that would mend it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from colomoto_classifier.caveats.account import Account
from colomoto_classifier.caveats.witness import State
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.logic.family import Family
from colomoto_classifier.parameters import with_shared_parameters
from colomoto_classifier.questions.question import Question
from colomoto_classifier.results.classifier import Classifier
from colomoto_classifier.results.confused import Confused, confused_by
from colomoto_classifier.results.ensembles import wrong_members
from colomoto_classifier.results.scoring import on_given_rows
from colomoto_classifier.search.verify import find_additions
from colomoto_classifier.storage import Stored, record
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run

if TYPE_CHECKING:
    import pandas as pd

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


_ADDITIONS_SHOWN = 8


@record("check")
@dataclass(frozen=True, repr=False)
class Check(Stored):
    """The verdict on a panel. It is truthy when the panel is enough.

    Attributes
    ----------
    classifier
        If it is enough: the panel, with its rule, table and `predict`.
    spare
        The members that it can do without, each on its own.
    witness
        If it is not enough: two states that it confuses.
    errors
        How many rows of a table the panel gets wrong (or their weight), or how many models.
    """

    classifier: Classifier | None = None
    spare: tuple[str, ...] = ()
    witness: tuple[State, State] | None = None
    _additions: Additions = field(default_factory=Additions, compare=False)
    _explanation: str = ""
    _warnings: tuple[str, ...] = ()
    _labels: tuple[tuple[str, str], ...] = ()
    """What people call a component, where that is not its name."""
    _background: Account | None = field(default=None, compare=False)
    errors: float | None = None
    _note: str = ""
    _asked: tuple[Decoder, tuple[int, ...], int] | None = field(default=None, compare=False)
    """The observed states, the panel and `tolerate`."""

    @property
    def additions(self) -> tuple[tuple[str, ...], ...]:
        """The first 1,000 of the smallest sets of components that would mend the panel.

        They are looked for on first use, within the check's `timeout`, which can take long.
        """
        self._additions.look_fully()
        return self._additions.sets

    @property
    def addition_count(self) -> int | None:
        """How many smallest additions there are; None if a limit stopped the search for them."""
        self._additions.look_fully()
        return self._additions.count

    @cached_property
    def confused(self) -> Confused:
        """The pairs of phenotypes that the panel cannot tell apart, each with two such states."""
        if self.classifier and not self.classifier._decoder.has_budget():
            return Confused()
        return confused_by(*self._asked or ())

    def confusion(self, new_rows: Any = None, label: Any = ...) -> pd.DataFrame:
        """On a table: count what the panel takes each phenotype for, even if it is not enough.

        Each pattern of readings gets the phenotype of its majority.

        Parameters
        ----------
        new_rows
            Other labelled samples, as a frame, an AnnData object or a file. By default, the rows
            that were checked.
        label
            Their labels, as in `check_table`; by default where the checked table had its own.

        Returns
        -------
        pandas.DataFrame
            The number of rows by true phenotype (down) and predicted one (across).
        """
        return self._by_majority("confusion").confusion(new_rows, label)

    @with_shared_parameters
    def score(self, new_rows: Any, label: Any = ...) -> float:
        """On a table: test the panel's majority rules on other samples, even if it is not enough.

        Returns
        -------
        float
            The share of them that get their own label. A row without a prediction is wrong.
            Every row counts alike, whatever the `weights` were.
        """
        return self._by_majority("score").score(new_rows, label)

    def wrong_models(self) -> list[str]:
        """Name the fewest models, or mutants, to leave out so that the panel classifies the rest.

        Returns
        -------
        list of str
        """
        return wrong_members(*self._panel())

    def __bool__(self) -> bool:
        return self.witness is None

    def __repr__(self) -> str:
        return "\n".join([*self._verdict_lines(), *self._advice_lines()])

    def _facts(self) -> dict[str, object] | None:
        """Return the account for JSON."""
        return self._background.facts(*self._for_account()) if self._background else None

    def _for_account(self) -> tuple[bool, tuple[int, ...]]:
        """Return whether no addition mends the panel, and its positions."""
        return not self and self._additions.count == 0, self._asked[1] if self._asked else ()

    def _panel(self) -> tuple[Decoder, tuple[int, ...]]:
        if not self._asked:
            raise ClassifierError("this result does not hold the observed states: ask again")
        return self._asked[:2]

    def _by_majority(self, wanted: str) -> Classifier:
        decoder, panel = self._panel()
        samples = decoder.observed.as_samples(wanted)
        # With any budget at all, a classifier follows the majority.
        lenient = replace(samples, max_errors=samples.total)
        return self.classifier or Classifier(Decoder(lenient, decoder.limits), panel)

    def _verdict_lines(self) -> Iterator[str]:
        """Yield what is known without further search."""
        yield from self._note.splitlines()
        if self:
            spare = f"Spare, one at a time: {self._shown(self.spare)}." if self.spare else ""
            yield f"The panel is enough. {spare or 'No member is spare.'}"
        else:
            yield f"The panel is not enough: {self._explanation}."

    def _advice_lines(self) -> Iterator[str]:
        if not self:
            self._additions.look_briefly()
            yield self._on_additions()
            yield from self._additions.remarks_on_errors()
        yield from (f"Warning: {warning}." for warning in self._warnings)
        if self._note and self._asked and self._asked[0].observed.are_measured:
            yield on_given_rows(self._asked[0].observed.as_samples("check"), "rules")
        if self._background:
            yield from self._background.remarks(*self._for_account())

    def _on_additions(self) -> str:
        found = self._additions
        if found.count is None:
            known = f"It needs at least {found.too_small + 1} more components. " * (
                found.too_small > 0
            )
            if found.may_look_fully and found.question:
                return (
                    f"{known}A short search found no addition that mends it; "
                    "`.additions` (--additions) searches on."
                )
            return f"{known}The search for additions was stopped by a limit."
        if not found.sets:
            return "No addition mends it."
        options = [f"{{{self._shown(names)}}}" for names in found.sets[:_ADDITIONS_SHOWN]]
        more = f" or another of the {found.count:,} smallest additions"
        return f"Add {' or '.join(options)}{more if found.count > len(options) else ''}."

    def _shown(self, names: tuple[str, ...]) -> str:
        labels = dict(self._labels)
        return ", ".join(labels.get(name, name) for name in names)
