"""Where to get a model."""

from pathlib import Path

from colomoto_classifier.arguments import Source
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.model import Model
from colomoto_classifier.readers.source import read_network

_EXAMPLES = Path(__file__).parent.parent / "examples"


def load(source: Model | Source) -> Model:
    """Read a model.

    Parameters
    ----------
    source
        The path or URL of a .bnet, .zginml, .ginml, SBML-qual or .aeon file; a bioLQM, GINsim,
        minibn, mpbn, PyBoolNet or AEON object; or a dict of rules.

    Examples
    --------
    >>> load({"A": "!B", "B": "!A & signal"}).inputs
    ('signal',)
    """
    return source if isinstance(source, Model) else Model(read_network(source))


def example(name: str) -> Model:
    """Return a model that comes with the package: `"cell_fate"`, by Calzone et al. (2010)."""
    known = sorted(path.stem for path in _EXAMPLES.glob("*.bnet"))
    if name not in known:
        raise ClassifierError(f"there is no example {name!r}; choose from {', '.join(known)}")
    return load(_EXAMPLES / f"{name}.bnet")
