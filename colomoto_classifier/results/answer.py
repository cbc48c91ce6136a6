"""All that is known about a question, as data for the views."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.caveats.account import Account
from colomoto_classifier.caveats.headline import headline
from colomoto_classifier.caveats.witness import Witness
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
    notes: tuple[str, ...] = ()
    """Remarks on the errors and contradictions of a table."""
    unfinished: Question | None = None
    """The question of a partial result, so that `cheapest` can search on."""
    memory_limit: float | None = None
    contained: tuple[int, ...] = ()
    avoided: tuple[int, ...] = ()
    """The positions that the sets were narrowed by."""
    max_size: int | None = None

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

    def _heading(self) -> list[str]:
        count = self.family.count
        number = f"{count:,}" if count else "No"
        noun = "classifiers" if count > 1 else "classifier"
        so_far = " so far" if self.stopped_because else ""
        return headline(f"{number} minimal {noun}{so_far} for {{}}", self.question, self.observed)

    def partial_notice(self) -> str | None:
        if not self.stopped_because:
            return None
        if not self.complete_up_to:
            return f"PARTIAL RESULT: {self.stopped_because} before any size was finished."
        return (
            f"PARTIAL RESULT: {self.stopped_because}. It holds every set of up to "
            f"{self.complete_up_to} components; larger ones are missing."
        )

    def warn_if_partial(self, consequence: str) -> None:
        if notice := self.partial_notice():
            warn(f"{notice} {consequence}")

    def remarks(self, with_warnings: bool = True) -> list[str]:
        remarks = self._heading()[1:]
        if self.witness:
            remarks.append(f"Nothing measurable is enough: {self.witness.explanation}.")
        elif self.max_size is not None and not (self.family.count or self.stopped_because):
            remarks.append("Larger sets may do: raise max_size (--max-size), or leave it out.")
        if self.account:
            remarks += self.account.remarks(
                bool(self.witness), self._shown(), with_warnings, of_sets=True
            )
        if self.tolerate and self.family.count and not self.is_trivial():
            remarks.append(
                "A rule is for when no reading is missing, and may not use every member. "
                "found[0].without(name).rules is the fallback if one is (find --include the "
                "others), and predict() takes missing readings."
            )
        return [*remarks, *self.notes]

    def facts(self) -> dict[str, object] | None:
        """Return the account for JSON."""
        return self.account.facts() | {"remarks": self.remarks()} if self.account else None

    def _shown(self) -> set[int]:
        return set[int]().union(*self.first_sets())
