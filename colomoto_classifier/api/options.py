"""Reads the options that the public functions share. Each passes its arguments by name."""

from collections.abc import Mapping
from typing import Any

from colomoto_classifier.api.loading import load
from colomoto_classifier.search.question import Question, read_question
from colomoto_classifier.states.observed import Observed
from colomoto_classifier.states.options.request import read_request
from colomoto_classifier.states.request import Request
from colomoto_classifier.states.samples import Samples
from colomoto_classifier.worker.limits import Limits

OBSERVING = ("on", "where", "mutations", "readings", "others", "start")
"""The options that say which states of a model are observed."""
_MEASURING = ("include", "exclude", "max_size", "one_to_one", "tolerate", "method")
_LIMITS = ("timeout", "memory_limit", "progress")


def limits_of(arguments: Mapping[str, Any]) -> Limits:
    return Limits(**_picked(arguments, _LIMITS))


def request_of(arguments: Mapping[str, Any]) -> Request:
    network = load(arguments["model"])._network
    return read_request(network, arguments["phenotypes"], **_picked(arguments, OBSERVING))


def question_of(
    arguments: Mapping[str, Any], states: Request | Observed | Samples | None = None
) -> Question:
    """Without `states`, the question is about the model among the arguments."""
    return read_question(states or request_of(arguments), **_picked(arguments, _MEASURING))


def _picked(arguments: Mapping[str, Any], names: tuple[str, ...]) -> dict[str, Any]:
    return {name: arguments[name] for name in names if name in arguments}
