"""The statements of .bnd and .cfg files, with their expressions in the order of evaluation."""

import re
from collections.abc import Iterator
from itertools import islice, takewhile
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
_END_OF_OPERAND = re.compile(r"[\w.)]")
# These three match tokens that are joined by spaces.
_GROUP = re.compile(r"\[ \w++(?: , \w++)*+ \]")
_WEIGHTED_STATE = re.compile(r"([^][]++)\[([^][]++)\] , ")
_WEIGHTED_STATES = re.compile(f"(?:{_WEIGHTED_STATE.pattern})+")
_POPULATIONS = "belongs to PopMaBoSS; only the network of one cell is read"


class Attribute(NamedTuple):
    place: str
    steps: list[Step]

    @property
    def parameters(self) -> list[str]:
        return [symbol for symbol, _ in self.steps if symbol[0] == "$"]


class Node(NamedTuple):
    place: str
    name: str
    attributes: dict[str, Attribute]


class NodeSetting(NamedTuple):
    """A statement `target.istate = value` or `target.schedule = value`, still as tokens."""

    place: str
    target: list[str]
    kind: str
    value: list[str]


def starts_with_node(text: str) -> bool:
    start = [token.lower() for _, token in islice(_tokens(text), 3)]
    return start[::2] == ["node", "{"] or start[:2] in (["division", "{"], ["death", "{"])


def starts_with_short_form(text: str) -> bool:
    start = [token for _, token in islice(_tokens(text), 3)]
    return start[1:2] == [":"] and start[2:] != ["="] and start[0].isidentifier()


def nodes(bnd: str) -> Iterator[Node]:
    tokens = _tokens(bnd)
    start = next(tokens, None)
    while start:
        line, keyword = start
        head = [token for _, token in islice(tokens, 1)]
        if head == [":"] and _NAME.fullmatch(keyword):
            place = f"line {line}, logic of {keyword}"
            with located(place):
                expression, start = _short_form(tokens)
                logic = Attribute(place, postfix(expression, _GRAMMAR))
            yield Node(f"line {line}", keyword, {"logic": logic})
            continue
        if keyword.lower() in ("division", "death"):
            raise ClassifierError(f"line {line}: {keyword} {_POPULATIONS}")
        head += [token for _, token in islice(tokens, 1)]
        if keyword.lower() != "node" or head[1:] != ["{"] or not _NAME.fullmatch(head[0]):
            found = excerpt(" ".join([keyword, *head]))
            raise ClassifierError(
                f"line {line}: expected a node such as 'node A {{ logic = B; }}' or 'A : B', "
                f"not {found}"
            )
        node = Node(f"line {line}", head[0], {})
        _read_attributes(node, tokens)
        yield node
        start = next(tokens, None)


def settings(cfg: str) -> Iterator[tuple[str, Attribute] | NodeSetting]:
    """Yield the assignments to `$parameters`, and the initial states and schedules of nodes."""
    tokens = _tokens(cfg)
    left: list[str] = []
    left_line = 0
    for line, token in tokens:
        last = left[-1] if left else ""
        if token == "=" and last.startswith("$"):
            place = f"line {left_line}, {last}"
            with located(place):
                yield last, Attribute(place, postfix(_up_to_semicolon(tokens), _GRAMMAR))
        elif token == "=" and last.lower() in ("istate", "schedule") and left[-2:-1] == ["."]:
            value = [_spelling(text) for _, text in takewhile(lambda t: t[1] != ";", tokens)]
            yield NodeSetting(f"line {left_line}", left[:-2], last.lower(), value)
        elif token != ";":
            left.append(token)
            left_line = line
            continue
        left = []


def weighted_states(
    istate: NodeSetting,
) -> tuple[tuple[str, ...], list[tuple[Attribute | None, list[Attribute]]]]:
    """Return the nodes, and each weight with its levels. `A.istate = 1` has no weight."""

    def expression(text: str) -> Attribute:
        return Attribute("istate", postfix(text.split(), _GRAMMAR))

    target, value = " ".join(istate.target), " ".join(istate.value)
    if _NAME.fullmatch(target):
        return (target,), [(None, [expression(value)])]
    if not (_GROUP.fullmatch(target) and _WEIGHTED_STATES.fullmatch(value + " , ")):
        raise ClassifierError(
            "expected a line such as 'A.istate = 1;' or '[A, B].istate = 0.2 [0, 1], 0.8 [1, 0];'"
        )
    names = tuple(_NAME.findall(target))
    states = _WEIGHTED_STATE.findall(value + " , ")
    if wrong := [levels for _, levels in states if levels.count(",") + 1 != len(names)]:
        raise ClassifierError(f"expected {len(names)} level(s), not {excerpt(wrong[0].strip())}")
    return names, [
        (expression(weight), list(map(expression, levels.split(",")))) for weight, levels in states
    ]


def _short_form(tokens: Iterator[tuple[int, str]]) -> tuple[list[str], tuple[int, str] | None]:
    """Return the expression of `A : expression`, and the token that starts the next node.

    The `;` is optional, so the expression also ends where a name follows an operand.
    """
    taken: list[str] = []
    for line, token in tokens:
        if token == ";":
            return taken, next(tokens, None)
        symbol = _spelling(token)
        if taken and _NAME.fullmatch(symbol) and _END_OF_OPERAND.match(taken[-1][-1]):
            return taken, (line, token)
        taken.append(symbol)
    return taken, None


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
        taken.append(_spelling(token))
    raise ClassifierError("a ';' is missing")


def _spelling(token: str) -> str:
    return _SYNONYMS.get(token.lower(), token)


def _tokens(text: str) -> Iterator[tuple[int, str]]:
    line, counted = 1, 0
    for match in _TOKEN.finditer(text):
        if match[1]:
            line += text.count("\n", counted, match.start(1))
            counted = match.start(1)
            yield line, match[1]
