"""The statements of .bnd and .cfg files, with their expressions as tokens."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, islice, takewhile
from typing import NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.infix import Grammar, Value, evaluate, with_calls
from colomoto_classifier.messages import excerpt, located

NUMBER = re.compile(
    r"0x(?:[0-9a-f]++\.?[0-9a-f]*+|\.[0-9a-f]++)p[-+]?[0-9]++"
    r"|(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:e[-+]?[0-9]++)?",
    re.IGNORECASE,
)

_TOKEN = re.compile(
    rf"""\s*+(?:
        //.* | \#(?!(?i:cell)\s*+\().* | /\*(?s:.*?)(?:\*/|\Z) | \Z
        | ( (?i:{NUMBER.pattern})(?!\w) | (?:\$|@\s*+)?\w++
          | "(?:[^"\\]|\\(?s:.)?)*+"? | [<>=!]= | && | \|\| | \S )
    )""",
    re.VERBOSE,
)
_SYNONYMS = {"not": "!", "and": "&", "&&": "&", "or": "|", "||": "|", "xor": "^"}
_LOOSEST_FIRST = ("?", "^", "|", "&", "== !=", "< > <= >=", "+ -", "* /")
_GRAMMAR = Grammar(
    {symbol: rank for rank, symbols in enumerate(_LOOSEST_FIRST) for symbol in symbols.split()},
    prefix={"!", "+", "-"},
    chains={"&", "|"},
    from_the_right={"?"},
)
_NAME = re.compile(r"\w+")
_OPERAND = re.compile(r"[$@.]?\w.*(?<!\()")
_END_OF_OPERAND = re.compile(r"[\w.)]")
# These three match tokens that are joined by spaces.
_GROUP = re.compile(r"\[ \w++(?: , \w++)*+ \]")
_WEIGHTED_STATE = re.compile(r"([^][]++)\[([^][]++)\] , ")
_WEIGHTED_STATES = re.compile(f"(?:{_WEIGHTED_STATE.pattern})+")
_SCHEDULED_TIME = re.compile(rf"(?:^| , )((?i:{NUMBER.pattern})) : ")
_POPULATIONS = "belongs to PopMaBoSS; only the network of one cell is read"


class Attribute(NamedTuple):
    place: str
    tokens: list[str]

    def symbols(self, sigil: str) -> list[str]:
        """Return the `$parameters` or the `@aliases` that it uses."""
        return [token for token in self.tokens if token[0] == sigil]


class BndNode(NamedTuple):
    place: str
    name: str
    attributes: dict[str, Attribute]


class CfgStatement(NamedTuple):
    """A statement of a .cfg, still as tokens: `name = value`, or `target.name = value`."""

    place: str
    target: list[str]
    name: str
    value: list[str]


def starts_with_node(text: str) -> bool:
    start = [token.lower() for _, token in islice(_tokens(text), 3)]
    return start[::2] == ["node", "{"] or start[:2] in (["division", "{"], ["death", "{"])


def starts_with_short_form(text: str) -> bool:
    start = [token for _, token in islice(_tokens(text), 3)]
    return start[1:2] == [":"] and start[2:] != ["="] and start[0].isidentifier()


def nodes(bnd: str) -> Iterator[BndNode]:
    tokens = _tokens(bnd)
    start = next(tokens, None)
    while start:
        line, keyword = start
        head = [token for _, token in islice(tokens, 1)]
        if head == [":"] and _NAME.fullmatch(keyword):
            place = f"line {line}, logic of {keyword}"
            with located(place):
                written, start = _short_form(tokens)
                logic = Attribute(place, checked(written))
            yield BndNode(f"line {line}", keyword, {"logic": logic})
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
        node = BndNode(f"line {line}", head[0], {})
        _read_attributes(node, tokens)
        yield node
        start = next(tokens, None)


def settings(cfg: str) -> Iterator[CfgStatement]:
    for is_end, statement in groupby(_tokens(cfg), lambda token: token[1] == ";"):
        if is_end:
            continue
        lines, tokens = zip(*statement, strict=True)
        left = list(takewhile("=".__ne__, tokens))
        if len(left) == len(tokens) or not (len(left) == 1 or left[-2:-1] == ["."]):
            raise ClassifierError(
                f"line {lines[0]}: expected a line such as '$rate = 1;' or 'A.istate = 0;', "
                f"not {excerpt(' '.join(tokens))}"
            )
        value = list(map(_spelling, tokens[len(left) + 1 :]))
        yield CfgStatement(f"line {lines[0]}", left[:-2], left[-1], value)


def computed(
    tokens: Sequence[str],
    operand: Callable[[str], Value],
    apply: Callable[[str, list[Value]], Value],
) -> Value:
    tokens = with_calls(tokens, _NAME.fullmatch)
    values = {token: operand(token) for token in dict.fromkeys(tokens) if _OPERAND.fullmatch(token)}
    return evaluate(tokens, values, _GRAMMAR, apply)


def checked(tokens: Sequence[str]) -> list[str]:
    """Return the tokens of a well-formed expression, in which a function's ends in `(`."""
    computed(tokens, str, lambda symbol, _: symbol)
    return with_calls(tokens, _NAME.fullmatch)


