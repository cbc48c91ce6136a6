"""From the options that say what is observed to a `Request`."""

from collections.abc import Sequence
from dataclasses import replace
from typing import get_args

from colomoto_classifier.arguments import Others, Readings
from colomoto_classifier.attractors.given import own_phenotypes
from colomoto_classifier.attractors.ranges import range_components
from colomoto_classifier.attractors.registry import DEFAULT, KINDS, kind_of
from colomoto_classifier.attractors.request import Request, shown_mutant
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import TRUE
from colomoto_classifier.logic.components import suggestion
from colomoto_classifier.logic.ensembles import ModelList
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.space import Space
from colomoto_classifier.messages import option
from colomoto_classifier.questions.conditions import (
    RangeScope,
    read_condition,
    read_phenotypes,
    shown_condition,
)
from colomoto_classifier.questions.ensembles import (
    described_models,
    member_phenotypes,
    with_members,
)
from colomoto_classifier.questions.mutations import WILD_TYPE, read_mutants
from colomoto_classifier.questions.starts import read_starts
from colomoto_classifier.readers.given.observed import read_given
from colomoto_classifier.readers.given.states import is_one_state

READINGS = get_args(Readings)
OTHERS = get_args(Others)


def read_request(
    model: Network | ModelList,
    phenotypes: object,
    on: object = DEFAULT.name,
    where: object = None,
    mutations: object = None,
    readings: str = "snapshot",
    others: str = "keep",
    start: object = None,
    max_errors: object = 0,
) -> Request:
    _one_of("readings", readings, READINGS)
    _one_of("others", others, OTHERS)
    models = model if isinstance(model, ModelList) else None
    network = (model.union if isinstance(model, ModelList) else model).copy()
    mutants = read_mutants(network, mutations)
    is_mutated = list(mutants) != [WILD_TYPE]
    given = None
    if not is_given(on):
        _one_of("on", on, list(KINDS), " or a list of states")
    else:
        if described_models(network, models):
            raise ClassifierError("given states do not use the rules, so give just one model")
        if is_mutated:
            raise ClassifierError("mutations change the rules, which given states do not use")
        if start is not None:
            raise ClassifierError("start follows the model's rules, which given states do not use")
        given = read_given(network, on, phenotypes, others == "ignore", readings == "range")
    states = given.cubes if given else str(on)
    kind = kind_of(states)
    description = kind.noun + described_models(network, models)

    scope: Space = network
    if readings == "range":
        ranges = range_components(
            network.components, [*given.cubes, *given.unlabelled] if given else ()
        )
        scope = RangeScope(
            network.circuit, network.components, network.bits, ranges, kind.is_steady
        )
        scope.saved_states = network.saved_states
    if given:
        own, labels = own_phenotypes(given, phenotypes is None)
    else:
        own, labels = member_phenotypes(phenotypes, network, models, mutants)
    asked = own or read_phenotypes(scope, phenotypes)
    if given:
        ranged = scope.tests.values() if isinstance(scope, RangeScope) else ()
        given.check_phenotypes(network, [*network.read_by(asked.literals), *(p for p, _ in ranged)])
    condition = TRUE if where is None else read_condition(scope, where)
    if given and readings == "snapshot":
        condition = network.circuit.all_of([condition, given.constraint])

    if is_mutated:
        description += " with " if described_models(network, models) else " of "
        description += " or ".join(f"[{shown_mutant(network, name)}]" for name in mutants)
    starts, start_description = (
        ([TRUE], "") if start is None else read_starts(network, models, start)
    )
    if start is not None:
        description += f" reached from {start_description}"
    if where is not None:
        description += f" where {shown_condition(network, where)}"
    before_ignoring = None
    if others == "ignore" and (asked.each_attractor or not labels):
        if not asked.names or asked.holds_or_not() or asked.each_attractor:
            raise ClassifierError(
                f"{option('others', 'ignore')} needs named phenotypes, "
                "such as {'Th1': 'TBET', 'Th2': 'GATA3'}, "
                "or a column of labels; to leave out other states, use where"
            )
        before_ignoring = condition
        condition = network.circuit.all_of([condition, asked.matches_one(network.circuit)])
        description += " that match exactly one phenotype"
    request = Request(network, asked, states, condition, mutants, description, labels)
    request = replace(
        request,
        start_description=start_description,
        before_ignoring=before_ignoring,
        unlabelled=given.unlabelled if given else (),
        labelled_by=str(phenotypes) if own and not given else "",
        whole_phenotypes=not kind.has_phases and readings == "snapshot",
    )
    if isinstance(scope, RangeScope) and not scope.is_steady:
        if not asked.readouts:
            description += ", read as ranges"
        request = replace(request, description=description, ranges=ranges, range_tests=scope.tests)
    return with_members(request, models, max_errors).with_starts(starts)


def is_given(on: object) -> bool:
    """Tell whether `on` holds states or names a file of them, rather than a kind of attractors."""
    return not (isinstance(on, str) and (on in KINDS or is_one_state(on)))


def _one_of(option: str, value: object, known: Sequence[str], besides: str = "") -> None:
    if not isinstance(value, str) or value not in known:
        raise ClassifierError(
            f"{option} must be {' or '.join(map(repr, known))}{besides}, "
            f"not {value!r}{suggestion(value, known)}"
        )
