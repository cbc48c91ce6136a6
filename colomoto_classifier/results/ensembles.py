"""What a result says of the models of an ensemble, or the mutants of a list, that it leaves out."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import Any

from colomoto_classifier.attractors.observed import Members
from colomoto_classifier.caveats import wording
from colomoto_classifier.caveats.report import warn_of
from colomoto_classifier.caveats.wording import Fact
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.decoding.members import find_lost, find_wrong
from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.limits import SETS_EXAMINED_ON_MODELS
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.messages import counted
from colomoto_classifier.questions.question import Question
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.search.steps import readable_parts
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run


def members_in(decoder: Decoder, wanted: str, besides: str = "") -> Members:
    if decoder.members:
        return decoder.members
    if (request := decoder.observed.request) and request.sketch:
        raise ClassifierError(
            f"{wanted}() needs a list of models, and those of a partly specified model are never "
            "listed. Every set found for it holds in all of them"
        )
    raise ClassifierError(
        f"{wanted}() is about {besides}the models of an ensemble or the mutants of a list, "
        "and this question has none"
    )


def wrong_members(decoder: Decoder, positions: Sequence[int]) -> list[str]:
    members = members_in(decoder, "wrong_models")
    (wrong,) = decoder.ask(find_wrong, [tuple(positions)])
    return members.names_of(wrong)


def with_member_advice(answer: Answer, question: Question, limits: Limits) -> Answer:
    """Add what a budget loses or, where there is no set, which budget would give one."""
    decoder = answer.decoder
    if not (decoder and (members := decoder.members)):
        return answer
    if answer.family.count and decoder.has_budget():
        sets = list(islice(ranked(answer.family), SETS_EXAMINED_ON_MODELS))
        return replace(answer, notes=_losses(decoder, sets, answer.family.count, limits))
    if answer.family.count or answer.stopped_because or question.one_to_one or question.positive:
        return answer
    least, fact = _least_budget(decoder, members, question, limits)
    # A single member needs no telling apart, so such a budget is no advice.
    is_idle = _tells_members_apart(decoder) and (least or 0) >= members.count_observed() - 1
    return replace(answer, least_errors=least, notes=() if is_idle else (fact,))


def member_errors(
    decoder: Decoder, panel: tuple[int, ...], is_enough: bool, question: Question, limits: Limits
) -> dict[str, Any]:
    """Return the fields of a check that tell which members its panel gets wrong."""
    members, budget = decoder.members, decoder.observed.max_errors
    if not members or question.one_to_one or question.positive or question.allow_confused:
        return {}
    if is_enough and not budget:
        return {"_errors": 0}
    parts = list(readable_parts(panel, question.tolerate)) if question.tolerate else []
    try:
        (wrong,) = run(limits, find_wrong, decoder.pickled, [panel, *parts])
    except LimitReached as limit:
        warn(f"{limit} before the panel's errors were counted")
        return {}
    names, worst = members.names_of(wrong[0]), max(map(int.bit_count, wrong))
    counts = members.count_observed(), len(members.names), budget
    return {
        "_errors": len(names),
        "_note": wording.members_left_out(members.noun, names, *counts, question.tolerate, worst),
        "_losses": _losses(decoder, [panel], 1, limits) if is_enough else (),
    }


def _tells_members_apart(decoder: Decoder) -> bool:
    request = decoder.observed.request
    return bool(request and request.labelled_by == request.member_noun)


def _losses(
    decoder: Decoder, sets: Sequence[tuple[int, ...]], total: int, limits: Limits
) -> tuple[Fact, ...]:
    """Warn of the phenotypes that these sets never predict, as they leave them out."""
    name_of, losses = decoder.observed.phenotypes.name, Counter[object]()
    if not _tells_members_apart(decoder):
        with suppress(LimitReached):
            for by_set in run(limits, find_lost, decoder.pickled, sets):
                losses.update(name_of(code) for lost in by_set for code in sorted(lost))
    facts = (wording.lost_phenotypes(list(losses.items()), len(sets), total),) if losses else ()
    warn_of(*facts)
    return facts


def _least_budget(
    decoder: Decoder, members: Members, question: Question, limits: Limits
) -> tuple[int | None, Fact]:
    from colomoto_classifier.search.least_budget import Budget, least_budget_of_members

    budgets: list[Budget] = []
    arguments = decoder.observed.as_constraint(), question.measurable, question.max_size
    with suppress(LimitReached):
        budgets.extend(run(limits, least_budget_of_members, *arguments, question.tolerate))
    errors, is_least = budgets[-1] if budgets else (members.count_observed(), False)
    if errors < members.count_observed():
        of = counted(len(members.names), members.noun)
        fact = wording.budget_that_works(errors, is_least, question.max_size, of)
        return errors if is_least else None, fact
    if is_least:
        return None, wording.no_budget_helps(members.noun, question.max_size)
    return None, wording.not_settled("which least budget of errors gives an answer")
