"""How messages say where a fault lies, and stay short."""

import reprlib
import shlex
from collections.abc import Sequence

from colomoto_classifier.errors import ClassifierError

_MAX_CHARACTERS = 60
_MAX_ITEMS = 10


class located:
    """Start the message of any error in the block with the place, such as a file or a line.

    Readers enter it for every line, where `contextmanager` would be slow.
    """

    def __init__(self, place: str) -> None:
        self._place = place

    def __enter__(self) -> None:
        pass

    def __exit__(self, _: object, error: BaseException | None, __: object) -> None:
        if isinstance(error, ClassifierError):
            raise type(error)(f"{self._place}: {error}") from None


def excerpt(value: object) -> str:
    if not isinstance(value, str):
        return reprlib.repr(value)
    return repr(value if len(value) <= _MAX_CHARACTERS else value[: _MAX_CHARACTERS - 3] + "...")


def listing(items: Sequence[str]) -> str:
    more = f" and {len(items) - _MAX_ITEMS} more" if len(items) > _MAX_ITEMS else ""
    return ", ".join(items[:_MAX_ITEMS]) + more


_FLAGS = {"mutations": "mutant", "default": "default-cost", "panels": "panel"}
"""The keywords whose flag has another name."""


class Spelling:
    """How messages name an option. The command sets it, and a search process follows its caller."""

    as_flags = False


def option(keyword: str, value: object = None) -> str:
    """Name an option as its reader would type it: `on='attractors'`, or `--on attractors`."""
    if not Spelling.as_flags:
        return keyword if value is None else f"{keyword}={value!r}"
    flag = "--" + _FLAGS.get(keyword, keyword.replace("_", "-"))
    if value is None or value is True:
        return flag
    text = ",".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
    return f"{flag} {shlex.quote(text)}"


def either(in_python: str, in_a_command: str) -> str:
    """Name a step that is no option in Python, such as a method."""
    return in_a_command if Spelling.as_flags else in_python


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
