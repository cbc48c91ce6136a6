"""What one candidate shows where the treatments leave it open: its minimal trap spaces, by SAT.

The treatments are further inputs, so that one solver serves all experiments.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, lru_cache, partial
from itertools import chain

from colomoto_classifier.attractors.reach import reaches
from colomoto_classifier.attractors.small import SmallNetworks, cube_of
from colomoto_classifier.attractors.trap_spaces.constraint import TrapSpaces
from colomoto_classifier.designs.patterns import Shown
from colomoto_classifier.designs.treatments import Experiment
from colomoto_classifier.designs.trial import Trial
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import (
    MOST_ATTRACTORS_OF_A_WELL,
    MOST_PATTERNS_OF_A_WELL,
    MOST_START_STATES_FOLLOWED,
)
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.components import Component, Components
from colomoto_classifier.logic.cubes import Cube, levels_in
from colomoto_classifier.logic.masks import evaluated, mask_of
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.messages import listing, option

_MOST_REMEMBERED = 1 << 16


class TreatedSolver:
    def __init__(self, trial: Trial) -> None:
        self._trial, network = trial, trial.request.network.copy()
        self._read = network.read_by(chain(*trial.marker_bits))
        self._switches = [network.circuit.variable() for _ in trial.treatments]
        switches = (Component(f"treatment {number}") for number in range(len(trial.treatments)))
        self._space = replace(
            network,
            components=Components([*network.components, *switches]),
            bits=(*network.bits, *zip(self._switches)),
        )
        self._small, self._start_states = SmallNetworks(self._space), cache(self._states_of)
        self._patterns = lru_cache(_MOST_REMEMBERED)(self._patterns_in)

    def shown(
        self, network: Network, start: Literal, experiments: Sequence[Experiment]
    ) -> list[Shown]:
        rules = [self._held(position, rule) for position, rule in enumerate(network.targets)]
        treated = replace(self._space, targets=(*rules, *zip(self._switches)))
        found = self._listed(treated, start, experiments) or self._projected(
            treated, start, experiments
        )
        canonical = self._trial.fields.canonical
        return [canonical(chain.from_iterable(map(self._patterns, cubes))) for cubes in found]

    def _held(self, position: int, untreated: Sequence[Literal]) -> tuple[Literal, ...]:
        bits = [FALSE] * len(untreated) if self._trial.is_stimulated(position) else untreated
        for number, hold in self._trial.holds.get(position, {}).items():
            levels = [TRUE if k < hold.level else FALSE for k in range(len(bits))]
            bits = list(
                map(partial(self._space.circuit.if_else, self._switches[number]), levels, bits)
            )
        return tuple(bits)

    def _treated_start(self, start: Literal) -> Literal:
        """The start speaks of the levels that the components would have had, untreated."""
        space, circuit = self._space, self._space.circuit
        for position in self._trial.holds:
            bits = space.bits[position]
            untreated = [circuit.variable() for _ in bits]
            is_start = [start, *space.admissible([position])]
            is_start = circuit.substitute(is_start, dict(zip(bits, untreated, strict=True)))
            start = circuit.all_of(
                [*is_start, *map(circuit.equal, bits, self._held(position, untreated))]
            )
        return start

    def _listed(
        self, treated: Network, start: Literal, experiments: Sequence[Experiment]
    ) -> list[list[Cube]] | None:
        """List the attractors of each experiment, if they and the start states are few."""
        small, states = self._small, [] if start == TRUE else self._start_states(start)
        if states is None or (clauses := small.clauses(treated)) is None:
            return None
        given = {
            switch: mask_of(k for k, experiment in enumerate(experiments) if number in experiment)
            for number, switch in enumerate(self._switches)
        }
        bounds = [small.widened(clauses, self._at(one, given, len(experiments))) for one in states]
        if start == TRUE:
            bounds = [given | {-switch: ~mask for switch, mask in given.items()}]
        solver, found = small.solver(clauses), []
        for number in range(len(experiments)):
            cubes = []
            for allowed in bounds:
                barred = [value for value, mask in allowed.items() if not mask >> number & 1]
                if (some := small.minimal(solver, barred, MOST_ATTRACTORS_OF_A_WELL)) is None:
                    return None
                cubes += [tuple(map(cube.__getitem__, self._read)) for cube in some]
            found.append(cubes)
        return found

    def _states_of(self, start: Literal) -> list[set[Literal]] | None:
        """Return the start states, each as the bits that are on, unless they are many."""
        network, solver = self._trial.request.network, Solver()
        encoding = Encoding(solver, self._space.circuit)
        encoding.require([start, *self._space.admissible()])
        kept = (own for p, own in enumerate(network.bits) if not self._trial.is_stimulated(p))
        bits = list(chain.from_iterable(kept))
        literals, states = (
            dict(zip(bits, encoding.literals(bits), strict=True)),
            list[set[Literal]](),
        )
        while solver.solve():
            if len(states) == MOST_START_STATES_FOLLOWED:
                return None
            holding = solver.true_literals()
            states.append({bit for bit, literal in literals.items() if literal in holding})
            solver.add([-TRUE, *(-x if x in holding else x for x in literals.values())])
        return states

    def _at(self, state: set[Literal], given: dict[Literal, int], count: int) -> dict[Literal, int]:
        """Return for each value of a bit the experiments that start a cell with it."""
        every, network = (1 << count) - 1, self._trial.request.network
        starts = [
            bit
            for position, own in enumerate(network.bits)
            for bit in self._held(position, [TRUE if bit in state else FALSE for bit in own])
        ]
        masks = evaluated(self._space.circuit, starts, given.__getitem__, count)
        is_on = dict(zip(chain(*network.bits), masks, strict=True)) | given
        return is_on | {-bit: every ^ mask for bit, mask in is_on.items()}

    def _projected(
        self, treated: Network, start: Literal, experiments: Sequence[Experiment]
    ) -> list[list[Cube]]:
        """Find only the attractors that show something new, however many there are."""
        start = start if start == TRUE else self._treated_start(start)
        treated, bits = treated.copy(), [treated.bits[position] for position in self._read]
        spaces, solver = TrapSpaces(treated, [treated]), Solver()
        reached = [] if start == TRUE else [reaches(treated, start, spaces.can)]
        values = [spaces.can(value) for bit in chain(*bits) for value in (-bit, bit)]
        encoding = Encoding(solver, treated.circuit)
        encoding.require([*spaces.choices(), *reached], spaces.lazy)
        allows, given, found = encoding.literals(values), encoding.literals(self._switches), []
        for experiment in experiments:
            asked, cubes = solver.variable(), list[Cube]()
            assumed = [x if number in experiment else -x for number, x in enumerate(given)]
            while solver.solve([*assumed, asked]):
                if len(cubes) == MOST_PATTERNS_OF_A_WELL:
                    raise self._too_many_patterns()
                holding = solver.true_literals()
                cubes.append(cube_of(bits, map(holding.__contains__, allows)))
                solver.add([-asked, *(x for x in allows if x not in holding)])
            solver.add([-asked])
            found.append(cubes)
        return found

    def _too_many_patterns(self) -> ClassifierError:
        free = [self._space.components.display_names[p] for p in self._trial.free_inputs]
        inputs = f"; set the inputs {listing(free)} there or as treatments" * bool(free)
        return ClassifierError(
            f"a candidate shows over {MOST_PATTERNS_OF_A_WELL:,} different attractors in one well, "
            f"too many to compare. Name fewer markers in {option('include')}, or give a "
            f"{option('start')}{inputs}"
        )

    def _patterns_in(self, levels_read: Cube) -> list[int]:
        """Return what the markers show where the components that they read have these levels."""
        trial, network = self._trial, self._space
        circuit, fields = network.circuit, trial.fields
        own = {p: marker for marker, p in enumerate(trial.positions) if p < trial.request.own_count}
        assays = [m for m, position in enumerate(trial.positions) if position not in own]
        bits = tuple(bit for marker in assays for bit in trial.marker_bits[marker])
        # Markers that read the same component vary together, so its levels are taken one by one.
        cases = {(bits, 0)}
        for position, levels in zip(self._read, levels_read, strict=True):
            own_bits = network.bits[position]
            shift = fields.shifts[own[position]] if position in own else None
            longer: dict[tuple[tuple[Literal, ...], int], int] = {}
            for level in levels_in(levels):
                at_level = {bit: TRUE if k < level else FALSE for k, bit in enumerate(own_bits)}
                for functions, cube in cases:
                    key = tuple(circuit.substitute(functions, at_level)) if assays else (), cube
                    longer[key] = longer.get(key, 0) | (0 if shift is None else 1 << level << shift)
            cases = {(functions, cube | more) for (functions, cube), more in longer.items()}
        cubes = []
        for functions, cube in cases:
            values = iter(functions)
            for marker in assays:
                level = sum(next(values) == TRUE for _ in trial.marker_bits[marker])
                cube |= 1 << level << fields.shifts[marker]
            cubes.append(cube)
        return cubes
