"""All that is known about a question, as data for the views."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from colomoto_classifier.errors import warn
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.family import EMPTY_SET, Family, Group
from colomoto_classifier.results.background import Background, nothing_to_measure
from colomoto_classifier.results.decoder import Decoder
from colomoto_classifier.results.witness import Witness
from colomoto_classifier.states.observed import Observed
from colomoto_classifier.states.samples import Samples
from colomoto_classifier.storage import record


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
    least_errors: int | None = None
    notes: tuple[str, ...] = ()
    """Remarks on the errors and contradictions of a table."""

    @property
    def observed(self) -> Observed | Samples | None:
        return self.decoder.observed if self.decoder else None

    @cached_property
    def background(self) -> Background | None:
        if not self.decoder:
            return None
        return Background(self.decoder.observed, replace(self.decoder.limits, timeout=self.timeout))

    def is_trivial(self) -> bool:
        return self.family.diagram.root == EMPTY_SET and not self.has_budget()

    def has_budget(self) -> bool:
        return bool(self.decoder and self.decoder.has_budget())

    def headline(self) -> str:
        count = self.family.count
        number = f"{count:,}" if count else "No"
        noun = "classifiers" if count > 1 else "classifier"
        so_far = " so far" if self.stopped_because else ""
        return f"{number} minimal {noun}{so_far} for {self.question}"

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

    def remarks(self) -> list[str]:
        remarks = []
        if self.witness:
            remarks.append(f"Nothing measurable is enough: {self.witness.explanation}.")
        if self.decoder and self.is_trivial():
            remarks.append(nothing_to_measure(self.decoder.observed.phenotypes))
        if self.background:
            remarks += self.background.remarks(is_stuck=bool(self.witness))
        return [*remarks, *self.notes]
