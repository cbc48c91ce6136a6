"""What every result says of itself: a headline, and the facts that it rests on."""

import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.registry import kind_of
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.caveats import wording
from colomoto_classifier.caveats.wording import Caveat, Fact
from colomoto_classifier.errors import warn
from colomoto_classifier.layout import html_view
from colomoto_classifier.logic.circuit import TRUE
from colomoto_classifier.questions.mutations import WILD_TYPE

_WIDTH = 120
_LONGEST_PHENOTYPES = 30
_LONGEST_START, _LONGEST_END = 400, 200


@dataclass
class Report:
    """A result as the command prints it. Its summary and its notebook view draw on it too."""

    headline: str = ""
    facts: Sequence[Caveat] = ()
    warnings: Sequence[Caveat] = ()
    """The facts that were also issued as warnings, when the result was made."""
    notice: Fact | None = None
    """Why the result is partial. Reading `output` to its end may set it."""
    output: Iterable[str] = ()
    """The text of the format that was asked for, in pieces."""

    def remarks(self) -> list[str]:
        warnings = (f"Warning: {str(warning).rstrip('.')}." for warning in self.warnings)
        return [*map(str, self.facts), *warnings]

    def record(self) -> dict[str, object]:
        """Return the facts for JSON, as sentences and as values."""
        facts = (self.notice, *self.facts, *self.warnings)
        values = [asdict(fact) for fact in facts if isinstance(fact, Fact)]
        return {"remarks": self.remarks(), "facts": values}

    def as_text(self, *body: str | None) -> str:
        lines = [self.notice, self.headline, *self.remarks(), *body]
        return "\n".join(str(line) for line in lines if line)

    def as_html(self, *parts: str, last_remark: str | None = None) -> str:
        return html_view(self.headline, [*self.remarks(), last_remark], *parts, notice=self.notice)


def warn_of(*facts: Caveat | None) -> None:
    for fact in filter(None, facts):
        warn(str(fact))


def heading(
    template: str, question: str, observed: Observed | Samples | None
) -> tuple[str, list[Fact]]:
    """Put the question in place of `{}` in one short line. If it does not fit, a fact has it."""
    room = _WIDTH - len(template)
    if len(question) <= room and question.isprintable():
        return template.format(question), []
    brief = _in_brief(observed) if observed else question
    return template.format(_cut(brief, room)), [wording.question_in_full(_with_gap(question))]


def _in_brief(observed: Observed | Samples) -> str:
    asked, request = observed.phenotypes, observed.request
    states = kind_of(request.on).noun.partition(" (")[0] if request else observed.description
    states = f"the {'chosen ' if request and request.has_where else ''}{states}"
    if request and request.models:
        states += f" of {len(request.models.names):,} models"
    elif request and request.sketch:
        states += " of every model that fits"
    elif request and list(request.mutants) != [WILD_TYPE]:
        states += f" of {len(request.mutants):,} mutant{'s' * (len(request.mutants) > 1)}"
    if request and request.start != TRUE:
        states += " from a start"
    if request and request.max_errors:
        states += f", with up to {request.max_errors:,} left out"
    if asked.each_attractor:
        return f"telling apart {states}"
    phenotypes = asked.description
    if len(phenotypes) > _LONGEST_PHENOTYPES:
        if asked.readouts:
            phenotypes = f"{len(asked.readouts):,} readout{'s' * (len(asked.readouts) > 1)}"
        else:
            phenotypes = "a condition" if asked.holds_or_not() else "the named phenotypes"
    return f"{phenotypes} on {states}"


def _cut(text: str, width: int) -> str:
    return textwrap.shorten(text, width, placeholder=" ...")


def _with_gap(question: str) -> str:
    """Its end has the bounds of the search, so a very long question loses its middle."""
    text = " ".join(question.split())
    if len(text) <= _LONGEST_START + _LONGEST_END:
        return text
    return f"{_cut(text, _LONGEST_START)} {text[-_LONGEST_END:].partition(' ')[2]}"
