"""The verdict on a panel that the user proposes, and the additions that would mend it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.caveats import wording
from colomoto_classifier.caveats.account import Account, ask_briefly, flattered
from colomoto_classifier.caveats.report import Report
from colomoto_classifier.caveats.witness import State
from colomoto_classifier.caveats.wording import Caveat, Fact
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.layout import as_json
from colomoto_classifier.limits import MOST_ADDITIONS, SECONDS_FOR_ADDITIONS
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.logic.family import Family
from colomoto_classifier.parameters import with_shared_parameters
from colomoto_classifier.questions.question import Question
from colomoto_classifier.results.classifier import Classifier
from colomoto_classifier.results.confused import Confused, confused_by
from colomoto_classifier.results.ensembles import wrong_members
from colomoto_classifier.search.verify import find_additions
from colomoto_classifier.storage import Stored, record
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run

if TYPE_CHECKING:
    import pandas as pd


@record("panel_question")
class PanelQuestion(NamedTuple):
    decoder: Decoder
    panel: tuple[int, ...]
    measurable: tuple[int, ...]
    one_to_one: bool
    tolerate: int
    timeout: float | None

    def limits(self, *, briefly: bool) -> Limits:
        seconds = filter(None, [self.timeout, SECONDS_FOR_ADDITIONS * briefly])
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

    def facts(self, labels: Mapping[str, str]) -> Iterator[Fact]:
        if self.count is None:
            may_search_on = self.may_look_fully and self.question is not None
            yield wording.additions_not_found(self.too_small, may_search_on)
            return
        first = [[labels.get(name, name) for name in one] for one in self.sets[:_ADDITIONS_SHOWN]]
        yield wording.smallest_additions(first, self.count)
        asked = self.question
        if not self.count and asked and isinstance(samples := asked.decoder.observed, Samples):
            from colomoto_classifier.decoding.rows import weigh_errors

            everything = [tuple(sorted({*asked.panel, *asked.measurable}))]
            errors = ask_briefly(
                asked.decoder.limits, weigh_errors, asked.decoder.pickled, everything
            )
            if errors and errors[0] > samples.max_errors:
                wrong = f"{samples.text(errors[0])} wrong"
                yield wording.budget_too_low(wrong, samples.option_for(errors[0]))

    def _look(self, *, briefly: bool) -> None:
        if self.count is not None or not (asked := self.question):
            return
        observed, names = asked.decoder.observed, asked.decoder.components.names
        question = Question(observed, asked.measurable, None, asked.one_to_one, asked.tolerate)
        for message in run(asked.limits(briefly=briefly), find_additions, question, asked.panel):
            if isinstance(message, Family):
                sets = islice(ranked(message), MOST_ADDITIONS)
                self.sets = tuple(tuple(names[p] for p in positions) for positions in sets)
                self.count = message.count
            else:
                self.too_small = max(self.too_small, message)


_ADDITIONS_SHOWN = 8


@record("check")
@dataclass(frozen=True, repr=False)
class Check(Stored):
    """The verdict on a panel. It is truthy when the panel is enough."""

    _classifier: Classifier | None = None
    _spare: tuple[str, ...] = ()
    _witness: tuple[State, State] | None = None
    _additions: Additions = field(default_factory=Additions, compare=False)
    _explanation: Caveat = ""
    _warnings: tuple[Caveat, ...] = ()
    _labels: tuple[tuple[str, str], ...] = ()
    """What people call a component, where that is not its name."""
    _background: Account | None = field(default=None, compare=False)
    _errors: float | None = None
    _note: Caveat = ""
    """How many errors the panel makes."""
    _asked: tuple[Decoder, tuple[int, ...], int] | None = field(default=None, compare=False)
    """The observed states, the panel and `tolerate`."""
    _losses: tuple[Fact, ...] = ()
    """What a budget of errors costs: lost phenotypes, and ties."""

    @property
    def classifier(self) -> Classifier | None:
        """If the panel is enough: the panel, with its rule, table and `predict`."""
        return self._classifier

    @property
    def spare(self) -> tuple[str, ...]:
        """The members that the panel can do without, each on its own."""
        return self._spare

    @property
    def witness(self) -> tuple[State, State] | None:
        """If the panel is not enough: two states that it confuses."""
        return self._witness

    @property
    def errors(self) -> float | None:
        """How many rows of a table the panel gets wrong (or their weight), or how many models."""
        return self._errors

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
        decoder = self.classifier._decoder if self.classifier else None
        if decoder and not decoder.may_confuse():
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

    def report(self, form: str = "table", *, additions: bool = False, **extra: object) -> Report:
        """Return the verdict as the command prints it: at once, and the additions when found.

        Parameters
        ----------
        form
            `"table"` or `"json"`.
        additions
            Whether to look for additions until the check's `timeout`, and not just briefly.
        extra
            Further fields for JSON.
        """
        return Report(output=self._printed(form, additions, extra))

    def __bool__(self) -> bool:
        return self.witness is None

    def __repr__(self) -> str:
        return "".join(self.report().output).rstrip()

    def _printed(self, form: str, additions: bool, extra: Mapping[str, object]) -> Iterator[str]:
        labels, found, account = dict(self._labels), self._additions, self._background
        spare = [labels.get(name, name) for name in self.spare]
        verdict = wording.is_enough(spare) if self else wording.is_not_enough(self._explanation)
        known = list(filter(None, [self._note, *self._losses, verdict]))
        if form != "json":
            yield "".join(f"{fact}\n" for fact in known)
        (found.look_fully if additions else found.look_briefly)()
        facts = [] if self else list(found.facts(labels))
        if self._note and self._asked and isinstance(samples := self._asked[0].observed, Samples):
            facts.append(flattered(samples, "rules"))
        if account:
            facts += account.facts(self._asked[1] if self._asked else ())
            if self.witness and found.count == 0:
                facts += account.advice(self.witness, self._asked[2] if self._asked else 0)
        warnings = self._warnings
        if form != "json":
            lines = Report("", [f for f in facts if f not in warnings], warnings).remarks()
            yield "".join(f"{line}\n" for line in lines)
            return
        fields = {"enough": bool(self), "spare": self.spare, "witness": self.witness}
        fields |= {"additions": found.sets, "addition_count": found.count}
        fields |= {} if self.errors is None else {"errors": self.errors}
        observed = account and account.record(Report("", [*known, *facts], warnings))
        said = {"warnings": list(map(str, warnings))} if warnings else {}
        yield as_json({**fields, "observed": observed, **said, **extra})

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
