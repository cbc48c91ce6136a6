""".aeon files, read through AEON, which is slow to import and so is loaded on use."""

import re

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.network import Network
from colomoto_classifier.readers.formats.format import Format
from colomoto_classifier.readers.plumbing.text import statements

MAX_DEPTH = 5000
"""AEON's parser recurses, and a stack overflow there ends the whole process."""

_FIRST_LINE = re.compile(r"\$\s*\w+\s*:|\w+\s*-[>|?]")
_PRECEDENCE = {"(": 0, "<=>": 1, "=>": 2, "|": 3, "&": 4, "^": 5, "!": 6}
_OPERATOR = re.compile(r"<?=>|[()|&^!]")


def read_aeon_text(text: str) -> Network:
    from biodivine_aeon import BooleanNetwork

    from colomoto_classifier.readers.objects.aeon import read_aeon_network

    lines = dict(statements(text))
    for place, line in lines.items():
        if _depth(line) > MAX_DEPTH:
            raise ClassifierError(
                f"{place}: the rule is nested or chained more than {MAX_DEPTH} deep, "
                "which AEON cannot read; .bnet has no such limit"
            )
    try:
        network = BooleanNetwork.from_aeon("\n".join(lines.values()))
    except RuntimeError as error:
        # AEON names no line, but a line that fails alike on its own is the one.
        places = (f"{place}: " for place, line in lines.items() if _fault(line) == str(error))
        raise ClassifierError(f"{next(places, '')}AEON refuses it: {error!s:.200}") from None
    return read_aeon_network(network)


def _depth(line: str) -> int:
    """Return how deep AEON recurses, for which `a | b | c` is `a | (b | c)`."""
    waiting: list[int] = []
    deepest = 0
    for token in _OPERATOR.findall(line):
        precedence = _PRECEDENCE.get(token, 0)
        while token != "(" and waiting and waiting[-1] > precedence:
            waiting.pop()
        if token != ")":
            waiting.append(precedence)
        elif waiting:
            waiting.pop()
        deepest = max(deepest, len(waiting))
    return deepest


def _fault(line: str) -> str | None:
    from biodivine_aeon import BooleanNetwork

    try:
        BooleanNetwork.from_aeon(line)
    except RuntimeError as error:
        return str(error)
    return None


FORMAT = Format(
    lambda file: _FIRST_LINE.match(file.first_line), lambda file: read_aeon_text(file.text)
)
