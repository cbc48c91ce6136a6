"""What the options mean for several models or mutants, and which of them cannot be answered."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from colomoto_classifier.attractors.given import numbered_phenotypes
from colomoto_classifier.attractors.phenotypes import Phenotypes
from colomoto_classifier.attractors.request import MODEL, MUTANT, Request, shown_mutant
from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.ensembles import ModelList, Sketch
from colomoto_classifier.logic.network import Mutant, Network
from colomoto_classifier.messages import listing, option
from colomoto_classifier.questions.budget import read_budget

_NEVER_LISTED = "the models of a partly specified model are never listed"
_INSTEAD = "load the candidates as a list of models"


def member_phenotypes(
    phenotypes: object, network: Network, models: ModelList | None, mutants: Mapping[str, Mutant]
) -> tuple[Phenotypes | None, tuple[int, ...]]:
    """For the phenotypes 'model' and 'mutant': return them, and the label of each combination."""
    if not isinstance(phenotypes, str) or phenotypes not in (MODEL, MUTANT):
        return None, ()
    if network.knows(phenotypes) or phenotypes in network.saved_states:
        return None, ()
    model_names = models.names if models else ("",)
    if phenotypes == MUTANT:
        if len(mutants) < 2:
            raise ClassifierError(
                "the phenotype 'mutant' needs two or more to tell apart, as in "
                "mutations=[{}, {'p53': 0}], where {} is the wild type"
            )
        names = [shown_mutant(network, name) for name in mutants]
        return numbered_phenotypes(names * len(model_names), names, "which mutant it is")
    if isinstance(network, Sketch):
        raise ClassifierError(f"{_NEVER_LISTED}, so they cannot be told apart: {_INSTEAD}")
    if len(model_names) < 2:
        raise ClassifierError(
            "the phenotype 'model' needs two or more to tell apart: give a list of models"
        )
    labels = [name for name in model_names for _ in mutants]
    return numbered_phenotypes(labels, model_names, "which model is true")


def with_members(request: Request, models: ModelList | None, max_errors: object) -> Request:
    """Complete a request that was read on one network, or on the union of some models."""
    network = request.network
    if models:
        request = on_shared_components(replace(request, models=models), models)
    request = _with_budget(request, max_errors)
    if not isinstance(network, Sketch):
        return request
    if request.phenotypes.each_attractor:
        raise ClassifierError(
            f"{_NEVER_LISTED}, and nor are their attractors: name the phenotypes, "
            "for instance as a list of readouts"
        )
    all_of, wider = network.circuit.all_of, request.before_ignoring
    return replace(
        request,
        network=network.with_unknowns_as_inputs(),
        where=all_of([request.where, *network.allowed]),
        before_ignoring=wider and all_of([wider, *network.allowed]),
        shared=network.components,
        sketch=network,
    )


def described_models(network: Network, models: ModelList | None) -> str:
    """Return what follows the kind of states in a description; nothing for one model."""
    if models:
        return f" of {len(models.names):,} model{'s' * (len(models.names) > 1)}"
    return " of every model that fits" if isinstance(network, Sketch) else ""


def on_all_models(request: Request, names: Any) -> Any:
    """Drop the components that only some models have, which are never measured anyway."""
    if not (request.models and request.shared) or not isinstance(names, Iterable):
        return names
    find, listed = request.network.components.find, [names] if isinstance(names, str) else names
    is_assay = {assay.name for assay in request.assays}.__contains__
    return [name for name in listed if is_assay(name) or (find(name) or 0) < len(request.shared)]


def refuse_unshared(models: ModelList, names: Iterable[object], use: str) -> None:
    """Refuse the first of these names that stands for a component which only some models have."""
    components = models.union.components
    for position in map(components.find, names):
        if position is not None and position >= len(models.shared):
            lacking = models.lacking(components.names[position])
            raise ClassifierError(
                f"{components.display_names[position]} cannot be {use}, as it is missing from "
                f"{len(lacking):,} of the {len(models.names):,} models: {listing(lacking)}"
            )


def on_shared_components(request: Request, models: ModelList) -> Request:
    """Refuse a request that reads or mutates a component which some models lack."""
    network, count = request.network, len(models.shared)
    if count == len(network.components):
        return request

    def refuse_read(functions: Iterable[int], use: str) -> None:
        names = [network.components.names[position] for position in request.read_by(functions)]
        refuse_unshared(models, names, use)

    refuse_read(request.phenotypes.literals, "read out")
    refuse_read([request.where], "part of where")
    for mutant in request.mutants.values():
        changed = [*mutant.ranges, *mutant.rules, *(name for name, _ in mutant.fixed_regulators)]
        refuse_unshared(models, changed, "mutated")
        refuse_read(map(network.parse, mutant.rules.values()), "part of a mutant's rule")
    ranges = request.ranges and Components(list(request.ranges)[:count])
    return replace(request, shared=models.shared, ranges=ranges)


def _with_budget(request: Request, max_errors: object) -> Request:
    total, noun = len(request.member_names()), request.member_noun
    budget = read_budget(max_errors, total, f"{noun}s")
    if not budget:
        return request
    if isinstance(request.network, Sketch):
        raise ClassifierError(
            f"{option('max_errors')} cannot be exact here: {_NEVER_LISTED}, so those that a set "
            f"gets wrong cannot be counted. Leave it out, or {_INSTEAD}"
        )
    if total < 2:
        raise ClassifierError(
            f"{option('max_errors')} counts the models of an ensemble or the mutants of a list, "
            "and this question has only one"
        )
    if budget >= total:
        raise ClassifierError(
            f"{option('max_errors')} must be below the number of {noun}s, {total:,}"
        )
    if budget < 1:
        warn(
            f"{option('max_errors', max_errors)} of {total:,} {noun}s is less than one, so none "
            "is left out"
        )
        return request
    left_out = f", with at most {int(budget):,} of the {total:,} {noun}s left out"
    return replace(request, max_errors=int(budget), description=request.description + left_out)
