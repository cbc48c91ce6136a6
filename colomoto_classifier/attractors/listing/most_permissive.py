"""Fixed points and minimal trap spaces, found by mpbn.

mpbn's iterators build a Python object for each atom of each answer, which takes far longer than
solving. So mpbn sets up the solver, and we read each answer as a few integers: its "costs", in
which every value of every bit weighs its own power of two. Nothing is optimised.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, count, islice, product
from typing import Any, TypeAlias

import mpbn
import numpy as np

from colomoto_classifier.attractors.listing.rows import CodedRows, from_bits, in_batches
from colomoto_classifier.logic.bdd import NamedBits, fold_bdd
from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.progress import report

Costs: TypeAlias = tuple[int, ...]
Fixed: TypeAlias = Mapping[Literal, int]

_BITS_IN_A_COST = 30
_MOST_IN_ONE_SEARCH = 4096
_INPUTS_LEFT_FREE = 10
_INPUTS_IN_A_SPLIT = 3

# mpbn's own `bdd` facts mean the same, but take quadratic time to ground.
_RULES = """
step(E,T,B,C) :- branch(B,N,V,C), mp_reach(E,T,N,V).
evalbdd(E,T,B,V) :- step(E,T,B,C), evalbdd(E,T,C,V).
"""
# In mpbn's programs the start is time point 0, and the attractor is the other one.
_CONDITIONS = """
holds(start,N) :- mp_state(_,0,N,1).
holds(where,N) :- mp_reach(_,T,N,1), T != 0.
"""
_COSTS = (
    "#minimize { W@P,N,V : weight(N,V,P,W), mp_reach(_,T,N,V), T != 0; 0@P : weight(_,_,P,_) }.\n"
)


class _Encoded(mpbn.MPBooleanNetwork):  # type: ignore[misc]
    """Hands mpbn each rule as a BDD; its own default is a DNF, which explodes on wide rules."""

    def __init__(self, program: str) -> None:
        super().__init__(encoding="bdd", boolfunclib="aeon")
        self._program = program

    def asp_of_bn(self, encoding: object = None) -> str:
        return self._program


class MostPermissive:
    """A complete Boolean network under internal names, so users' text never reaches clingo."""

    def __init__(self, network: Network, start: Literal = TRUE, where: Literal = TRUE) -> None:
        """For trap spaces, `where` may read only inputs: all that they contain must satisfy it."""
        self._network, self._has_conditions = network, (start, where) != (TRUE, TRUE)
        rules = network.boolean_rules()
        self._names = {bit: NamedBits.name(bit) for bit in rules}
        facts: list[str] = []
        for done, (bit, rule) in enumerate(rules.items()):
            report("encoding the rules", done, len(rules))
            facts += self._rule_facts(self._names[bit], rule)
        # mpbn takes one partial state. This one's node is in no rule, so all others are left open.
        self._start = None if start == TRUE else {"started": 1}
        if self._start:
            is_start = network.circuit.all_of([start, *network.admissible()])
            facts += [
                'node("started")',
                'constant("started",1)',
                *self._required("start", is_start),
            ]
        if where != TRUE:
            facts += self._required("where", where)
        program = (
            _RULES + _CONDITIONS * self._has_conditions + "".join(f"{fact}.\n" for fact in facts)
        )
        self._counter = _Encoded(program)
        self._lister = _Encoded(program + _COSTS + "".join(self._weights()))

    def count_fixed_points(self, limit: int) -> int:
        report("counting steady states")
        control = self._fixed_points(self._counter, limit)
        control.solve()
        return int(control.statistics["summary"]["models"]["enumerated"])

    def fixed_points(self) -> Iterator[Costs]:
        yield from _answers(self._fixed_points(self._lister))

    def trap_spaces(self, fixed: Fixed) -> Iterator[Costs]:
        """Yield the minimal trap spaces that have these bits fixed."""
        inputs = [self._network.bits[position] for position in self._network.inputs()]
        no_part_is_empty = fixed.keys() <= set(chain.from_iterable(inputs))
        no_part_is_empty &= not self._has_conditions
        free = [bits for bits in inputs if fixed.keys().isdisjoint(bits)]
        return self._in_parts(fixed, free, no_part_is_empty)

    def batches(self, answers: Iterable[Costs]) -> Iterator[CodedRows]:
        return map(self._decode, in_batches(answers, len(self._names)))

    def _fixed_points(self, encoded: _Encoded, limit: int = 0) -> Any:
        control = encoded._fixedpoints(self._start, limit=limit)
        if self._start:
            # Many starts can reach one fixed point, which must still come only once.
            control.configuration.solve.project = "show"
        return control

    def _required(self, condition: str, function: Literal) -> Iterator[str]:
        circuit = self._network.circuit

        def atom(literal: Literal) -> str:
            node = abs(literal)
            name = f'"{self._names[node]}"' if node in self._names else node
            return f"{'not ' * (literal < 0)}holds({condition},{name})"

        yield atom(TRUE)
        for node in circuit.cone([function]):
            if operands := circuit.operands[node]:
                yield f"{atom(node)} :- {', '.join(map(atom, operands))}"
        yield f":- {atom(-function)}"

    def _in_parts(
        self, fixed: Fixed, inputs: Sequence[Sequence[Literal]], no_part_is_empty: bool
    ) -> Iterator[Costs]:
        # The solver keeps a clause for each answer and slows down with them. So a long list is
        # searched in parts, by the levels of some inputs, which every minimal trap space fixes.
        control = self._lister._trapspaces(
            self._start, {self._names[b]: v for b, v in fixed.items()}
        )
        # Minimal in the shown atoms alone: the others follow from them, and lengthen the clauses.
        control.configuration.solver[0].dom_mod = "false,show"
        answers = _answers(control)
        seen = set()
        for answer in islice(answers, _MOST_IN_ONE_SEARCH if inputs else None):
            seen.add(answer)
            yield answer
        if not inputs or next(answers, None) is None:
            return
        del answers, control
        split = _INPUTS_IN_A_SPLIT
        if no_part_is_empty:
            split = max(split, len(inputs) - _INPUTS_LEFT_FREE)
        for settings in product(*map(_settings, inputs[:split])):
            part = dict(chain(fixed.items(), *settings))
            for answer in self._in_parts(part, inputs[split:], no_part_is_empty):
                if answer not in seen:
                    yield answer

    def _rule_facts(self, name: str, rule: Literal) -> list[str]:
        bits, facts = NamedBits.under(self._network.circuit, rule), [f'node("{name}")']
        bdd, numbers = bits.bdd(rule), count(2)
        root = bdd.node_count() - 1

        def branch(bit: Literal, low: str, high: str) -> str:
            term = f'"{name}"' if (number := next(numbers)) == root else f"{name}({number})"
            facts.append(f'branch({term},"{self._names[bit]}",-1,{low})')
            facts.append(f'branch({term},"{self._names[bit]}",1,{high})')
            return term

        if (value := fold_bdd(bdd, bits.order, "-1", "1", branch)) in ("-1", "1"):
            facts.append(f'constant("{name}",{value})')
        return facts

    def _weights(self) -> Iterator[str]:
        for place, (value, name) in enumerate(product((1, -1), self._names.values())):
            cost, power = divmod(place, _BITS_IN_A_COST)
            yield f'weight("{name}",{value},{-cost},{1 << power}).\n'

    def _decode(self, answers: Sequence[Costs]) -> CodedRows:
        costs = np.array(answers, "<u4")[:, :, None].view(np.uint8)
        places = np.unpackbits(costs, axis=2, count=_BITS_IN_A_COST, bitorder="little")
        places, bits = places.reshape(len(answers), -1), len(self._names)
        return from_bits(self._network.components, places[:, :bits], places[:, bits : 2 * bits])


def _answers(control: Any) -> Iterator[Costs]:
    # Every answer is within this bound; without one, clingo prints a warning.
    control.configuration.solve.opt_mode = f"enum,{1 << _BITS_IN_A_COST}"
    with control.solve(yield_=True) as models:
        for model in models:
            yield tuple(model.cost)


def _settings(bits: Sequence[Literal]) -> list[list[tuple[Literal, int]]]:
    """Return the values of a component's bits at each of its levels."""
    return [[(bit, int(k < level)) for k, bit in enumerate(bits)] for level in range(len(bits) + 1)]
