"""Check a panel, and gather what the task yields into a verdict."""

from dataclasses import replace

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.results.account.account import Account, constancy, lone_phenotype
from colomoto_classifier.results.additions import Additions, PanelQuestion
from colomoto_classifier.results.check import Check
from colomoto_classifier.results.classifier import Classifier
from colomoto_classifier.results.decoder import Decoder
from colomoto_classifier.results.witness import witness_of
from colomoto_classifier.search.question import Question, Setting
from colomoto_classifier.search.verify import Verdict, verify
from colomoto_classifier.states.phenotypes import Code, Phenotypes
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run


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
