"""Run a search or a check, and gather what it yields into a result, even if it is stopped."""

import time
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from colomoto_classifier.asking import for_advice
from colomoto_classifier.caveats.account import Account, lone_phenotype
from colomoto_classifier.caveats.report import warn_of
from colomoto_classifier.caveats.witness import witness_of
from colomoto_classifier.caveats.wording import Caveat
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.questions.question import Question
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.check import Additions, Check, PanelQuestion
from colomoto_classifier.results.classifier import Classifier
from colomoto_classifier.search.find import Obstacle, find
from colomoto_classifier.search.setting import Setting
from colomoto_classifier.search.steps import Milestone
from colomoto_classifier.search.verify import Verdict, verify
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run


def collect_answer(question: Question, limits: Limits) -> Answer:
    answer = Answer(
        question.description,
        question.states.components,
        question.measurable,
        timeout=limits.timeout,
        tolerate=question.tolerate,
        max_size=question.max_size,
        one_to_one=question.one_to_one,
    )
    finished_size: int | None = 0
    try:
        for message in run(limits, find, question):
            match message:
                case Setting(observed, groups):
                    answer = replace(
                        answer,
                        question=replace(question, states=observed).description,
                        decoder=Decoder(observed, limits),
                        groups=tuple(groups),
                    )
                case Milestone(family, finished_size):
                    answer = replace(answer, family=family)
                case Obstacle(pair, measured):
                    answer = replace(answer, witness=witness_of(observed, pair, measured))
                    finished_size = None
    except LimitReached as limit:
        if finished_size is not None:
            answer = replace(answer, complete_up_to=finished_size, stopped_because=str(limit))
            answer = replace(answer, unfinished=question, memory_limit=limits.memory_limit)
    account = answer.account
    warn_of(*(account.warnings() if account else ()), answer.notice)
    if answer.is_trivial() and account:
        warn_of(account.lone_phenotype())
    return answer


def collect_check(
    question: Question,
    limits: Limits,
    errors_of: Callable[[Decoder, tuple[int, ...], bool, Question, Limits], dict[str, Any]],
) -> Check:
    """`errors_of` gives the fields that tell which rows or models the panel gets wrong."""
    began, panel = time.monotonic(), question.panel or ()
    components, warnings = question.states.components, list[Caveat]()
    names = components.names
    try:
        setting, verdict = run(limits, verify, question, panel)
    except LimitReached as limit:
        raise ClassifierError(f"{limit} before the panel was checked") from None
    assert isinstance(setting, Setting)
    assert isinstance(verdict, Verdict)
    observed = setting.observed
    decoder = Decoder(observed, limits)
    if verdict.witness:
        states, explanation = witness_of(observed, verdict.witness, panel)
        options = question.measurable, question.one_to_one, question.tolerate, limits.timeout
        additions = Additions(count=None, question=PanelQuestion(decoder, panel, *options))
        check = Check(_witness=states, _additions=additions, _explanation=explanation)
    else:
        check = Check(Classifier(decoder, panel), tuple(names[p] for p in verdict.spare))
        if verdict.only is not None:
            warnings.append(lone_phenotype(observed.phenotypes, verdict.only))
    account = Account(observed, limits, sorted({*question.measurable, *panel}))
    check = replace(check, _asked=(decoder, panel, question.tolerate), _background=account)
    warnings += account.warnings()
    warn_of(*warnings)
    labels = (
        pair for pair in zip(names, components.display_names, strict=True) if pair[0] != pair[1]
    )
    counting = errors_of(decoder, panel, bool(check), question, for_advice(limits, began))
    return replace(check, _warnings=tuple(warnings), _labels=tuple(labels), **counting)
