"""A headline is one short line. A question that does not fit is spelt out below it."""

import textwrap

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.registry import kind_of
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.logic.circuit import TRUE
from colomoto_classifier.questions.mutations import WILD_TYPE

_WIDTH = 120
_LONGEST_PHENOTYPES = 30
_LONGEST_START, _LONGEST_END = 400, 200


def headline(template: str, question: str, observed: Observed | Samples | None) -> list[str]:
    """Put the question in place of `{}`. Return that line, and another if it had to be cut."""
    room = _WIDTH - len(template)
    if len(question) <= room and question.isprintable():
        return [template.format(question)]
    brief = _in_brief(observed) if observed else question
    return [
        template.format(_cut(brief, room)),
        f"In full: {_with_gap(question)}.",
    ]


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
