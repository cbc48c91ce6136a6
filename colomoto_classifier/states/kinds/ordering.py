"""Orders and cuts of the regulatory graph. A graph maps each bit to its regulators."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from statistics import fmean

from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.states.kinds.graphs import strong_components

_ROUNDS_OF_PULLING = 30

Graph = Mapping[Literal, Collection[Literal]]


def regulators_first(roots: Iterable[Literal], graph: Graph) -> list[Literal]:
    """Return the bits of the graph that reach the roots, after their regulators where possible."""
    seen, order, path = set[Literal](), [], [(0, iter(roots))]
    while path:
        for bit in path[-1][1]:
            if bit in graph and bit not in seen:
                seen.add(bit)
                path.append((bit, iter(graph[bit])))
                break
        else:
            order.append(path.pop()[0])
    return order[:-1]


def close_together(graph: Graph) -> list[Literal]:
    """Order the bits so that each lies near its regulators, by the FORCE heuristic."""
    groups = [sorted({bit, *others}) for bit, others in graph.items()]
    order, tried = regulators_first(graph, graph), []
    for _ in range(_ROUNDS_OF_PULLING):
        place = {bit: index for index, bit in enumerate(order)}
        pulls, span = {bit: list[float]() for bit in order}, 0
        for group in groups:
            places = [place[bit] for bit in group]
            span += max(places) - min(places)
            centre = fmean(places)
            for bit in group:
                pulls[bit].append(centre)
        tried.append((span, order))
        order = sorted(order, key=lambda bit: fmean(pulls[bit]))
        if order == tried[-1][1]:
            break
    return min(tried)[1]


def negative_feedback_set(signed: Graph) -> set[Literal]:
    """Return few bits that cut every negative cycle. An inhibitor is a negated regulator."""
    chosen, pending = set[Literal](), [set(signed)]
    while pending:
        bits = pending.pop()
        # Each bit has two values here, and a negative cycle joins them.
        values = {
            sign * bit: [sign * other for other in sorted(signed[bit]) if abs(other) in bits]
            for bit in sorted(bits)
            for sign in (1, -1)
        }
        for part in strong_components(values, values.__getitem__):
            if -part[0] in part:
                uses = Counter(other for value in part for other in values[value])
                inside = sorted(value for value in part if value > 0)
                cut = [bit for bit in inside if -bit in values[bit]] or [
                    max(inside, key=lambda bit: uses[bit] * len(values[bit]))
                ]
                chosen.update(cut)
                pending.append(set(inside).difference(cut))
    return chosen
