"""Draw start states: uniformly from those that a condition allows, or by MaBoSS's weights."""

import math
from collections import defaultdict

import numpy as np

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.forecasts.bitwise import Bits
from colomoto_classifier.logic.bdd import NamedBits, fold_bdd, nodes_of, variables_in_order
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.kinetics import InitialGroup
from colomoto_classifier.logic.network import Network

_TOO_INTRICATE = "the start is too intricate to draw cells from: give it as partial states"


class Starts:
    """A BDD whose variables are tossed independently, on the condition that it holds."""

    def __init__(self, network: Network, start: Literal, random: np.random.Generator) -> None:
        self._network, self._random, self._chances = network, random, dict[Literal, float]()
        self._bits = [bit for bits in network.bits for bit in bits]
        conditions = [start, *network.admissible()]
        self._build(conditions)
        self.is_open = not self._bdd.is_valuation()
        groups = network.kinetics.initial if network.kinetics else ()
        weights = [self._weighed(group) for group in groups if len(group.states) > 1]
        self.is_weighted = bool(self._chances)
        if self.is_weighted:
            self._build([*conditions, *weights])
            if self._bdd.is_false():
                raise ClassifierError(
                    "the model's initial state gives no weight to any state of the start: "
                    "fix the levels of the components that it weighs, or leave them open"
                )

    def draw(self, cells: int) -> Bits:
        """Walk all cells down the BDD together, one variable at a time."""
        chances = [self._chances.get(variable, 0.5) for variable in self._order]
        nodes = nodes_of(self._bdd)
        # In logarithms, as a start that fixes a thousand bits has a chance too small for a float.
        goes_high = [0.0, 0.0]

        def mass(chance: float, low: float, high: float) -> float:
            through_high = math.log(chance) + high
            total = float(np.logaddexp(math.log1p(-chance) + low, through_high))
            goes_high.append(math.exp(through_high - total))
            return total

        fold_bdd(self._bdd, chances, -math.inf, 0.0, mass)
        (variables, lows, highs), shares = np.array(nodes).T, np.array(goes_high)
        at, drawn = np.full(1, len(nodes) - 1), {}
        for index, variable in enumerate(self._order):
            is_tested = variables[at] == index
            share = np.where(is_tested, shares[at], chances[index])
            is_certain = ((share == 0) | (share == 1)).all()
            value = share == 1 if is_certain else self._random.random(cells) < share
            at = np.where(is_tested, np.where(value, highs[at], lows[at]), at)
            # While all cells are at one node, one entry stands for them all.
            at = at[:1] if (at == at[0]).all() else at
            drawn[variable] = np.broadcast_to(value, cells)
        return np.array([drawn[bit] for bit in self._bits])

    def _build(self, conditions: list[Literal]) -> None:
        circuit = self._network.circuit
        self._order = variables_in_order(circuit, [*self._bits, *conditions])
        self._named = NamedBits(circuit, self._order, _TOO_INTRICATE)
        self._bdd = self._named.bdd(circuit.all_of(conditions))

    def _weighed(self, group: InitialGroup) -> Literal:
        """Return 'the members of the group that the start leaves open have the levels drawn'.

        A level that the start fixes overrides the group's, as a mutant's does in MaBoSS.
        """
        circuit = self._network.circuit
        bits = [self._network.bits[position][0] for position in group.positions]
        opened = [member for member, bit in enumerate(bits) if self._varies(bit)]
        weights = defaultdict[Literal, float](float)
        for levels, weight in group.states:
            weights[circuit.all_of(bits[k] if levels[k] else -bits[k] for k in opened)] += weight
        # Each state is taken or passed over by a toss of its own, the likeliest last.
        (chosen, rest), *others = sorted(weights.items(), key=lambda entry: -entry[1])
        for state, weight in others:
            toss, rest = circuit.variable(), rest + weight
            self._chances[toss] = weight / rest
            chosen = circuit.if_else(toss, state, chosen)
        return chosen

    def _varies(self, bit: Literal) -> bool:
        halves = (self._bdd.r_select({self._named.variable(bit): on}) for on in (False, True))
        return not any(half.is_false() for half in halves)
