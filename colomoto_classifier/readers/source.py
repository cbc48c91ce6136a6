"""Read one model or many, whichever a source holds."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, ValuesView
from dataclasses import replace
from functools import partial
from typing import Any

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MAX_MODELS
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import either, excerpt, located
from colomoto_classifier.readers.files import read_location
from colomoto_classifier.readers.folders import (
    is_archive_of_models,
    read_archive,
    read_folder,
)
from colomoto_classifier.readers.foreign import is_instance
from colomoto_classifier.readers.formats.aeon import read_aeon_network
from colomoto_classifier.readers.formats.detection import read_one_or_many
from colomoto_classifier.readers.formats.format import Loading
from colomoto_classifier.readers.joining import Readers, short_names, too_many
from colomoto_classifier.readers.objects.java import read_java_object
from colomoto_classifier.readers.objects.maboss import (
    ensemble_readers,
    is_maboss_object,
    read_maboss_object,
)
from colomoto_classifier.readers.objects.minibn import read_multivalued_minibn
from colomoto_classifier.readers.rules import Definition, define, name_of_key

# A rule can hold dots and slashes too, as in `p53.a` and `Erk1/2`.
_MODEL_FILE = re.compile(
    r"[a-z]+://.*|.*\.(?:[bmc]?net|z?ginml|sbml|xml|aeon|bnd|booleannet|txt|[ct]sv|zip)",
    re.IGNORECASE,
)


def read_models(
    source: Any, loading: Loading, loaded: Callable[[object], Network | None]
) -> Network | Readers:
    """Return one network, or what reads each model of a collection.

    `loaded` gives the network of a model that was read before, and None for anything else.
    """

    def read(model: object) -> Network:
        if network := loaded(model):
            refuse_if_too_late(loading)
            return network
        return read_network(model, loading)

    if _is_model_object(source):
        return read(source)
    if isinstance(source, str | os.PathLike):
        return _read_location(source, loading)
    if is_instance(source, "maboss", "Ensemble"):
        refuse_if_too_late(replace(loading, constants=None))
        readers = ensemble_readers(source, loading.constants)
        return dict(zip(short_names(source.models_files), readers, strict=True))
    if isinstance(source, Mapping) and any(
        loaded(one) or _is_model(one) for one in source.values()
    ):
        return _read_named(source, read)
    return _read_listed(source, read) if _is_collection(source) else read(source)


def _is_collection(source: object) -> bool:
    """Tell whether it lists models, as a list, a generator or a view of BoNesis does."""
    return isinstance(
        source, list | tuple | set | frozenset | Iterator | ValuesView
    ) or is_instance(source, "bonesis.views", "BonesisView")


def _read_location(source: str | os.PathLike[str], loading: Loading) -> Network | Readers:
    if not (location := os.fsdecode(source)).strip() or "\n" in location:
        raise ClassifierError(
            f"{excerpt(location)} is no path or URL; to give rules directly, use a dict such as "
            "{'A': 'B & !C'}"
        )
    if os.path.isdir(os.path.expanduser(location)):
        return read_folder(location, loading)
    data = read_location(location)
    if is_archive_of_models(data):
        return read_archive(data, location, loading)
    with located(location):
        return read_one_or_many(data, location, loading)


def _read_named(models: Mapping[object, object], read: Callable[[object], Network]) -> Readers:
    if len(models) > MAX_MODELS:
        raise too_many("the dict")
    if len(set(map(str, models))) < len(models):
        raise ClassifierError("two models of the dict have the same name")
    return {
        str(name): partial(_read_at, f"the model {excerpt(name)}", read, model)
        for name, model in models.items()
    }


def _read_listed(models: Iterable[object], read: Callable[[object], Network]) -> Readers:
    listed: list[Any] = []
    for model in sorted(models, key=str) if isinstance(models, set | frozenset) else models:
        # With `extra=`, BoNesis yields each network together with what else was asked for.
        match model:
            case tuple([network, *_]) if _is_model_object(network):
                listed.append(network)
            case _:
                listed.append(model)
        if len(listed) > MAX_MODELS:
            raise too_many("the list")
    numbers = [f"model {number}" for number in range(len(listed))]
    paths = [os.fsdecode(one) for one in listed if isinstance(one, str | os.PathLike)]
    names = short_names(paths) if len(paths) == len(listed) else numbers
    return {
        name: partial(_read_at, f"{number} of the list", read, model)
        for name, number, model in zip(names, numbers, listed, strict=True)
    }


def _read_at(place: str, read: Callable[[object], Network], model: object) -> Network:
    with located(place):
        return read(model)


def _is_model_object(value: object) -> bool:
    return (
        is_instance(value, "py4j.java_gateway", "JavaObject")
        or is_instance(value, "colomoto.minibn", "BaseNetwork")
        or is_instance(value, "biodivine_aeon", "BooleanNetwork")
        or is_instance(value, "cellcollective", "CellCollectiveSBMLModel")
        or is_maboss_object(value)
    )


def _is_model(value: object) -> bool:
    """Tell a model from a rule, which is what else a dict can hold."""
    if isinstance(value, str):
        is_path = bool(os.path.splitext(value)[1]) or os.sep in value
        return bool(_MODEL_FILE.fullmatch(value)) or (is_path and os.path.isfile(value))
    return isinstance(value, os.PathLike | Mapping) or _is_model_object(value)


def read_network(source: Any, loading: Loading | None = None) -> Network:
    """Read a model. Whatever is wrong with it is a `ClassifierError` that names the cause."""
    loading = loading or Loading()
    if is_instance(source, "cellcollective", "CellCollectiveSBMLModel"):
        source = source.localfile
    if isinstance(source, str | os.PathLike):
        if not isinstance(network := _read_location(source, loading), Network):
            raise ClassifierError(f"{os.fsdecode(source)} is an ensemble; load it on its own")
        return network
    if is_maboss_object(source):
        refuse_if_too_late(replace(loading, constants=None))
        return read_maboss_object(source, loading.constants)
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


def _read_object(source: Any) -> Network:
    # Asked first, as a Java object may pass for a mapping.
    if is_instance(source, "py4j.java_gateway", "JavaObject"):
        return read_java_object(source)
    if is_instance(source, "colomoto.minibn", "MultiValuedNetwork"):
        return read_multivalued_minibn(source)
    if isinstance(source, Mapping):
        # A plain dict, a network of minibn or mpbn, or PyBoolNet's primes.
        return define([Definition("", name_of_key(key), rule) for key, rule in source.items()])
    if is_instance(source, "biodivine_aeon", "BooleanNetwork"):
        return read_aeon_network(source)
    if is_instance(source, "pandas", "DataFrame"):
        raise ClassifierError("a DataFrame is no model: give labelled samples to classify_table")
    raise ClassifierError(
        f"cannot read a model from an object of type {type(source).__name__}: give a path, a URL, "
        "a dict of rules, or a model of bioLQM, GINsim, minibn, mpbn, PyBoolNet, MaBoSS or AEON"
    )
