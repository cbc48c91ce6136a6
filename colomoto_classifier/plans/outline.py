"""A plan as indented text, as HTML, and as numbered steps for JSON."""

from collections.abc import Iterator
from html import escape
from itertools import islice

from colomoto_classifier.plans.strategy import Strategy
from colomoto_classifier.plans.tree import Leaf, Step, Tree

_CUT = "... and more; print() shows the whole plan"


def as_text(strategy: Strategy, limit: int | None = None) -> str:
    return strategy.report().as_text(*tree_lines(strategy, limit))


def as_html(strategy: Strategy, limit: int) -> str:
    tree = "<pre>{}</pre>".format(escape("\n".join(tree_lines(strategy, limit))))
    return strategy.report().as_html(tree)


def tree_lines(strategy: Strategy, limit: int | None = None) -> list[str]:
    if not isinstance(strategy.route, Tree):
        return []
    lines = _lines(strategy, strategy.route)
    shown = list(islice(lines, limit))
    return [*shown, _CUT] if next(lines, None) else shown


def _lines(strategy: Strategy, tree: Tree) -> Iterator[str]:
    pending = [(tree.root, 0, "")]
    while pending:
        number, depth, reading = pending.pop()
        name = strategy.name(node := tree.nodes[number])
        if isinstance(node, Leaf):
            yield f"{'  ' * depth}{reading}phenotype [{name}]"
        else:
            verb = "look up" if strategy.is_known(node) else "measure"
            yield f"{'  ' * depth}{reading}{verb} {name}"
            forks = reversed(strategy.forks(node))
            pending += [(fork.node, depth + 1, f"if {name} is {fork}: ") for fork in forks]


def numbered_steps(strategy: Strategy) -> list[dict[str, object]] | None:
    """Return the measurements from the first on. A branch names a later step or a phenotype."""
    if not isinstance(tree := strategy.route, Tree):
        return None
    steps = {n: node for n, node in reversed(list(enumerate(tree.nodes))) if isinstance(node, Step)}
    index = {number: place for place, number in enumerate(steps)}

    def outcome(number: int) -> dict[str, object]:
        if isinstance(node := tree.nodes[number], Leaf):
            return {"phenotype": strategy.decoder.observed.phenotypes.name(node.code)}
        return {"step": index[number]}

    return [
        {
            "step": index[number],
            "measure": (component := strategy.components[step.position]).name,
            "label": strategy.name(step),
            "branches": [
                {"reading": component.value_of(level)} | outcome(to) for level, to in step.branches
            ],
        }
        | ({"known": True} if strategy.is_known(step) else {})
        for number, step in steps.items()
    ]
