"""The asynchronous attractors of any network, computed by AEON on its whole state graph."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain

import biodivine_aeon as aeon

from colomoto_classifier.attractors.asynchronous.reach import reached_states
from colomoto_classifier.attractors.asynchronous.saturation import StateGraph
from colomoto_classifier.attractors.protocol import Identity
from colomoto_classifier.attractors.reduction import reduced_mutants
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.limits import MOST_NAMES_IN_AEON_RULES
from colomoto_classifier.logic.bdd import NamedBits
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal
from colomoto_classifier.logic.cubes import is_number


class Bundles:
    """The terminal strongly connected components, without listing them.

    AEON returns coloured sets of states, here called bundles: each holds at most one attractor for
    each setting of the inputs. So the inputs and the number of a bundle choose an attractor.
    """

    lazy = None

    def __init__(self, request: Request) -> None:
        network, mutated = request.network, request.mutated()
        self._network, self._circuit = network, network.circuit
        inputs = sorted(set.intersection(*(set(mutant.inputs()) for mutant in mutated)))
        self._inputs = [bit for position in inputs for bit in network.bits[position]]
        self._bits = NamedBits(network.circuit, chain.from_iterable(network.bits))
        self._variables = self._bits.variables
        self._moving = set(self._bits.order).difference(self._inputs)
        self._mutants = range(len(mutated))
        self._bundles: list[tuple[int, aeon.Bdd]] = []
        for number, reduced in enumerate(reduced_mutants(request)):
            rules = mutated[number].boolean_rules() if request.start == TRUE else reduced.rules
            rules = rules | {bit: reduced.rules[bit] for bit in self._inputs}
            wanted = self._bits.bdd(
                self._circuit.all_of([reached_states(reduced), *network.admissible()])
            )
            self._bundles += [(number, states.l_and(wanted)) for states in self._found(rules)]

    def _found(self, rules: Mapping[Literal, Literal]) -> Iterator[aeon.Bdd]:
        """Yield the bundles of one network."""
        circuit = self._circuit
        # AEON takes a rule only as a tree, which repeats each shared gate.
        sizes: list[int] = circuit.translate([*rules.values()], lambda _: 1, sum, lambda size: size)
        if sum(sizes) > MOST_NAMES_IN_AEON_RULES:
            graph = StateGraph(circuit, {bit: circuit.xor(bit, rules[bit]) for bit in rules})
            for states in graph.attractors(self._inputs):
                yield self._bits.bdd(graph.bits.literal(states))
            return
        by_aeon = _graph(circuit, rules, self._inputs)
        context = by_aeon.symbolic_context()
        for attractor in aeon.Attractors.attractors(by_aeon):
            states = attractor.to_bdd().r_exists(context.functions_bdd_variables_list())
            yield self._variables.transfer_from(states, context.bdd_variable_set())

    def choices(self) -> list[Literal]:
        return self._by_mutant([self._settings(states) for _, states in self._bundles])

    def inside(self) -> Literal:
        return self._circuit.any_of(self.states(identified=True))

    def states(self, identified: bool) -> list[Literal]:
        if identified:
            return self._by_mutant([states for _, states in self._bundles])
        unions = [self._variables.mk_false() for _ in self._mutants]
        for mutant, states in self._bundles:
            unions[mutant] = unions[mutant].l_or(states)
        return list(map(self._bits.literal, unions))

    def can(self, function: Literal) -> Literal:
        bdd = self._bits.bdd(function)
        settings = [self._settings(states.l_and(bdd)) for _, states in self._bundles]
        return self._circuit.any_of(self._by_mutant(settings))

    def identity(self) -> Identity:
        """Return the inputs and the first bundle with the attractor, as mutants may share it."""
        circuit, is_first = self._circuit, [list[Literal]() for _ in self._bundles]
        for number, (mutant, states) in enumerate(self._bundles):
            unseen = self._chosen[number]
            for earlier, (other_mutant, other) in enumerate(self._bundles[:number]):
                if other_mutant != mutant and not states.l_and(other).is_false():
                    differ = self._bits.literal(self._settings(states.l_xor(other)))
                    is_first[earlier].append(circuit.all_of([unseen, -differ]))
                    unseen = circuit.all_of([unseen, differ])
            is_first[number].append(unseen)
        digits = (
            circuit.any_of(
                x for number, some in enumerate(is_first) if number >> k & 1 for x in some
            )
            for k in range(len(self._digits))
        )
        return Identity((*self._inputs, *digits))

    def count(self, condition: Literal) -> int:
        circuit = self._circuit
        counted = circuit.all_of([condition, circuit.any_of(self.choices())])
        return NamedBits(circuit, [*self._digits, *self._inputs]).bdd(counted).cardinality()

    @cached_property
    def _digits(self) -> list[Literal]:
        return [self._circuit.variable() for _ in range((len(self._bundles) - 1).bit_length())]

    @cached_property
    def _chosen(self) -> list[Literal]:
        return [is_number(self._circuit, self._digits, n) for n in range(len(self._bundles))]

    def _by_mutant(self, by_bundle: Sequence[aeon.Bdd]) -> list[Literal]:
        parts = [list[Literal]() for _ in self._mutants]
        for (mutant, _), chosen, bdd in zip(self._bundles, self._chosen, by_bundle, strict=True):
            parts[mutant].append(self._circuit.all_of([chosen, self._bits.literal(bdd)]))
        return list(map(self._circuit.any_of, parts))

    def _settings(self, states: aeon.Bdd) -> aeon.Bdd:
        return self._bits.for_some(states, self._moving)


def _graph(
    circuit: Circuit,
    rules: Mapping[Literal, Literal],
    inputs: Collection[Literal],
) -> aeon.AsynchronousGraph:
    """Return AEON's graph. A free input has no rule there, which makes it a parameter."""
    texts = circuit.translate(list(rules.values()), NamedBits.name, _conjunction, "!{}".format)
    regulations: list[aeon.NamedRegulation | str] = []
    functions: list[str | None] = []
    for (bit, rule), text in zip(rules.items(), texts, strict=True):
        if bit in inputs:
            functions.append({FALSE: "false", TRUE: "true"}.get(rule))
        else:
            functions.append(text)
            regulations += [
                f"{NamedBits.name(source)} -?? {NamedBits.name(bit)}"
                for source in circuit.support([rule])
            ]
    aeon_network = aeon.BooleanNetwork(
        list(map(NamedBits.name, rules)), regulations, None, functions
    )
    return aeon.AsynchronousGraph(aeon_network)


def _conjunction(operands: list[str]) -> str:
    # Halved, because AEON's parser recurses once for each operand of a flat chain.
    if len(operands) < 2:
        return operands[0] if operands else "true"
    half = len(operands) // 2
    return f"({_conjunction(operands[:half])} & {_conjunction(operands[half:])})"
