"""The networks and simulations of pyMaBoSS and cMaBoSS, read from the text that they write."""

from typing import Any

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import located
from colomoto_classifier.readers.formats.maboss.bnd import read_bnd
from colomoto_classifier.readers.plumbing.foreign import is_instance

# cMaBoSS is compiled once for each size of network.
_COMPILED = ("cmaboss", *(f"cmaboss_{size}n" for size in (128, 256, 512, 1024, "d")))
# The rates of a mutable node are divided by this, which pyMaBoSS omits until a mutation is on.
_MUTATION_COUNT = "$nb_mutable = 1;\n"


def is_maboss_object(source: object) -> bool:
    return (
        _is_network(source) or _is_compiled(source) or is_instance(source, "maboss", "Simulation")
    )


def read_maboss_object(source: Any) -> Network:
    with located("in the .bnd text of the MaBoSS object"):
        if _is_network(source):
            return read_bnd(str(source) if source else "", _no_parameters, "")
        bnd = source.str_bnd() if _is_compiled(source) else str(source.network)
        return read_bnd(bnd, lambda: _MUTATION_COUNT + source.str_cfg(), "the simulation")


def _is_network(source: object) -> bool:
    # cMaBoSS does not export the class of its networks.
    kind = type(source)
    is_compiled = kind.__module__ in _COMPILED and kind.__name__ == "cMaBoSSNetworkObject"
    return is_compiled or is_instance(source, "maboss", "Network")


def _is_compiled(source: object) -> bool:
    return is_instance(source, "maboss.cmabosssimulation", "CMaBoSSSimulation") or any(
        is_instance(source, module, "MaBoSSSim") for module in _COMPILED
    )


def _no_parameters() -> str:
    raise ClassifierError("a network holds no parameters: give its simulation")
