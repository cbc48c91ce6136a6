"""The terminal strongly connected components of the asynchronous state graph."""

from colomoto_classifier.attractors.kind import Kind
from colomoto_classifier.attractors.protocol import Attractors, Countable
from colomoto_classifier.attractors.request import Request


def _attractors(request: Request) -> Attractors:
    from colomoto_classifier.attractors.asynchronous.choice import asynchronous_attractors

    return asynchronous_attractors(request)


def _by_aeon(request: Request, advice: str) -> Countable:
    from colomoto_classifier.attractors.asynchronous.bundles import Bundles

    return Bundles(request)


KIND = Kind(
    "asynchronous",
    "asynchronous attractors",
    _attractors,
    _by_aeon,
    reach="that an asynchronous path leads there from a start state",
)
