"""The interface of a model format, and the file that it is asked to recognise and read."""

import re
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import located
from colomoto_classifier.readers.plumbing.locations import companions, read_location, suffix
from colomoto_classifier.readers.plumbing.text import decode, statements
from colomoto_classifier.readers.plumbing.xml_tree import Element, parse_xml

Constants: TypeAlias = Literal["fixed", "free"]
"""How to read a component that the file holds at its initial level, in SBML or MaBoSS."""

# Excel's way to say what separates the cells.
_SEPARATOR_HINT = re.compile(r'\A"?sep=[,;\t]"?$', re.MULTILINE)
_HTML = re.compile(r"<(?:!doctype\s+)?html\b", re.IGNORECASE)


class Document:
    """The content of a file. It is decoded, or parsed as XML, at most once.

    For a file in an archive, `beside` holds the content of the archive's other files by location.
    """

    def __init__(
        self,
        data: bytes,
        location: str,
        constants: Constants | None,
        beside: Mapping[str, bytes] | None = None,
    ) -> None:
        self.data, self.location, self.constants = data, location, constants
        self.suffix = suffix(location)
        self._beside = beside

    @cached_property
    def text(self) -> str:
        return _SEPARATOR_HINT.sub("", decode(self.data))

    @cached_property
    def first_line(self) -> str:
        """The first line that is neither blank nor a comment."""
        return next(statements(self.text), ("", ""))[1]

    @cached_property
    def xml(self) -> Element:
        return parse_xml(self.text)

    def is_xml(self, root: str | None = None) -> bool:
        return self.first_line.startswith("<") and (root is None or root == self.xml.tag)

    def is_html(self) -> bool:
        return self.is_xml() and bool(_HTML.search(self.text, 0, 200))

    def companions(self, ending: str) -> tuple[str, list[str]]:
        """Return where the file of the same name with this ending is, and any spare ones."""
        return companions(self.location, ending, self._beside)

    def text_of(self, companion: str) -> str:
        if self._beside is not None and companion not in self._beside:
            raise ClassifierError(f"{companion}: no such file")
        data = read_location(companion) if self._beside is None else self._beside[companion]
        with located(companion):
            return decode(data)


class Format(NamedTuple):
    recognises: Callable[[Document], object]
    """Truthy for a file of this format. Asked only if no earlier format has taken the file."""
    read: Callable[[Document], Network]
