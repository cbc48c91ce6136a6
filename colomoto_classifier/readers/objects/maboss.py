"""The networks and simulations of pyMaBoSS and cMaBoSS, read from the text that they write."""

import re
from typing import Any

from colomoto_classifier.errors import warn
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import located
from colomoto_classifier.readers.formats.format import Constants
from colomoto_classifier.readers.formats.maboss.bnd import read_with_settings
from colomoto_classifier.readers.formats.maboss.cfg import Settings, read_cfg
from colomoto_classifier.readers.plumbing.foreign import is_instance

# cMaBoSS is compiled once for each size of network.
_COMPILED = ("cmaboss", *(f"cmaboss_{size}n" for size in (128, 256, 512, 1024, "d")))
# The rates of a mutable node are divided by this, which pyMaBoSS omits until a mutation is on.
_MUTATION_COUNT = "$nb_mutable = 1;\n"
_PARAMETER_LINE = re.compile(r"^\$.*", re.MULTILINE)
_NOT_FINITE = {"inf": "1 / 0", "-inf": "-1 / 0", "nan": "0 / 0"}
_SENSITIVE_TO_ROUNDING = re.compile(r" (?:[<>]=?|[=!]=|-) ")
_DECIMAL = re.compile(r"(?<!\w)[0-9]++\.[0-9]++")


def is_maboss_object(source: object) -> bool:
    return (
        _is_network(source) or _is_compiled(source) or is_instance(source, "maboss", "Simulation")
    )


def read_maboss_object(source: Any, constants: Constants | None = None) -> Network:
    """Read a simulation, or a network, which has no parameters."""
    if _is_network(source):
        bnd = str(source) if source else ""
        # Only pyMaBoSS tells a network's initial state.
        has_initial = is_instance(source, "maboss", "Network")
        settings = read_cfg(source.str_istate(), "the network") if has_initial else Settings("")
        settings.why_missing = "a network holds no parameters: give its simulation"
    elif _is_compiled(source):
        bnd = source.str_bnd()
        settings = read_cfg(_MUTATION_COUNT + _with_exact_parameters(source), "the simulation")
        _warn_if_rounded(bnd)
    else:
        bnd = str(source.network)
        settings = read_cfg(_MUTATION_COUNT + source.str_cfg(), "the simulation")
    with located("in the .bnd text of the MaBoSS object"):
        return read_with_settings(bnd, lambda _: settings, constants)


def _with_exact_parameters(simulation: Any) -> str:
    """Return cMaBoSS's .cfg text, but with all digits: at six, three times 1/3 is less than 1."""
    exact = (
        f"{name} = {_NOT_FINITE.get(repr(value), repr(value))};\n"
        for name, value in simulation.param.items()
        if name.startswith("$")
    )
    return "".join(exact) + _PARAMETER_LINE.sub("", simulation.str_cfg())


def _warn_if_rounded(bnd: str) -> None:
    """Warn of a number in a comparison that may have lost digits, as these cannot be had."""
    for line in bnd.splitlines():
        if _SENSITIVE_TO_ROUNDING.search(line):
            for number in _DECIMAL.findall(line):
                if len(number.replace(".", "").lstrip("0")) >= 6:
                    warn(
                        f"cMaBoSS gives the numbers in its rules with six digits, so {number} may "
                        "be rounded, which could change a comparison. Load the .bnd file instead"
                    )
                    return


def _is_network(source: object) -> bool:
    # cMaBoSS does not export the class of its networks.
    kind = type(source)
    is_compiled = kind.__module__ in _COMPILED and kind.__name__ == "cMaBoSSNetworkObject"
    return is_compiled or is_instance(source, "maboss", "Network")


def _is_compiled(source: object) -> bool:
    return is_instance(source, "maboss.cmabosssimulation", "CMaBoSSSimulation") or any(
        is_instance(source, module, "MaBoSSSim") for module in _COMPILED
    )
