"""An order of the variables for which the first Gröbner basis is cheap."""

from collections import Counter
from collections.abc import Sequence

from colomoto_classifier.algebra.bases import variables_of
from colomoto_classifier.algebra.brial import BooleanPolynomial


def regulators_last(generators: Sequence[BooleanPolynomial], size: int) -> list[int]:
    """Order the variables, largest first, so that most generators f + x are led by their x.

    Such a generator only substitutes f for x. The real work is left with the inputs and one
    variable on each feedback loop.
    """
    # For each generator that is not yet used up, its unplaced variables and those it can define.
    waiting = [(set(variables_of(g)), _defined_by(g)) for g in generators]
    rising: list[int] = []
    while waiting := [(rest, defined) for rest, defined in waiting if rest]:
        ready = [min(rest) for rest, defined in waiting if len(rest) == 1 and rest <= defined]
        variable = ready[0] if ready else _best_cut(waiting)
        rising.append(variable)
        for rest, _ in waiting:
            rest.discard(variable)
    return [*sorted(set(range(size)).difference(rising)), *reversed(rising)]


def _defined_by(generator: BooleanPolynomial) -> set[int]:
    """Return each x for which the generator is x + f with no x in f."""
    terms, one = generator.set(), generator.ring().one().set()
    return {variable for variable in variables_of(generator) if terms.subset1(variable) == one}


def _best_cut(waiting: list[tuple[set[int], set[int]]]) -> int:
    """Return a variable that nothing defines, or else one that lies on many paths."""
    uses = Counter(variable for rest, _ in waiting for variable in rest)
    needs = {variable: len(rest) - 1 for rest, defined in waiting for variable in defined}
    return max(uses, key=lambda v: (v not in needs, (uses[v] - 1) * needs.get(v, 1), v))
