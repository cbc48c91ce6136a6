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
    from colomoto_classifier.logic.bdd import NamedBits, variables_in_order

    forms, diagrams, natural = [rule], [], variables_in_order(circuit, [rule])
    for order in (natural, sorted(natural)):
        bits = NamedBits(circuit, order, most_nodes=_MOST_NODES)
        with suppress(InterruptedError):
            diagrams.append((bits.bdd(rule), bits))
    if diagrams:
        bdd, bits = min(diagrams, key=lambda one: len(one[0]))
        forms.append(bits.literal(bdd))
        for sign, function in ((1, bdd), (-1, bdd.l_not())):
            with suppress(InterruptedError):
                terms = {
                    frozenset(bits.bit(x) * (1 if on else -1) for x, on in term.items())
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
