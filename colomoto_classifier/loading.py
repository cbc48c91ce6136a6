"""Read a model or an ensemble from a file or an object, or take one that comes with the package."""

from __future__ import annotations

import os
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Any, Literal, overload

from colomoto_classifier.arguments import Path as FilePath
from colomoto_classifier.arguments import Source
from colomoto_classifier.ensemble import Ensemble
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.builder import RulePool
from colomoto_classifier.logic.ensembles import Sketch
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt
from colomoto_classifier.model import Model
from colomoto_classifier.readers.formats.format import Constants, Loading
from colomoto_classifier.readers.joining import joined
from colomoto_classifier.readers.maboss.configs import Configs
from colomoto_classifier.readers.source import read_models, read_network, refuse_if_too_late

_EXAMPLES = Path(__file__).parent / "examples"
_Names = Literal["ids", "labels"]


@overload
def load(source: Model, *, names: _Names = ...) -> Model: ...
@overload
def load(
    source: Model | Ensemble | Source,
    *,
    names: _Names = ...,
    constants: Constants | None = ...,
    config: FilePath | Iterable[FilePath] | None = ...,
) -> Any: ...
def load(
    source: Model | Ensemble | Source,
    *,
    names: Literal["ids", "labels"] = "ids",
    constants: Literal["fixed", "free"] | None = None,
    config: FilePath | Iterable[FilePath] | None = None,
) -> Model | Ensemble:
    """Read a model, or an ensemble of alternative models.

    Parameters
    ----------
    source
        The path or URL of a file: .bnet, .mnet, .zginml, .ginml, SBML-qual, .aeon, BooleanNet,
        equations, MaBoSS, cnet or BoolSim. Or a bioLQM, GINsim, minibn, mpbn, PyBoolNet, MaBoSS
        or AEON object, or a dict of rules.

        For an ensemble: a zip archive or a folder of such files, a list of models, a dict of
        them by name, what BoNesis yields, a `maboss.Ensemble`, caspo's table of networks, or a
        partly specified model of AEON. It can list up to 100,000 models, and an archive can
        unpack to 1,000 MB.
    names
        With `"labels"`, each label that is unique becomes its component's name. Ids are still
        accepted.
    constants
        Whether a component that the file holds at its initial level is `"fixed"` there or
        `"free"`: an SBML species that is constant, or a MaBoSS node that a rate of 0 keeps there.
        By default the species is free and the node fixed, each with a warning.
    config
        MaBoSS's .cfg, or several in MaBoSS's order; `[]` for none. By default, those named after
        the model, or else the only one in its folder that fits.

    Returns
    -------
    Model or Ensemble

    Examples
    --------
    >>> load({"A": "!B", "B": "!A & signal"}).inputs
    ('signal',)
    >>> load({"both": {"out": "A & B"}, "either": {"out": "A | B"}}).names
    ('both', 'either')
    """
    if names not in ("ids", "labels"):
        raise ClassifierError(f"names must be 'ids' or 'labels', not {excerpt(names)}")
    if constants not in ("fixed", "free", None):
        raise ClassifierError(f"constants must be 'fixed' or 'free', not {excerpt(constants)}")
    by_labels, loading = names == "labels", Loading(constants, Configs(_locations(config)))
    if isinstance(source, Model | Ensemble):
        refuse_if_too_late(loading)
        return _named_by_labels(source) if by_labels else source
    read = read_models(source, loading, _network_of)
    if isinstance(read, Sketch):
        return Ensemble(read)
    if isinstance(read, Network):
        return Model(read.named_by_labels() if by_labels else read)
    return Ensemble(joined(read, by_labels, loading.pool))


def load_one(source: Model | Ensemble | Source, asker: str) -> Model:
    """Like `load`, for what cannot be asked of an ensemble."""
    model = load(source)
    if not isinstance(model, Model):
        raise ClassifierError(
            f"{asker} takes one model, not an ensemble: give one in which every rule is known, "
            "such as models[0] of a list"
        )
    return model


def _locations(config: Any) -> list[str] | None:
    if config is None:
        return None
    listed = (
        list(config) if isinstance(config, Iterable) and not isinstance(config, str) else [config]
    )
    if not all(isinstance(one, str | os.PathLike) for one in listed):
        raise ClassifierError(f"config must be a path or a list of paths, not {excerpt(config)}")
    return list(map(os.fsdecode, listed))


def _named_by_labels(loaded: Model | Ensemble) -> Model | Ensemble:
    if isinstance(loaded, Model):
        return Model(loaded._network.named_by_labels())
    models = loaded._models
    if isinstance(models, Sketch):
        return loaded
    readers = {name: partial(models.alone, number) for number, name in enumerate(models.names)}
    return Ensemble(joined(readers, True, RulePool()))


def _network_of(value: object) -> Network | None:
    if isinstance(value, Ensemble):
        raise ClassifierError("it is an ensemble; put its models in the list, as in [*one, *other]")
    return value._network if isinstance(value, Model) else None


def example(name: str) -> Model:
    """Return a model that comes with the package.

    Parameters
    ----------
    name
        `"cell_fate"`: survival, apoptosis or necrosis after TNF or FASL, by Calzone et al. (2010).

    Returns
    -------
    Model
    """
    known = sorted(path.stem for path in _EXAMPLES.glob("*.bnet"))
    if name not in known:
        raise ClassifierError(f"there is no example {name!r}; choose from {', '.join(known)}")
    return Model(read_network(_EXAMPLES / f"{name}.bnet"))
