"""Read a model from a file or an object, or take one that comes with the package."""

from __future__ import annotations

from pathlib import Path
from typing import Literal

from colomoto_classifier.arguments import Source
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.messages import excerpt
from colomoto_classifier.model import Model
from colomoto_classifier.readers.source import read_network, warn_if_too_late

_EXAMPLES = Path(__file__).parent.parent / "examples"


def load(
    source: Model | Source,
    *,
    names: Literal["ids", "labels"] = "ids",
    constants: Literal["fixed", "free"] | None = None,
) -> Model:
    """Read a model.

    Parameters
    ----------
    source
        The path or URL of a file: .bnet, .mnet, .zginml, .ginml, SBML-qual, .aeon, BooleanNet,
        equations, MaBoSS, cnet or BoolSim. Or a bioLQM, GINsim, minibn, mpbn, PyBoolNet, MaBoSS
        or AEON object, or a dict of rules.
    names
        With `"labels"`, each label that is unique becomes its component's name. Ids are still
        accepted.
    constants
        Whether an SBML species that is constant and has an initial level is `"fixed"` at that
        level or a `"free"` input. By default it is free, with a warning.

    Returns
    -------
    Model

    Examples
    --------
    >>> load({"A": "!B", "B": "!A & signal"}).inputs
    ('signal',)
    """
    if names not in ("ids", "labels"):
        raise ClassifierError(f"names must be 'ids' or 'labels', not {excerpt(names)}")
    if constants not in ("fixed", "free", None):
        raise ClassifierError(f"constants must be 'fixed' or 'free', not {excerpt(constants)}")
    if isinstance(source, Model):
        warn_if_too_late(constants)
        model = source
    else:
        model = Model(read_network(source, constants))
    return Model(model._network.named_by_labels()) if names == "labels" else model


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
    return load(_EXAMPLES / f"{name}.bnet")
