"""Cycles, cuts and orders of directed graphs. A graph maps each node to those it depends on."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from statistics import fmean

from colomoto_classifier.logic.circuit import Literal


def strong_components(
    roots: Iterable[int], needs: Callable[[int], Iterable[int]]
) -> Iterator[list[int]]:
    """Yield the strongly connected components under the roots, each after those that it needs.

    This is Tarjan's algorithm without recursion. It looks no further than the caller takes.
    """
    lowest: dict[int, int] = {}
    done: set[int] = set()
    stack: list[int] = []
    path: list[tuple[int, int, Iterator[int]]] = []

    def enter(node: int) -> None:
        lowest[node] = len(stack)
        path.append((node, len(stack), iter(needs(node))))
        stack.append(node)

    for root in roots:
        if root not in lowest:
            enter(root)
        while path:
            node, depth, others = path[-1]
            for other in others:
                if other not in lowest:
                    enter(other)
                    break
                if other not in done:
                    lowest[node] = min(lowest[node], lowest[other])
            else:
                path.pop()
                if lowest[node] == depth:
                    component = stack[depth:]
                    del stack[depth:]
                    done.update(component)
                    yield component
                else:
                    lowest[path[-1][0]] = min(lowest[path[-1][0]], lowest[node])


def is_cyclic(component: list[int], graph: Mapping[int, Collection[int]]) -> bool:
    return len(component) > 1 or component[0] in graph[component[0]]


def feedback_set(graph: Mapping[int, Collection[int]]) -> list[int]:
    """Return few nodes that cut every cycle, in rising order."""
    chosen, pending = list[int](), [set(graph)]
    while pending:
        nodes = pending.pop()
        part = {node: sorted(nodes.intersection(graph[node])) for node in sorted(nodes)}
        for component in strong_components(part, part.__getitem__):
            if is_cyclic(component, part):
                uses = Counter(other for node in component for other in part[node])
                cut = [node for node in component if node in part[node]] or [
                    max(sorted(component), key=lambda node: uses[node] * len(part[node]))
                ]
                chosen += cut
                pending.append(set(component).difference(cut))
    return sorted(chosen)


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
