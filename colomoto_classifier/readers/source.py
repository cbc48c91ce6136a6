"""Read a network from a path, a URL or another tool's object."""

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import either, excerpt, located
from colomoto_classifier.readers.formats.detection import read_content
from colomoto_classifier.readers.formats.format import Loading
from colomoto_classifier.readers.objects.maboss import is_maboss_object, read_maboss_object
from colomoto_classifier.readers.objects.minibn import read_multivalued_minibn
from colomoto_classifier.readers.plumbing.definitions import Definition, define, name_of_key
from colomoto_classifier.readers.plumbing.foreign import is_instance
from colomoto_classifier.readers.plumbing.locations import read_location


def read_network(source: Any, loading: Loading | None = None) -> Network:
    """Read a model. Whatever is wrong with it is a `ClassifierError` that names the cause."""
    loading = loading or Loading()
    if is_instance(source, "cellcollective", "CellCollectiveSBMLModel"):
        source = source.localfile
    # Asked early, as a Java object seems to have every attribute and may pass for a mapping.
    if is_instance(source, "py4j.java_gateway", "JavaObject"):
        from colomoto_classifier.readers.objects.java import read_java_object

        network = read_java_object(source)
    elif isinstance(source, str | os.PathLike):
        return _read_file(os.fsdecode(source), loading)
    elif is_maboss_object(source):
        refuse_if_too_late(replace(loading, constants=None))
        return read_maboss_object(source, loading.constants)
    else:
        network = _read_object(source)
    refuse_if_too_late(loading)
    return network


def refuse_if_too_late(loading: Loading) -> None:
    if loading.constants or loading.configs.chosen is not None:
        name = "constants" if loading.constants else "config"
        raise ClassifierError(
            f"{either(f'{name}=', f'--{name}')} says how to read a file, and this model is loaded "
            "already: give its file"
        )


def _read_file(location: str, loading: Loading) -> Network:
    if not location.strip() or "\n" in location:
        raise ClassifierError(
            f"{excerpt(location)} is no path or URL; to give rules directly, use a dict such as "
            "{'A': 'B & !C'}"
        )
    data = read_location(location)
    with located(location):
        return read_content(data, location, loading)


def _read_object(source: Any) -> Network:
    if is_instance(source, "colomoto.minibn", "MultiValuedNetwork"):
        return read_multivalued_minibn(source)
    if isinstance(source, Mapping):
        return _read_rules(source)
    if is_instance(source, "biodivine_aeon", "BooleanNetwork"):
        from colomoto_classifier.readers.formats.aeon_network import read_aeon_network

        return read_aeon_network(source)
    if is_instance(source, "pandas", "DataFrame"):
        raise ClassifierError("a DataFrame is no model: give labelled samples to classify_table")
    raise ClassifierError(
        f"cannot read a model from an object of type {type(source).__name__}: give a path, a URL, "
        "a dict of rules, or a model of bioLQM, GINsim, minibn, mpbn, PyBoolNet, MaBoSS or AEON"
    )


def _read_rules(rules: Mapping[Any, object]) -> Network:
    """Read a plain dict, a minibn or mpbn network, or PyBoolNet's primes."""
    builder = NetworkBuilder()
    names = list(map(name_of_key, rules))
    for name in names:
        builder.declare(name)
    places = (f"rule of {name}" for name in names)
    return define(builder, map(Definition, places, names, rules.values()))
