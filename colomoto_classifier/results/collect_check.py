"""Check a panel, and gather what the task yields into a verdict."""

from dataclasses import replace
from itertools import islice

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.logic.family import Family
from colomoto_classifier.results.background import Background, constancy
from colomoto_classifier.results.check import Check
from colomoto_classifier.results.classifier import Classifier
from colomoto_classifier.results.decoder import Decoder
from colomoto_classifier.results.witness import witness_of
from colomoto_classifier.search.question import Question, Setting
from colomoto_classifier.search.verify import Verdict, verify
from colomoto_classifier.states.phenotypes import Code, Phenotypes
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run

MAX_ADDITIONS = 1000


def collect_check(question: Question, panel: tuple[int, ...], limits: Limits) -> Check:
    check, components, warnings = None, question.states.components, []
    names = components.names
    try:
        for message in run(limits, verify, question, panel):
            match message:
                case Setting(observed):
                    pass
                case Verdict(None, spare, only):
                    if only is not None:
                        warnings.append(_constant_warning(observed.phenotypes, only))
                    classifier = Classifier(Decoder(observed, limits), panel)
                    check = Check(classifier, tuple(names[position] for position in spare))
                case Verdict(pair) if pair:
                    states, explanation = witness_of(observed, pair, panel)
                    check = Check(witness=states, addition_count=None, _explanation=explanation)
                case Family() if check is not None:
                    sets = islice(ranked(message), MAX_ADDITIONS)
                    additions = tuple(tuple(names[p] for p in positions) for positions in sets)
                    check = replace(check, additions=additions, addition_count=message.count)
    except LimitReached as limit:
        if check is None:
            raise ClassifierError(f"{limit} before the panel was checked") from None
        if check.addition_count is None:
            warn(f"{limit} before the smallest additions were found")
    assert check is not None
    check = replace(check, _asked=(Decoder(observed, limits), panel, question.tolerate))
    check = replace(check, _background=Background(observed, limits))
    warnings += observed.warnings
    for warning in warnings:
        warn(warning)
    labels = (
        pair for pair in zip(names, components.display_names, strict=True) if pair[0] != pair[1]
    )
    return replace(check, _warnings=tuple(warnings), _labels=tuple(labels))


def _constant_warning(phenotypes: Phenotypes, only: Code) -> str:
    name = phenotypes.name(only)
    if isinstance(name, bool):
        fact = f"{phenotypes.description} {'always' if name else 'never'} holds"
    elif phenotypes.each_attractor:
        fact = str(name)
    else:
        fact = f"all have the phenotype [{name}]"
    return f"{constancy(phenotypes)} ({fact}), so any panel is enough, even an empty one"
