"""The entries of `include` and of a panel: components, and assays of several or part of one."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain, pairwise
from numbers import Real
from typing import Any

from colomoto_classifier.arguments import one_or_many
from colomoto_classifier.attractors.ranges import assay_as_range
from colomoto_classifier.attractors.request import Assay, Request
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MOST_EXPRESSIONS_IN_AN_ASSAY, MOST_LEVELS_OF_A_RANGED_ASSAY
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.expression import PLAIN_NAME
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, located
from colomoto_classifier.questions.ensembles import refuse_unshared

Entries = list[tuple[str, object]]
"""What is measured, each under its name."""


def with_assays(request: Request, *options: object) -> tuple[Request, list[list[str] | None]]:
    """Add the assays of `include` and of a panel. Also return each option as a list of names.

    A panel may name an assay that an earlier option defines.
    """
    by_option = [None if given is None else entries_of(given) for given in options]
    meanings: dict[str, tuple[Literal, ...]] = {}
    for name, value in chain.from_iterable(filter(None, by_option)):
        if name in meanings and value is name:
            continue
        if meanings.setdefault(name, bits := _bits(request, name, value)) != bits:
            raise ClassifierError(f"{name!r} names two different assays: rename one")
    network = request.network
    assays = tuple(
        Assay(name, bits)
        for name, bits in meanings.items()
        if (own := network.components.find(name)) is None or network.bits[own] != bits
    )
    names = [None if entries is None else [name for name, _ in entries] for entries in by_option]
    return _added(request, assays) if assays else request, names


def entries_of(given: Any) -> Entries:
    if isinstance(given, Mapping):
        # In `model.components`, or a dict of prices, the keys are the components.
        return [
            (name, name) if isinstance(value, Real) else (str(name), value)
            for name, value in given.items()
        ]
    return [
        (" + ".join(map(str, one)) if isinstance(one, list | tuple) else one, one)
        for one in one_or_many(given)
    ]


def _bits(request: Request, name: str, value: object) -> tuple[Literal, ...]:
    network = request.network
    if isinstance(value, list | tuple) and value:
        with located(f"the assay {excerpt(name)}"):
            bits = _how_many(network.circuit, list(map(network.parse, value)))
    elif not _is_expression(network, value):
        bits = network.bits[network.components.position(value)]
    else:
        bits = (network.parse(value),)
    if request.models:
        read = (network.components.names[position] for position in network.read_by(bits))
        refuse_unshared(request.models, read, "measured")
    return bits


def _is_expression(network: Network, value: object) -> bool:
    """Anything else is taken for a name, whose error offers the nearest ones."""
    if not isinstance(value, str) or network.knows(value) or "," in value:
        return False
    is_bit = network.components.find_bit(value) is not None
    return is_bit or value in network.saved_states or not re.fullmatch(PLAIN_NAME, value)


def _how_many(circuit: Circuit, functions: Sequence[Literal]) -> tuple[Literal, ...]:
    if len(functions) > MOST_EXPRESSIONS_IN_AN_ASSAY:
        raise ClassifierError(f"it counts over {MOST_EXPRESSIONS_IN_AN_ASSAY} expressions")
    at_least = [TRUE]
    for holds in functions:
        pairs = pairwise([*at_least, FALSE])
        at_least[1:] = [circuit.any_of([same, circuit.both(fewer, holds)]) for fewer, same in pairs]
    return tuple(at_least[1:])


def _added(request: Request, assays: tuple[Assay, ...]) -> Request:
    request = replace(request, assays=assays)
    if not request.ranges:
        return request
    every = list(request.space.components)
    own, added = every[: -len(assays)], every[-len(assays) :]
    if wide := [one.name for one in added if one.max_level > MOST_LEVELS_OF_A_RANGED_ASSAY]:
        raise ClassifierError(
            f"the assay {wide[0]!r} has too many levels to be read as a range "
            f"(over {MOST_LEVELS_OF_A_RANGED_ASSAY}): count fewer expressions"
        )
    renamed = (
        replace(c, name=as_read.name) for c, as_read in zip(request.ranges, own, strict=True)
    )
    return replace(request, ranges=Components([*renamed, *map(assay_as_range, added)]))
