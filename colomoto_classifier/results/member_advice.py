"""What to know about an answer for several models or mutants: which budget would give one, and
what a budget costs.
"""

import contextlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

from colomoto_classifier.attractors.observed import Members
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.decoding.members import find_lost, find_wrong
from colomoto_classifier.errors import warn
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.messages import listing
from colomoto_classifier.questions.question import Question
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.check import Check
from colomoto_classifier.search.deepening import readable_parts
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run

_SETS_EXAMINED = 10
_NOT_FOUND = "A limit was reached before the least budget of errors was found."
_TRY_WHERE = (
    "They may look alike only in some states: `confused` has such a state for each pair, and "
    "where= or start= leaves out those that the experiment cannot show."
)
_TRY_CONDITIONS = (
    " screen(conditions=model.inputs) (--conditions inputs) tries each setting of the inputs."
)


def with_member_advice(answer: Answer, question: Question, limits: Limits) -> Answer:
    decoder = answer.decoder
    if not (decoder and (members := decoder.members)):
        return answer
    if answer.family.count and decoder.has_budget():
        sets = list(islice(ranked(answer.family), _SETS_EXAMINED))
        if note := _lost_phenotypes(decoder, members, sets, limits):
            warn(note)
            return replace(answer, notes=(*answer.notes, note))
    elif not (answer.family.count or answer.stopped_because or question.one_to_one):
        least, note = _least_budget(decoder, members, question, limits)
        notes = [note]
        if _tells_members_apart(decoder):
            # A single member needs no telling apart, so such a budget is no advice.
            request = decoder.observed.request
            advice = _TRY_WHERE + _TRY_CONDITIONS * bool(request and request.inputs())
            notes = [advice, note][: 1 + ((least or 0) < members.count_observed() - 1)]
        return replace(answer, least_errors=least, notes=(*answer.notes, *notes))
    return answer


def with_member_errors(
    check: Check, panel: tuple[int, ...], question: Question, limits: Limits
) -> Check:
    assert check._asked
    decoder = check._asked[0]
    members, budget = decoder.members, decoder.observed.max_errors
    if not members or question.one_to_one:
        return check
    if check and not budget:
        return replace(check, errors=0)
    parts = list(readable_parts(panel, question.tolerate)) if question.tolerate else []
    try:
        (wrong,) = run(limits, find_wrong, decoder.pickled, [panel, *parts])
    except LimitReached as limit:
        warn(f"{limit} before the panel's errors were counted")
        return check
    errors, observed = wrong[0].bit_count(), members.count_observed()
    tested = " that have an observed state" if observed < len(members.names) else ""
    note = f"One rule holds in {observed - errors:,} of the {members.counted(observed)}{tested}"
    if errors == observed:
        note = f"It fails in each of the {members.counted(observed)}{tested}"
    elif errors:
        note += f", leaving out {listing([f'[{n}]' for n in members.names_of(wrong[0])])}"
    if parts:
        most = max(map(int.bit_count, wrong))
        note += f"; with {question.tolerate} missing, up to {most:,} must be left out"
    note += f". max_errors allows {budget:,}." if budget else "."
    if check and (lost := _lost_phenotypes(decoder, members, [panel], limits)):
        warn(lost)
        note += f"\n{lost}"
    return replace(check, errors=errors, _note=note)


def _tells_members_apart(decoder: Decoder) -> bool:
    request = decoder.observed.request
    return bool(request and request.labelled_by == request.member_noun)


def _lost_phenotypes(
    decoder: Decoder, members: Members, sets: Sequence[tuple[int, ...]], limits: Limits
) -> str | None:
    """Say which phenotypes these sets never predict, as they leave out all that show them."""
    observed, losses = decoder.observed, Counter[object]()
    if _tells_members_apart(decoder):
        return None
    with contextlib.suppress(LimitReached):
        for by_set in run(limits, find_lost, decoder.pickled, sets):
            losses.update(observed.phenotypes.name(c) for lost in by_set for c in sorted(lost))
    if not losses:
        return None
    lost = [
        f"[{name}]" + (f" by {count} of the first {len(sets)} sets" if sets[1:] else "")
        for name, count in losses.items()
    ]
    return (
        f"A phenotype that only the {members.noun}s left out have is never predicted: "
        f"{listing(lost)}."
    )


def _least_budget(
    decoder: Decoder, members: Members, question: Question, limits: Limits
) -> tuple[int | None, str]:
    from colomoto_classifier.search.within_budget.least import Budget
    from colomoto_classifier.search.within_budget.least_of_members import least_budget

    budgets: list[Budget] = []
    arguments = decoder.observed.as_constraint(), question.measurable, question.max_size
    with contextlib.suppress(LimitReached):
        budgets.extend(run(limits, least_budget, *arguments, question.tolerate))
    if not budgets:
        return None, _NOT_FOUND
    budget = budgets[-1]
    if budget.errors >= members.count_observed():
        size = "" if question.max_size is None else f" up to size {question.max_size}"
        hopeless = f"No budget helps: no set{size} classifies even one {members.noun} on its own."
        return None, hopeless if budget.is_least else _NOT_FOUND
    note = budget.advice(
        budget.errors, question.max_size, f", of {members.counted(len(members.names))}"
    )
    return budget.errors if budget.is_least else None, note
