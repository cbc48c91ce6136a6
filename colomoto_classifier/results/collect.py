"""Run a search, and gather what it yields into a result, even if it is stopped."""

from dataclasses import replace

from colomoto_classifier.errors import warn
from colomoto_classifier.results.account.account import constancy, lone_phenotype
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.classifiers import Classifiers
from colomoto_classifier.results.decoder import Decoder
from colomoto_classifier.results.witness import Witness, witness_of
from colomoto_classifier.search.find import Obstacle, find
from colomoto_classifier.search.question import Question, Setting
from colomoto_classifier.search.steps import Milestone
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