def weighted_states(
    istate: CfgStatement,
) -> tuple[tuple[str, ...], list[tuple[list[str], list[list[str]]]]]:
    """Return the nodes, and the tokens of each weight and its levels.

    `A.istate = 1` has no weight.
    """
    target, value = " ".join(istate.target), " ".join(istate.value)
    if _NAME.fullmatch(target):
        return (target,), [([], [istate.value])]
    if not (_GROUP.fullmatch(target) and _WEIGHTED_STATES.fullmatch(value + " , ")):
        raise ClassifierError(
            "expected a line such as 'A.istate = 1;' or '[A, B].istate = 0.2 [0, 1], 0.8 [1, 0];'"
        )
    names = tuple(_NAME.findall(target))
    states = _WEIGHTED_STATE.findall(value + " , ")
    if wrong := [levels for _, levels in states if levels.count(",") + 1 != len(names)]:
        raise ClassifierError(f"expected {len(names)} level(s), not {excerpt(wrong[0].strip())}")
    return names, [
        (weight.split(), [level.split() for level in levels.split(",")])
        for weight, levels in states
    ]


def timed_levels(schedule: CfgStatement) -> list[tuple[list[str], list[str]]]:
    """Return the tokens of each time and its level."""
    before, *parts = map(str.split, _SCHEDULED_TIME.split(" ".join(schedule.value)))
    if before or not parts or len(schedule.target) != 1:
        raise ClassifierError("expected a line such as 'A.schedule = 5: 1, 10: 0;'")
    return list(zip(parts[::2], parts[1::2], strict=True))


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


def _read_attributes(node: BndNode, tokens: Iterator[tuple[int, str]]) -> None:
    for line, name in tokens:
        if name == "}":
            return
        place = f"line {line}, {name:.60} of {node.name}"
        with located(place):
            written = _up_to_semicolon(tokens)
            if "#" in written:
                raise ClassifierError(f"#cell {_POPULATIONS}")
            if not _NAME.fullmatch(name) or written[:1] != ["="]:
                raise ClassifierError("expected a line such as 'logic = A & !B;', or '}'")
            # Text in quotes is a description.
            if len(written) != 2 or not written[1].startswith('"'):
                node.attributes[name] = Attribute(place, checked(written[1:]))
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
    if token[0] == "@":
        return "".join(token.split())
    return _SYNONYMS.get(token.lower(), token)


def _tokens(text: str) -> Iterator[tuple[int, str]]:
    line, counted = 1, 0
    for match in _TOKEN.finditer(text):
        if match[1]:
            line += text.count("\n", counted, match.start(1))
            counted = match.start(1)
            yield line, match[1]
