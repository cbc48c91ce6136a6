"""The networks and simulations of pyMaBoSS and cMaBoSS, read from the text that they write."""

import os
import re
from collections.abc import Callable, Set
from dataclasses import replace
from functools import cache, partial
from typing import Any

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import located
from colomoto_classifier.readers.files import Files, read_bytes
from colomoto_classifier.readers.foreign import is_instance
from colomoto_classifier.readers.formats.bnd import read_bnd
from colomoto_classifier.readers.formats.detection import read_content
from colomoto_classifier.readers.formats.format import Constants, Loading
from colomoto_classifier.readers.maboss.cfg import Settings, read_cfg
from colomoto_classifier.readers.maboss.configs import Configs, refuse_misfit

_SIMULATION = "the simulation's settings"
_LEVELS = {"OFF": 0, "ON": 1}
# cMaBoSS keeps no other trace of `mutate`.
_MUTATED_NODE = re.compile(r"node (\w+) \{\s*logic = ([01]);\s*\}")
_INTERNAL_LINE = re.compile(r"^.*\.is_internal = .*", re.MULTILINE)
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
        istates = source.str_istate() if is_instance(source, "maboss", "Network") else ""
        settings = replace(read_cfg({"the network": istates}), files=())
    elif _is_compiled(source):
        bnd = source.str_bnd()
        settings = read_cfg({_SIMULATION: _MUTATION_COUNT + _with_exact_parameters(source)})
        _refuse_if_rounded(bnd)
    else:
        bnd = str(source.network)
        settings = read_cfg({_SIMULATION: _MUTATION_COUNT + source.str_cfg()})

    def settings_for(nodes: Set[str], parameters: list[str]) -> Settings:
        refuse_misfit(settings, nodes, parameters if settings.files else ())
        return settings

    with located("in the .bnd text of the MaBoSS object"):
        network = read_bnd(bnd, settings_for, constants)
    if not _is_compiled(source) or constants == "free":
        return network
    return network.fixed_at({name: int(level) for name, level in _MUTATED_NODE.findall(bnd)})


def ensemble_readers(ensemble: Any, constants: Constants | None) -> list[Callable[[], Network]]:
    """Return what reads each of a `maboss.Ensemble`'s files, with its settings and mutations."""

    @cache
    def configs(individual: str | None) -> Configs:
        # pyMaBoSS takes even a .bnet's header for a node, and says of each if it is internal.
        text = _INTERNAL_LINE.sub("", ensemble.str_cfg(individual))
        return Configs([_SIMULATION], Files({_SIMULATION: text.encode}))

    def read(path: str) -> Network:
        name, data = os.path.basename(path), read_bytes(path)
        if path in ensemble.individual_cfgs:
            own = Configs([ensemble.individual_cfgs[path]])
        else:
            own = configs(name if name in ensemble.individual_istates else None)
        mutations = {**ensemble.mutations, **ensemble.individual_mutations.get(name, {})}
        with located(path):
            network = read_content(data, path, Loading(constants, own))
            return network.fixed_at(
                {n: _LEVELS[to] for n, to in mutations.items() if to in _LEVELS}
            )

    return [partial(read, path) for path in ensemble.models_files]


def _with_exact_parameters(simulation: Any) -> str:
    """Return cMaBoSS's .cfg text, but with all digits: at six, three times 1/3 is less than 1."""
    exact = (
        f"{name} = {_NOT_FINITE.get(repr(value), repr(value))};\n"
        for name, value in simulation.param.items()
        if name.startswith("$")
    )
    return "".join(exact) + _PARAMETER_LINE.sub("", simulation.str_cfg())


def _refuse_if_rounded(bnd: str) -> None:
    """Refuse a number in a comparison that may have lost digits, as these cannot be had."""
    for line in filter(_SENSITIVE_TO_ROUNDING.search, bnd.splitlines()):
        for number in _DECIMAL.findall(line):
            if len(number.replace(".", "").lstrip("0")) >= 6:
                raise ClassifierError(
                    f"cMaBoSS gives the numbers in its rules with six digits, so {number} may "
                    "be rounded, which could change a comparison. Load the .bnd file instead"
                )


def _is_network(source: object) -> bool:
    # cMaBoSS does not export the class of its networks.
    kind = type(source)
    is_compiled = kind.__module__ in _COMPILED and kind.__name__ == "cMaBoSSNetworkObject"
    return is_compiled or is_instance(source, "maboss", "Network")


def _is_compiled(source: object) -> bool:
    return is_instance(source, "maboss.cmabosssimulation", "CMaBoSSSimulation") or any(
        is_instance(source, module, "MaBoSSSim") for module in _COMPILED
    )
