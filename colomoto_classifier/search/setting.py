"""What every search starts with: the observed states, their oracle, and the markers."""

from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.observing.observe import observe
from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MOST_EXCUSED_PAIRS
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.family import Group
from colomoto_classifier.messages import located, option
from colomoto_classifier.oracles.choice import oracle_for
from colomoto_classifier.oracles.protocol import Oracle
from colomoto_classifier.questions.question import Question


class Setting(NamedTuple):
    """The observed states and their interchangeable components, known before any set is."""

    observed: Observed | Samples
    groups: list[Group]
    """The measurable components that are not constant."""


def prepare(question: Question) -> tuple[Setting, Oracle]:
    if isinstance(question.states, Request):
        observed, oracle = _with_demands(observe(question.states), question)
    else:
        observed, oracle = question.states, oracle_for(question.states)
    all_groups, measurable = oracle.groups(), set(question.measurable)
    if constant := _constant_readouts(observed, oracle, all_groups):
        observed = replace(observed.as_constraint(), constant_readouts=constant)
    kept = ({p: sign for p, sign in g.items() if p in measurable} for g in all_groups)
    groups = [_signed_by_first(group) for group in kept if group]
    return Setting(observed, sorted(groups, key=min)), oracle


def markers_of(question: Question, groups: list[Group], oracle: Oracle) -> list[tuple[int, ...]]:
    """Return what the search chooses from: for each marker, the components that can be it."""
    if question.one_to_one:
        groups = [group for group in groups if not oracle.variation(min(group))]
    if question.tolerate:
        # Interchangeable components back each other up when readings may be missing.
        return [(position,) for group in groups for position in group]
    return [tuple(group) for group in groups]


def _with_demands(observed: Observed, question: Question) -> tuple[Observed | Samples, Oracle]:
    """Note in the observed states which of them a classifier must tell apart."""
    if isinstance(positive := question.positive, tuple):
        with located(option("positive")):
            codes: bool | tuple[Code, ...] = tuple(map(observed.phenotypes.code_of, positive))
    else:
        codes = positive
    oracle = oracle_for(observed := replace(observed, known=question.known, positive=codes))
    if question.allow_confused:
        measurable = sorted({*question.measurable, *(question.panel or ())})
        pairs = list(islice(oracle.confused(measurable, question.tolerate), MOST_EXCUSED_PAIRS + 1))
        if len(pairs) > MOST_EXCUSED_PAIRS:
            raise ClassifierError(
                f"over {MOST_EXCUSED_PAIRS:,} pairs of phenotypes look alike, which is more than "
                f"{option('allow_confused')} can excuse: ask for fewer phenotypes"
            )
        if falling := [(max(a.code, b.code), min(a.code, b.code)) for a, b in pairs]:
            observed = replace(observed, confused=tuple(sorted(falling, reverse=True)))
            oracle = oracle_for(observed)
    return observed, oracle


def _signed_by_first(group: Group) -> Group:
    return {position: sign * group[min(group)] for position, sign in group.items()}


def _constant_readouts(
    observed: Observed | Samples, oracle: Oracle, groups: list[Group]
) -> dict[str, int | str]:
    """Return the readouts that never vary. If none does, the empty set says it."""
    if not (observed.request and observed.phenotypes.readouts):
        return {}
    readouts, varying = observed.request.readouts(), set[int]().union(*groups)
    # A blank makes a readout that is always on vary.
    if observed.positive:
        varying = {p for p in readouts if not _is_constant(oracle, observed.components, p)}
    constant = [position for position in readouts if position not in varying]
    if not 0 < len(constant) < len(readouts):
        return {}
    names, (code, *_) = observed.components.display_names, oracle.phenotypes_showing({})
    values = observed.phenotypes.readings(code)
    return {names[p]: values[names[p]] for p in constant}


def _is_constant(oracle: Oracle, components: Components, position: int) -> bool:
    levels = range(components[position].max_level + 1)
    return sum(bool(oracle.phenotypes_showing({position: 1 << k})) for k in levels) == 1
