"""All that is known about a question, as data for the views."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.caveats import wording
from colomoto_classifier.caveats.account import Account, excused
from colomoto_classifier.caveats.report import Report, heading
from colomoto_classifier.caveats.witness import Witness
from colomoto_classifier.caveats.wording import Caveat, Fact
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.errors import warn
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.family import EMPTY_SET, Family, Group
from colomoto_classifier.questions.question import Question
from colomoto_classifier.storage import record

_SETS_SHOWN = 10


@record("answer")
@dataclass(frozen=True)
class Answer:
    question: str
    components: Components
    measurable: tuple[int, ...]
    family: Family = field(default_factory=Family)
    decoder: Decoder | None = None
    """None only if the search was stopped before it had the observed states."""
    groups: tuple[Group, ...] = ()
    witness: Witness | None = None
    complete_up_to: int | None = None
    stopped_because: str | None = None
    timeout: float | None = None
    tolerate: int = 0
    least_errors: float | None = None
    notes: tuple[Caveat, ...] = ()
    """Facts on a budget of errors: what it loses, or which one would give an answer."""
    unfinished: Question | None = None
    """The question of a partial result, so that `cheapest` can search on."""
    memory_limit: float | None = None
    contained: tuple[int, ...] = ()
    avoided: tuple[int, ...] = ()
    """The positions that the sets were narrowed by."""
    max_size: int | None = None
    one_to_one: bool = False

    @property
    def observed(self) -> Observed | Samples | None:
        return self.decoder.observed if self.decoder else None

    @cached_property
    def account(self) -> Account | None:
        if not self.decoder:
            return None
        limits = replace(self.decoder.limits, timeout=self.timeout)
        return Account(self.decoder.observed, limits, self.measurable)

    def is_trivial(self) -> bool:
        return self.family.diagram.root == EMPTY_SET and not self.has_budget()

    def has_budget(self) -> bool:
        return bool(self.decoder and self.decoder.has_budget())

    def first_sets(self) -> list[tuple[int, ...]]:
        """Return those that a summary shows."""
        return list(islice(ranked(self.family), _SETS_SHOWN))

    def headline(self) -> str:
        return self._heading()[0]

    @property
    def notice(self) -> Fact | None:
        reason = self.stopped_because
        return wording.partial_sets(reason, self.complete_up_to) if reason else None

    def captions(self) -> list[Fact]:
        """Return what even a picture or a printed table must say."""
        return list(filter(None, [self.notice, excused(self.observed) if self.observed else None]))

    def warn_if_partial(self, consequence: str) -> None:
        if self.notice:
            warn(f"{self.notice} {consequence}")

    def report(self) -> Report:
        (headline, facts), account = self._heading(), self.account
        if self.witness:
            facts.append(wording.nothing_is_enough(self.witness.explanation, self.one_to_one))
        elif self.max_size is not None and not (self.family.count or self.stopped_because):
            facts.append(wording.too_small(self.max_size))
        if account:
            facts += account.advice(self.witness.states, self.tolerate) if self.witness else []
            facts += account.facts(set[int]().union(*self.first_sets()), of_sets=True)
            if self.is_trivial() and account.codes and account.codes[1:]:
                facts.append(
                    wording.nothing_to_measure(bool(self.observed and self.observed.known))
                )
        if self.tolerate and self.family.count and not self.is_trivial():
            facts.append(wording.fallback_rules())
        warnings = account.warnings() if account else []
        return Report(headline, [*facts, *self.notes], warnings, self.notice)

    def _heading(self) -> tuple[str, list[Fact]]:
        count = self.family.count
        number = f"{count:,}" if count else "No"
        noun = "classifiers" if count > 1 else "classifier"
        so_far = " so far" if self.stopped_because else ""
        return heading(f"{number} minimal {noun}{so_far} for {{}}", self.question, self.observed)
