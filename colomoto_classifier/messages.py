"""How messages say where a fault lies, and stay short."""

import reprlib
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
            raise ClassifierError(f"{self._place}: {error}") from None


def excerpt(value: object) -> str:
    if not isinstance(value, str):
        return reprlib.repr(value)
    return repr(value if len(value) <= _MAX_CHARACTERS else value[: _MAX_CHARACTERS - 3] + "...")


def listing(items: Sequence[str]) -> str:
    more = f" and {len(items) - _MAX_ITEMS} more" if len(items) > _MAX_ITEMS else ""
    return ", ".join(items[:_MAX_ITEMS]) + more
