"""The task behind `Classifier.forcing`: does every attractor under a clamp have its phenotype?

A clamped component is an input held at one level. So the members become inputs, once, and each
pattern is a few assumptions to one solver.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import compress, zip_longest
from typing import NamedTuple

from colomoto_classifier.attractors.finder import Finder, cube_in
from colomoto_classifier.attractors.observing.readings import readings_for
from colomoto_classifier.attractors.phenotypes import Code, Phenotype, Phenotypes
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.attractors.trap_spaces.constraint import TrapSpaces
from colomoto_classifier.logic.circuit import FALSE, Literal
from colomoto_classifier.logic.components import Levels
from colomoto_classifier.logic.cubes import Cube, levels_in
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.progress import report
from colomoto_classifier.logic.space import threshold


class Escape(NamedTuple):
    """A minimal trap space of the clamped model that shows another phenotype."""

    attractor: Cube
    phenotype: Phenotype
    mutant: str


def escapes(
    request: Request, positions: Sequence[int], clamps: Sequence[tuple[Levels, Code]]
) -> Iterator[list[Escape | None]]:
    """Yield, for each clamp of the members with the phenotype it is to force, what escapes it."""
    network, circuit = request.network, request.network.circuit
    spaces = TrapSpaces(network, [_as_inputs(one, positions) for one in request.mutated()])
    phenotypes = readings_for(request, spaces).phenotypes()
    finder = Finder(network, spaces, [spaces.inside(), on_inputs(request), *network.admissible()])
    solver, encoding, taken = finder.solver, finder.encoding, finder.levels()
    code = encoding.literals(phenotypes.literals)
    found: list[Escape | None] = []
    for levels, wanted in clamps:
        report("clamping patterns", len(found), len(clamps))
        # Under range readings, only a model that can be 'mixed' has a last digit for it.
        digits = zip_longest(phenotypes.literals, wanted)
        has = circuit.all_of((x or FALSE) if value else -(x or FALSE) for x, value in digits)
        clamped = [network.between(p, k, k) for p, k in zip(positions, levels, strict=True)]
        if not solver.solve(encoding.literals([-has, *clamped])):
            found.append(None)
            continue
        holding = solver.true_literals()
        holds = holding.__contains__
        found.append(
            Escape(
                cube_in(holding, taken),
                _name(phenotypes, tuple(int(holds(literal)) for literal in code)),
                next(compress(request.mutants, map(holds, finder.choices))),
            )
        )
    yield found


def on_inputs(request: Request) -> Literal:
    """Return 'the inputs are set so that `where` can hold'.

    An experimenter can set only inputs. A condition on other components would hide the
    attractors that escape the clamp.
    """
    network, circuit = request.network, request.network.circuit
    inputs = settable(request)
    others = [position for position in network.read_by([request.where]) if position not in inputs]
    replacements = {
        bit: circuit.variable() for position in others for bit in network.bits[position]
    }
    for variable, (position, readings) in request.range_tests.items():
        if position in inputs:
            ranges = [request.components[position].ranges[k] for k in levels_in(readings)]
            fixed = sum(levels for levels in ranges if levels.bit_count() == 1)
            replacements[variable] = network.takes(position, fixed)
        else:
            replacements[variable] = circuit.variable()
    return circuit.all_of(
        circuit.substitute([request.where, *network.admissible(others)], replacements)
    )


def settable(request: Request) -> set[int]:
    """Return the inputs that no mutant gives a rule."""
    ruled = {name for mutant in request.mutants.values() for name in mutant.rules}
    return {p for p in request.network.inputs() if request.components.names[p] not in ruled}


def _as_inputs(network: Network, positions: Collection[int]) -> Network:
    targets = list(network.targets)
    for position in positions:
        bits = network.bits[position]
        targets[position] = tuple(threshold(network.circuit, bits, k + 1) for k in range(len(bits)))
    return replace(network, targets=tuple(targets))


def _name(phenotypes: Phenotypes, code: Code) -> Phenotype:
    """Named phenotypes that exclude each other in the model may overlap under a clamp."""
    names: Mapping[Code, Phenotype] = phenotypes.names
    if not names or code in names:
        return phenotypes.name(code)
    parts = (name for own, name in names.items() if any(map(min, own, code)))
    return " and ".join(map(str, parts))
