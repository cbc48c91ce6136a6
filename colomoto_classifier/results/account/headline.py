"""A headline is one short line. A question that does not fit is spelt out below it."""

import textwrap

from colomoto_classifier.states.kinds.registry import kind_of
from colomoto_classifier.states.observed import Observed
from colomoto_classifier.states.samples import Samples

_WIDTH = 120
_LONGEST_PHENOTYPES = 30
_LONGEST_SPELT_OUT = 600


def headline(template: str, question: str, observed: Observed | Samples | None) -> list[str]:
    """Put the question in place of `{}`. Return that line, and another if it had to be cut."""
    room = _WIDTH - len(template)
    if len(question) <= room and question.isprintable():
        return [template.format(question)]
    brief = _in_brief(observed) if observed else question
    return [
        template.format(_cut(brief, room)),
        f"In full: {_cut(question, _LONGEST_SPELT_OUT)}.",
    ]


def _in_brief(observed: Observed | Samples) -> str:
    asked, request = observed.phenotypes, observed.request
    states = kind_of(request.on).noun.partition(" (")[0] if request else observed.description
    if request and len(request.mutants) > 1:
        states += f" of {len(request.mutants):,} mutants"
    if asked.each_attractor:
        return f"telling apart the {states}"
    phenotypes = asked.description
    if len(phenotypes) > _LONGEST_PHENOTYPES:
        if asked.readouts:
            phenotypes = f"{len(asked.readouts):,} readout{'s' * (len(asked.readouts) > 1)}"
        else:
            phenotypes = "a condition" if asked.holds_or_not() else "the named phenotypes"
    return f"{phenotypes} on the {states}"


def _cut(text: str, width: int) -> str:
    return textwrap.shorten(text, width, placeholder=" ...")
