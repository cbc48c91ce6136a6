"""The unknown functions of a partly specified model, and what its regulations require of them."""

import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import (
    MAX_REGULATOR_CONTEXTS,
    MAX_UNKNOWN_ARGUMENTS,
    MOST_CHARACTERS_FOR_AEON,
    MOST_ROWS_FOR_AEON,
)
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal
from colomoto_classifier.logic.cubes import is_number
from colomoto_classifier.logic.ensembles import Sketch
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.messages import excerpt, located


class Regulation(NamedTuple):
    source: str
    sign: str
    """As in AEON's arrows: `>` activates, `|` inhibits, and `?` may do either."""
    is_observable: bool
    """Whether it must make a difference to its target in some state."""


class Unknowns:
    """Gives each unknown function a truth table of new variables in the builder's circuit."""

    def __init__(self, builder: NetworkBuilder) -> None:
        self._builder, self._circuit = builder, builder.circuit
        self._tables: dict[str, tuple[Literal, ...]] = {}

    def call(self, name: str, arguments: Sequence[Literal]) -> Literal:
        """Return the value of the function of this name on these arguments."""
        circuit = self._circuit
        if len(arguments) > MAX_UNKNOWN_ARGUMENTS:
            raise ClassifierError(
                f"an unknown function has {len(arguments)} arguments, and the limit is "
                f"{MAX_UNKNOWN_ARGUMENTS}: give a part of the rule, as in 'a & f(b, c)'"
            )
        if name not in self._tables:
            self._tables[name] = tuple(circuit.variable() for _ in range(1 << len(arguments)))
        if len(self._tables[name]) != 1 << len(arguments):
            raise ClassifierError(f"{excerpt(name)} is used with different numbers of arguments")
        return circuit.any_of(
            circuit.all_of([is_number(circuit, arguments, number), row])
            for number, row in enumerate(self._tables[name])
        )

    def leave_open(self, name: str, regulations: Iterable[Regulation]) -> None:
        """Let a component's rule be any function of its regulators."""
        sources = sorted({regulation.source for regulation in regulations})
        arguments = [self._builder.at_least(source, 1) for source in sources]
        with located(f"{name} has no rule"):
            self._builder.set_rule(name, [self.call(_rule_of(name), arguments)])

    def build(
        self, regulations: Mapping[str, Sequence[Regulation]], rules: Mapping[str, str]
    ) -> Network:
        """Return a `Sketch` if there is an unknown function. Both arguments are by target."""
        network = self._builder.build()
        if not self._tables:
            return network
        circuit, names = self._circuit, network.components.names
        components = {bit: name for (bit,), name in zip(network.bits, names, strict=True)}
        encoding, allowed = Encoding(Solver(), circuit), []
        for name, (rule,) in zip(names, network.targets, strict=True):
            # A rule that is fully given is read as written, as in any other model.
            if components.keys() >= set(support := circuit.support([rule])):
                allowed.append(TRUE)
                continue
            with located(f"rule of {name}"):
                read = [bit for bit in support if bit in components]
                fits = self._allowed_by_aeon(name, rules.get(name), regulations[name])
                allowed.append(fits or self._allowed_by_rows(rule, read, regulations[name]))
                encoding.require(allowed[-1:])
                if not encoding.solver.solve():
                    raise ClassifierError(
                        "no choice of the unknown functions fits the signs of its regulations "
                        "and gives each an effect; write '->?' or '-|?' for one that may have none"
                    )
        parts = circuit, network.components, network.bits, network.targets
        return Sketch(*parts, {}, unknowns=self._tables, allowed=tuple(allowed))

    def _allowed_by_aeon(
        self, name: str, rule: str | None, regulations: Sequence[Regulation]
    ) -> Literal | None:
        """Return AEON's colours of one rule, or None if it cannot compute them."""
        from biodivine_aeon import AsynchronousGraph, BooleanNetwork

        from colomoto_classifier.logic.bdd import to_literal

        words = [_rule_of(name)] if rule is None else dict.fromkeys(re.findall(r"\w+", rule))
        tables = {word: self._tables[word] for word in words if word in self._tables}
        lines = [f"{source} -{sign}{'?' * (not on)} {name}" for source, sign, on in regulations]
        text = "\n".join(lines if rule is None else [*lines, f"${name}: {rule}"])
        rows = sum(map(len, tables.values()))
        if rows > MOST_ROWS_FOR_AEON or len(rule or "") > MOST_CHARACTERS_FOR_AEON:
            return None
        try:
            network = BooleanNetwork.from_aeon(text)
            graph = AsynchronousGraph(network)
        except RuntimeError:
            return None
        # AEON takes a regulator that is not listed for a parameter.
        if rule is not None and tables.keys() != set(network.explicit_parameter_names()):
            return None
        context = graph.symbolic_context()
        # AEON sorts the arguments of a missing rule, and so does `leave_open`.
        bits = {
            int(variable): table[_number(arguments)]
            for function, table in tables.items()
            for arguments, variable in context.get_function_table(
                name if rule is None else function
            )
        }
        return to_literal(graph.mk_unit_colors().to_bdd(), self._circuit, bits)

    def _allowed_by_rows(
        self, rule: Literal, read: Sequence[Literal], regulations: Iterable[Regulation]
    ) -> Literal:
        """Write the same as clauses on the truth tables, which works where AEON's BDDs do not.

        A parameter without arguments is an input: a regulation needs its effect under one of its
        values, and its sign under both.
        """
        circuit, required = self._circuit, []
        parameters = {table[0] for table in self._tables.values() if len(table) == 1}
        read = [*read, *sorted(parameters.intersection(circuit.support([rule])))]
        for source, sign, is_observable in regulations:
            values = _without_and_with(circuit, rule, self._builder.at_least(source, 1), read)
            rises = circuit.any_of(circuit.all_of([-off, on]) for off, on in values)
            falls = circuit.any_of(circuit.all_of([off, -on]) for off, on in values)
            if sign != "?":
                required.append(-falls if sign == ">" else -rises)
            if is_observable:
                required.append(circuit.any_of([rises, falls]))
        return circuit.all_of(required)


def _rule_of(name: str) -> str:
    return f"the rule of {name}"


def _number(digits: Sequence[bool]) -> int:
    return sum(digit << place for place, digit in enumerate(digits))


def _without_and_with(
    circuit: Circuit, rule: Literal, regulator: Literal, read: Iterable[Literal]
) -> list[tuple[Literal, Literal]]:
    """Return the rule's value with the regulator off and on, in each context of the others."""

    @cache
    def fixed(function: Literal, bit: Literal, value: Literal) -> Literal:
        return circuit.substitute([function], {bit: value})[0]

    pairs = [(fixed(rule, regulator, FALSE), fixed(rule, regulator, TRUE))]
    for bit in read:
        split = ((fixed(a, bit, v), fixed(b, bit, v)) for a, b in pairs for v in (FALSE, TRUE))
        pairs = [(off, on) for off, on in dict.fromkeys(split) if off != on]
        if len(pairs) > MAX_REGULATOR_CONTEXTS:
            raise ClassifierError("its unknown functions have too many arguments together")
    return pairs
