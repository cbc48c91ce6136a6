"""The statements of .bnd and .cfg files, with their expressions in the order of evaluation."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.messages import excerpt, located
from colomoto_classifier.readers.plumbing.infix import Grammar, Step, postfix

_TOKEN = re.compile(
    r"""\s*+(?:
        //.* | \#(?!(?i:cell)\s*+\().* | /\*(?s:.*?)(?:\*/|\Z) | \Z
        | ( (?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?(?!\w) | [$@]?\w++
          | "(?:[^"\\]|\\(?s:.)?)*+"? | [<>=!]= | && | \|\| | \S )
    )""",
    re.VERBOSE,
)
_SYNONYMS = {"not": "!", "and": "&", "&&": "&", "or": "|", "||": "|", "xor": "^"}
_LOOSEST_FIRST = ("?", "^", "|", "&", "== !=", "< > <= >=", "+ -", "* /")
_GRAMMAR = Grammar(
    {symbol: rank for rank, symbols in enumerate(_LOOSEST_FIRST) for symbol in symbols.split()},
    prefix={"!", "+", "-"},
    from_the_right={"?"},
)
_NAME = re.compile(r"\w+")
_POPULATIONS = "belongs to PopMaBoSS; only the network of one cell is read"


class Attribute(NamedTuple):
    place: str
    steps: list[Step]


class Node(NamedTuple):
    place: str
    name: str
    attributes: dict[str, Attribute]


def starts_with_node(text: str) -> bool:
    start = [token.lower() for _, token in islice(_tokens(text), 3)]
    return start[::2] == ["node", "{"] or start[:2] in (["division", "{"], ["death", "{"])


def nodes(bnd: str) -> Iterator[Node]:
    tokens = _tokens(bnd)
    for line, keyword in tokens:
        if keyword.lower() in ("division", "death"):
            raise ClassifierError(f"line {line}: {keyword} {_POPULATIONS}")
        head = [token for _, token in islice(tokens, 2)]
        if keyword.lower() != "node" or head[1:] != ["{"] or not _NAME.fullmatch(head[0]):
            found = excerpt(" ".join([keyword, *head]))
            raise ClassifierError(
                f"line {line}: expected a node such as 'node A {{ logic = B; }}', not {found}"
            )
        node = Node(f"line {line}", head[0], {})
        _read_attributes(node, tokens)
        yield node


def parameters(cfg: str) -> Iterator[tuple[str, Attribute]]:
    """Yield the assignments to `$parameters`. Nothing else in a .cfg changes a rule."""
    tokens = _tokens(cfg)
    previous, previous_line = "", 0
    for line, token in tokens:
        if token == "=" and previous.startswith("$"):
            place = f"line {previous_line}, {previous}"
            with located(place):
                yield previous, Attribute(place, postfix(_up_to_semicolon(tokens), _GRAMMAR))
        previous, previous_line = token, line


def _read_attributes(node: Node, tokens: Iterator[tuple[int, str]]) -> None:
    for line, name in tokens:
        if name == "}":
            return
        place = f"line {line}, {name:.60} of {node.name}"
        with located(place):
            expression = _up_to_semicolon(tokens)
            if "#" in expression:
                raise ClassifierError(f"#cell {_POPULATIONS}")
            if not _NAME.fullmatch(name) or expression[:1] != ["="]:
                raise ClassifierError("expected a line such as 'logic = A & !B;', or '}'")
            # Text in quotes is a description.
            if len(expression) != 2 or not expression[1].startswith('"'):
                node.attributes[name] = Attribute(place, postfix(expression[1:], _GRAMMAR))
    raise ClassifierError(f"{node.place}: the node {node.name} has no closing '}}'")


def _up_to_semicolon(tokens: Iterator[tuple[int, str]]) -> list[str]:
    taken: list[str] = []
    for _, token in tokens:
        if token == ";":
            return taken
        if token == "}":
            break
        taken.append(_SYNONYMS.get(token.lower(), token))
    raise ClassifierError("a ';' is missing")


def _tokens(text: str) -> Iterator[tuple[int, str]]:
    line, counted = 1, 0
    for match in _TOKEN.finditer(text):
        if match[1]:
            line += text.count("\n", counted, match.start(1))
            counted = match.start(1)
            yield line, match[1]
