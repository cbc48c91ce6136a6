"""Cycles in directed graphs. A graph maps each node to the nodes that it depends on."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping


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
