"""What a result says of the models of an ensemble, or of the mutants of a list."""

from collections.abc import Sequence

from colomoto_classifier.attractors.observed import Members
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.decoding.members import find_wrong
from colomoto_classifier.errors import ClassifierError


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
