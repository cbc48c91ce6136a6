"""Reads the options that the public functions share. Each passes its arguments by name."""

import math
import time
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.ensemble import Ensemble
from colomoto_classifier.limits import SECONDS_FOR_A_BUDGET
from colomoto_classifier.loading import load
from colomoto_classifier.questions.observing import read_request
from colomoto_classifier.questions.question import Question, read_question
from colomoto_classifier.worker.limits import Limits

OBSERVING = ("on", "where", "mutations", "readings", "others", "start")
"""The options that say which states of a model are observed."""
_MEASURING = (
    "include",
    "exclude",
    "max_size",
    "one_to_one",
    "tolerate",
    "method",
    "known",
    "positive",
    "allow_confused",
    "panel",
)
_LIMITS = ("timeout", "memory_limit", "progress")


def limits_of(arguments: Mapping[str, Any]) -> Limits:
    return Limits(**_picked(arguments, _LIMITS))


def for_advice(limits: Limits, began: float) -> Limits:
    """Return the limits for what is worked out after an answer, which should not keep it long."""
    left = (limits.timeout or math.inf) - (time.monotonic() - began)
    least, most = SECONDS_FOR_A_BUDGET
    return replace(limits, timeout=min(max(left, least), most))


def request_of(arguments: Mapping[str, Any]) -> Request:
    loaded = load(arguments["model"])
    model = loaded._models if isinstance(loaded, Ensemble) else loaded._network
    options = _picked(arguments, (*OBSERVING, "max_errors"))
    return read_request(model, arguments["phenotypes"], **options)


def question_of(
    arguments: Mapping[str, Any], states: Request | Observed | Samples | None = None
) -> Question:
    """Without `states`, the question is about the model among the arguments."""
    return read_question(states or request_of(arguments), **_picked(arguments, _MEASURING))


def _picked(arguments: Mapping[str, Any], names: tuple[str, ...]) -> dict[str, Any]:
    return {name: arguments[name] for name in names if name in arguments}
