"""Shorter circuits for long rules, as each step of a path has a copy of every rule.

Exported models often have their rules multiplied out, and are many times smaller once factored.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import chain

from colomoto_classifier.logic.circuit import Circuit, Literal

_SIZE_OF_A_SMALL_NETWORK = 800
_SIZE_OF_A_LONG_RULE = 30
_MOST_TERMS = 200
_MOST_NODES = 5000

Terms = set[frozenset[Literal]]


def shortened(circuit: Circuit, rules: Mapping[Literal, Literal]) -> dict[Literal, Literal]:
    """Return the same functions, with fewer gates where that is worth the time."""
    if _size(circuit, rules.values()) <= _SIZE_OF_A_SMALL_NETWORK:
        return dict(rules)
    return {bit: _shortest(circuit, rule) for bit, rule in rules.items()}


def _shortest(circuit: Circuit, rule: Literal) -> Literal:
    """Return the smallest of the rule, its BDDs, and the factored forms of it and its negation."""
    if _size(circuit, [rule]) < _SIZE_OF_A_LONG_RULE:
        return rule
    from biodivine_aeon import BddVariableSet

    from colomoto_classifier.logic.bdd import to_bdds, to_literal, variables_in_order

    forms, diagrams = [rule], []
    bits = {f"x{bit}": bit for bit in variables_in_order(circuit, [rule])}
    names = {bit: name for name, bit in bits.items()}
    for order in (list(bits), sorted(bits, key=bits.__getitem__)):
        with suppress(InterruptedError):
            diagrams += to_bdds(circuit, [rule], BddVariableSet(order), names, _MOST_NODES)
    if diagrams:
        bdd = min(diagrams, key=len)
        forms.append(to_literal(bdd, circuit, bits))
        name = bdd.__ctx__().get_variable_name
        for sign, function in ((1, bdd), (-1, bdd.l_not())):
            with suppress(InterruptedError):
                terms = {
                    frozenset(bits[name(x)] * (1 if on else -1) for x, on in term.items())
                    for term in function.to_dnf(size_limit=_MOST_TERMS)
                }
                forms.append(sign * _factored(circuit, terms))
    return min(forms, key=lambda form: _size(circuit, [form]))


def _size(circuit: Circuit, functions: Iterable[Literal]) -> int:
    """Return the number of clauses that encode them."""
    gates = filter(None, map(circuit.operands.__getitem__, circuit.cone(functions)))
    return sum(len(operands) + 1 for operands in gates)


def _factored(circuit: Circuit, terms: Terms) -> Literal:
    """Write the OR of some terms as products and a remainder, by algebraic division."""
    products = []
    while uses := Counter(sorted(chain.from_iterable(terms))):
        ((literal, count),) = uses.most_common(1)
        if count == 1:
            break
        having = [term for term in terms if literal in term]
        common = frozenset.intersection(*having)
        divisor = {term - common for term in having}
        quotient = set.intersection(*({t - part for t in terms if part <= t} for part in divisor))
        products.append(circuit.all_of([_factored(circuit, divisor), _factored(circuit, quotient)]))
        terms = terms - {part | other for part in divisor for other in quotient}
    return circuit.any_of([*products, *map(circuit.all_of, sorted(map(sorted, terms)))])
