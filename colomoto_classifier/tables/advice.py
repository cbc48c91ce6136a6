"""Notes on an answer on a table: the least budget that works, lost phenotypes, and ties."""

import contextlib
import pickle
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.decoding.rows import find_lost, find_tied, weigh_errors
from colomoto_classifier.errors import warn
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.messages import listing
from colomoto_classifier.questions.question import Question
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.check import Check
from colomoto_classifier.results.scoring import on_given_rows
from colomoto_classifier.search.deepening import readable_parts
from colomoto_classifier.search.within_budget.least import Budget, least_budget
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run

_SETS_EXAMINED = 2000
_SETS_EXAMINED_WITH_UNKNOWN_CELLS = 100
_SETS_EXAMINED_FOR_TIES = 10


def with_advice(answer: Answer, question: Question, samples: Samples, limits: Limits) -> Answer:
    if answer.family.count and samples.max_errors:
        has_unknown = (samples.table.levels == UNKNOWN).any()
        number = _SETS_EXAMINED_WITH_UNKNOWN_CELLS if has_unknown else _SETS_EXAMINED
        sets = list(islice(ranked(answer.family), number))
        note = _lost_phenotypes(samples, sets, answer.family.count, limits)
        if sets == [()] and len(samples.phenotypes.names) > 1:
            note = (
                "Always answering the commonest phenotype is within the budget, so the empty set "
                "classifies: lower max_errors."
            )
        if note:
            warn(note)
        ties = _ties(samples, sets[:_SETS_EXAMINED_FOR_TIES], answer.family.count, limits)
        notes = filter(None, [note, ties, on_given_rows(samples, "sets")])
        return replace(answer, notes=(*answer.notes, *notes))
    if not answer.family.count and not answer.stopped_because:
        return _with_least_budget(answer, question, samples, limits)
    return answer


def with_errors(
    check: Check, panel: tuple[int, ...], question: Question, samples: Samples, limits: Limits
) -> Check:
    if check and not samples.max_errors:
        return replace(check, errors=0)
    parts = list(map(tuple, readable_parts(panel, question.tolerate))) if question.tolerate else []
    try:
        (counts,) = run(limits, weigh_errors, pickle.dumps(samples), [panel, *parts])
    except LimitReached as limit:
        warn(f"{limit} before the panel's errors were counted")
        return check
    if 0 < samples.errors_of_guessing() <= samples.max_errors:
        warn(
            "Always answering the commonest phenotype is within the budget, so any panel is "
            "enough: lower max_errors."
        )
    if check and (note := _lost_phenotypes(samples, [panel], 1, limits)):
        warn(note)
    note = f"It gets {samples.wrong_of_all(counts[0])}"
    if parts:
        note += f", and up to {samples.text(max(counts))} with {question.tolerate} missing"
    note += f"; max_errors allows {samples.text(samples.max_errors)}."
    if check and (ties := _ties(samples, [panel], 1, limits)):
        note += f"\n{ties}"
    return replace(check, errors=samples.amount(counts[0]), _note=note)


def _ties(
    samples: Samples, sets: Sequence[tuple[int, ...]], total: int, limits: Limits
) -> str | None:
    """Say which of these first sets of `total` have a pattern without a majority."""
    try:
        (tied,) = run(limits, find_tied, pickle.dumps(samples), sets)
    except LimitReached:
        return None
    if not tied:
        return None
    examined = f"the {'first ' if len(sets) < total else ''}{len(sets)} sets"
    where = f" in {tied} of {examined}" if len(sets) > 1 else ""
    return (
        f"Phenotypes tie on some readings{where}. Rules then pick one without a majority, and "
        "predict warns."
    )


def _lost_phenotypes(
    samples: Samples, sets: Sequence[tuple[int, ...]], total: int, limits: Limits
) -> str | None:
    """Say which phenotypes are never predicted, or may not be, by these first sets of `total`."""
    sizes, names = Counter(samples.table.labels), list(samples.phenotypes.names.values())
    rare = samples.phenotypes_within_budget()
    if not rare:
        return None
    try:
        (losses,) = run(limits, find_lost, pickle.dumps(samples), sets)
    except LimitReached:
        sets, losses = [], [0] * len(names)
    examined = f"the {'first ' if len(sets) < total else ''}{len(sets):,} sets"
    lost = [
        f"[{name}] ({_rows(sizes[name])})"
        + (f" by {count:,} of {examined}" if len(sets) > 1 else "")
        for name, count in zip(names, losses, strict=True)
        if count
    ]
    if lost:
        return f"A phenotype is lost whole within the budget, and never predicted: {listing(lost)}."
    if len(sets) < total:
        shown = listing([f"[{name}]" for name in rare])
        return (
            f"The budget is large enough to lose a phenotype whole: {shown}. "
            "Not every set was examined, so look at the confusion() of the one that you choose."
        )
    return None


def _with_least_budget(
    answer: Answer, question: Question, samples: Samples, limits: Limits
) -> Answer:
    notes, budget = [], None
    arguments = samples, question.measurable, question.max_size, question.tolerate
    with contextlib.suppress(LimitReached):
        for message in run(limits, least_budget, *arguments):
            if isinstance(message, Budget):
                budget = message
            elif message:
                notes.append(
                    f"{_rows(message)} contradict each other; contradictions() lists them "
                    "(table --contradictions)."
                )
    if budget is None:
        notes.append("A limit was reached before the least budget of errors was found.")
    elif not question.one_to_one:
        option = samples.option_for(budget.errors)
        notes.append(budget.advice(option, question.max_size))
        if budget.is_least:
            answer = replace(answer, least_errors=option)
    return replace(answer, notes=tuple(notes))


def _rows(count: int) -> str:
    return "1 row" if count == 1 else f"{count:,} rows"
