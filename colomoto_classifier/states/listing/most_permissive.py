"""Fixed points and minimal trap spaces, listed by mpbn."""

from collections.abc import Iterable, Mapping
from typing import Any

import mpbn
from mpbn.boolfunclib.aeon_impl import asp_of_bdd

from colomoto_classifier.logic.bdd import rule_to_bdd
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.progress import report
from colomoto_classifier.states.cubes import Cube, every_level, with_bit


class _Encoded(mpbn.MPBooleanNetwork):  # type: ignore[misc]
    """Hands mpbn each rule as a BDD; its own default is a DNF, which explodes on wide rules."""

    facts = ""

    def asp_of_bn(self, encoding: object = None) -> str:
        return self.facts


class MostPermissive:
    """A complete Boolean network under internal names, so users' text never reaches clingo."""

    def __init__(self, network: Network) -> None:
        self._network = network
        rules = network.boolean_rules()
        self._names = {bit: f"x{bit}" for bit in rules}
        facts = []
        for bit, rule in rules.items():
            name = self._names[bit]
            facts += [
                f'node("{name}")',
                *asp_of_bdd(name, rule_to_bdd(network.circuit, rule, self._names)),
            ]
        self._mpbn = _Encoded(
            dict.fromkeys(self._names.values(), 0), encoding="bdd", boolfunclib="aeon"
        )
        self._mpbn.facts = "".join(f"{fact}.\n" for fact in facts)

    def count_fixed_points(self, limit: int) -> int:
        report("counting steady states")
        return int(self._mpbn.count_fixedpoints(limit=limit))

    def fixed_points(self, count: int) -> list[Cube]:
        return self._cubes(self._mpbn.fixedpoints(limit=count), "listing steady states", count)

    def count_trap_spaces(self, limit: int, fixed: Mapping[Literal, int]) -> int:
        report("counting attractors")
        return int(self._mpbn.count_attractors(constraints=self._named(fixed), limit=limit))

    def trap_spaces(self, count: int, fixed: Mapping[Literal, int]) -> list[Cube]:
        found = self._mpbn.attractors(constraints=self._named(fixed), limit=count)
        return self._cubes(found, "listing attractors", count)

    def _named(self, fixed: Mapping[Literal, int]) -> dict[str, int]:
        return {self._names[bit]: value for bit, value in fixed.items()}

    def _cubes(self, states: Iterable[Mapping[str, Any]], stage: str, count: int) -> list[Cube]:
        free = list(map(every_level, self._network.components))
        bits = [
            (self._names[bit], position, threshold)
            for position, component_bits in enumerate(self._network.bits)
            for threshold, bit in enumerate(component_bits, 1)
        ]
        cubes: list[Cube] = []
        for state in states:
            report(stage, len(cubes), count)
            cube = free.copy()
            for name, position, threshold in bits:
                if state[name] != "*":
                    cube[position] = with_bit(cube[position], threshold, state[name])
            cubes.append(tuple(cube))
        return cubes
