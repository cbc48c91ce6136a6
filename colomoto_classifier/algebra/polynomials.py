"""Between circuits and BRiAl's polynomials."""

import keyword
import re
from collections.abc import Mapping, Sequence
from functools import lru_cache, reduce
from operator import mul

from colomoto_classifier.algebra.brial import BooleanPolynomial, Ring, pbori
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal


@lru_cache(maxsize=4)
def named_ring(names: tuple[str, ...]) -> Ring:
    """Return a lex ring with these variables; a name that Sage refuses or misreads is adapted."""
    usable = {
        n for n in names if re.fullmatch(r"[A-Za-z]\w*", n, re.A) and not keyword.iskeyword(n)
    }
    taken, variables = set(usable), []
    for name in names:
        if name not in usable:
            name = "v_" + re.sub(r"\W", "_", name, flags=re.A)
            while name in taken:
                name += "_"
            taken.add(name)
        variables.append(name)
    return pbori().BooleanPolynomialRing(len(variables), variables, order="lex")


def to_polynomials(
    circuit: Circuit,
    roots: Sequence[Literal],
    ring: Ring,
    variables: Mapping[Literal, BooleanPolynomial],
) -> list[BooleanPolynomial]:
    one = ring.one()
    return circuit.translate(
        roots, variables.__getitem__, lambda factors: reduce(mul, factors, one), one.__add__
    )


def polynomial_literal(
    polynomial: BooleanPolynomial, circuit: Circuit, bits: Sequence[Literal]
) -> Literal:
    """Add a polynomial to a circuit, one XOR for each node of its diagram."""
    ring = polynomial.ring()
    literals = {ring.zero().navigation(): FALSE, ring.one().navigation(): TRUE}
    pending = [polynomial.navigation()]
    while pending:
        node = pending.pop()
        if node in literals:
            continue
        factor, rest = node.then_branch(), node.else_branch()
        if factor in literals and rest in literals:
            product = circuit.all_of([bits[node.value()], literals[factor]])
            literals[node] = circuit.xor(product, literals[rest])
        else:
            pending += [node, factor, rest]
    return literals[polynomial.navigation()]
