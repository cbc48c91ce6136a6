"""Facts on a budget of rows: the least one that works, lost phenotypes, and ties."""

import pickle
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import Any

from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.caveats import wording
from colomoto_classifier.caveats.account import flattered
from colomoto_classifier.caveats.report import warn_of
from colomoto_classifier.caveats.wording import Fact
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.decoding.rows import count_losses, find_tied, weigh_errors
from colomoto_classifier.errors import warn
from colomoto_classifier.limits import SETS_EXAMINED_FOR_LOSSES, SETS_EXAMINED_WITH_UNKNOWN_CELLS
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.questions.question import Question
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.search.least_budget import Budget, least_budget
from colomoto_classifier.search.steps import readable_parts
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run

_SETS_EXAMINED_FOR_TIES = 10


def with_advice(answer: Answer, question: Question, samples: Samples, limits: Limits) -> Answer:
    if answer.family.count and samples.max_errors:
        has_unknown = (samples.table.levels == UNKNOWN).any()
        number = SETS_EXAMINED_WITH_UNKNOWN_CELLS if has_unknown else SETS_EXAMINED_FOR_LOSSES
        sets = list(islice(ranked(answer.family), number))
        losses = _losses(samples, sets, answer.family.count, limits)
        return replace(answer, notes=(*losses, flattered(samples, "sets")))
    if answer.family.count or answer.stopped_because:
        return answer
    notes, budget = [], None
    arguments = samples, question.measurable, question.max_size, question.tolerate
    with suppress(LimitReached):
        for message in run(limits, least_budget, *arguments):
            if isinstance(message, Budget):
                budget = message
            elif message:
                notes.append(wording.contradicting_rows(message))
    if budget is None:
        notes.append(wording.not_settled("which least budget of errors gives an answer"))
    elif not question.one_to_one:
        least = samples.option_for(budget.errors)
        notes.append(wording.budget_that_works(least, budget.is_least, question.max_size))
        answer = replace(answer, least_errors=least if budget.is_least else None)
    return replace(answer, notes=tuple(notes))


def row_errors(
    decoder: Decoder, panel: tuple[int, ...], is_enough: bool, question: Question, limits: Limits
) -> dict[str, Any]:
    """Return the fields of a check that tell how many rows its panel gets wrong."""
    samples, tolerate = decoder.observed.as_samples("check"), question.tolerate
    if is_enough and not samples.max_errors:
        return {"_errors": 0}
    parts = list(map(tuple, readable_parts(panel, tolerate))) if tolerate else []
    try:
        (counts,) = run(limits, weigh_errors, decoder.pickled, [panel, *parts])
    except LimitReached as limit:
        warn(f"{limit} before the panel's errors were counted")
        return {}
    wrong, allowed = samples.wrong_of_all(counts[0]), samples.text(samples.max_errors)
    return {
        "_errors": samples.amount(counts[0]),
        "_note": wording.rows_wrong(wrong, allowed, tolerate, samples.text(max(counts))),
        "_losses": _losses(samples, [panel], 1, limits) if is_enough else (),
    }


def _losses(
    samples: Samples, sets: Sequence[tuple[int, ...]], total: int, limits: Limits
) -> tuple[Fact, ...]:
    """Tell what the budget costs these first sets of `total`, and warn if that is a phenotype."""
    pickled, lost, tie = pickle.dumps(samples), None, None
    if 0 < samples.errors_of_guessing() <= samples.max_errors:
        lost = wording.guessing_is_enough()
    elif rare := samples.phenotypes_within_budget():
        lost = wording.may_lose_phenotypes(rare)
        with suppress(LimitReached):
            (counts,) = run(limits, count_losses, pickled, sets)
            pairs = zip(samples.phenotypes.names.values(), counts, strict=True)
            if losses := [(name, count) for name, count in pairs if count]:
                lost = wording.lost_phenotypes(losses, len(sets), total, not samples.weights)
            elif len(sets) == total:
                lost = None
    warn_of(lost)
    with suppress(LimitReached):
        (tied,) = run(limits, find_tied, pickled, first := sets[:_SETS_EXAMINED_FOR_TIES])
        tie = wording.tied_readings(tied, len(first), total) if tied else None
    return tuple(filter(None, [lost, tie]))
