"""Run a search or a check, and gather what it yields into a result, even if it is stopped."""

from dataclasses import replace

from colomoto_classifier.attractors.phenotypes import Code, Phenotypes
from colomoto_classifier.caveats.account import Account, constancy, lone_phenotype
from colomoto_classifier.caveats.witness import Witness, witness_of
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.questions.question import Question
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.check import Additions, Check, PanelQuestion
from colomoto_classifier.results.classifier import Classifier
from colomoto_classifier.results.classifiers import Classifiers
from colomoto_classifier.search.find import Obstacle, find
from colomoto_classifier.search.setting import Setting
from colomoto_classifier.search.steps import Milestone
from colomoto_classifier.search.verify import Verdict, verify
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run


def collect_classifiers(question: Question, limits: Limits) -> Classifiers:
    answer = Answer(
        question.description,
        question.states.components,
        question.measurable,
        timeout=limits.timeout,
        tolerate=question.tolerate,
        max_size=question.max_size,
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
                    states, text = witness_of(observed, pair, measured)
                    if question.one_to_one:
                        text += " (one_to_one also leaves out whatever varies within a phenotype)"
                    answer = replace(answer, witness=Witness(states, text))
                    finished_size = None
    except LimitReached as limit:
        if finished_size is not None:
            answer = replace(answer, complete_up_to=finished_size, stopped_because=str(limit))
            answer = replace(answer, unfinished=question, memory_limit=limits.memory_limit)
    for warning in answer.observed.warnings if answer.observed else ():
        warn(warning)
    if notice := answer.partial_notice():
        warn(notice)
    if answer.is_trivial():
        phenotypes, names = observed.phenotypes, answer.account and answer.account.phenotypes
        lone = f" ({lone_phenotype(phenotypes, names[0])})" if names else ""
        warn(f"{constancy(phenotypes)}{lone}, so the empty set classifies")
    return Classifiers(answer)


def collect_check(question: Question, panel: tuple[int, ...], limits: Limits) -> Check:
    components, warnings = question.states.components, []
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
        check = Check(witness=states, _additions=additions, _explanation=explanation)
    else:
        check = Check(Classifier(decoder, panel), tuple(names[p] for p in verdict.spare))
        if verdict.only is not None:
            warnings.append(_constant_warning(observed.phenotypes, verdict.only))
    check = replace(check, _asked=(decoder, panel, question.tolerate))
    check = replace(check, _background=Account(observed, limits, question.measurable))
    warnings += observed.warnings
    for warning in warnings:
        warn(warning)
    labels = (
        pair for pair in zip(names, components.display_names, strict=True) if pair[0] != pair[1]
    )
    return replace(check, _warnings=tuple(warnings), _labels=tuple(labels))


def _constant_warning(phenotypes: Phenotypes, only: Code) -> str:
    fact = lone_phenotype(phenotypes, phenotypes.name(only))
    return f"{constancy(phenotypes)} ({fact}), so any panel is enough, even an empty one"
