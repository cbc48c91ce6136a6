"""What a result says of the models of an ensemble, or of the mutants of a list."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from colomoto_classifier.decoding.members import find_wrong
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.messages import listing
from colomoto_classifier.results.decoder import Decoder
from colomoto_classifier.states.members import Members
from colomoto_classifier.states.observed import Observed
from colomoto_classifier.states.observing.sketches import count_observed_models
from colomoto_classifier.worker.limits import Limits
from colomoto_classifier.worker.run import run

_SECONDS_TO_COUNT = 2


def members_in(decoder: Decoder, wanted: str) -> Members:
    if decoder.members:
        return decoder.members
    if (request := decoder.observed.request) and request.sketch:
        raise ClassifierError(
            f"{wanted}() needs a list of models, and those of a partly specified model are never "
            "listed. Every set found for it holds in all of them"
        )
    raise ClassifierError(
        f"{wanted}() is about the models of an ensemble or the mutants of a list, "
        "and this question has neither"
    )


def wrong_members(decoder: Decoder, positions: Sequence[int]) -> list[str]:
    members = members_in(decoder, "wrong_models")
    (wrong,) = decoder.ask(find_wrong, [tuple(positions)])
    return members.names_of(wrong)


def ensemble_remarks(observed: Observed, limits: Limits) -> Iterator[str]:
    """Say what an answer leaves aside: unshared components, and models without states."""
    request = observed.request
    if request and request.models and observed.members:
        shown, count = request.network.components.display_names, len(request.components)
        if shown[count:]:
            yield f"Not in every model, and so never measured: {listing(shown[count:])}."
        if silent := observed.members.without_states():
            total = len(observed.members.names)
            yield f"{_without_states(len(silent), total)}: {listing([f'[{n}]' for n in silent])}."
    elif request and request.sketch:
        yield f"The answer holds for every choice of {listing([*request.sketch.unknowns])}."
        try:
            brief = replace(limits, timeout=_SECONDS_TO_COUNT)
            ((some, total),) = run(brief, count_observed_models, observed)
        except ClassifierError:
            yield "Some models may have no observed state; counting them would take too long."
        else:
            if some < total:
                yield f"{_without_states(total - some, total)}."


def _without_states(count: int, total: int) -> str:
    has, them = ("has", "it") if count == 1 else ("have", "them")
    return (
        f"{count:,} of the {total:,} models {has} no observed state, "
        f"so the answer says nothing about {them}"
    )
