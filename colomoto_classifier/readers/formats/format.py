"""What a format declares, and the file as formats look at it."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from colomoto_classifier.logic.network import Network
from colomoto_classifier.readers.plumbing.text import decode, statements
from colomoto_classifier.readers.plumbing.xml_tree import Element, parse_xml


class Document:
    """The content of a file. Each view of it is made once, when a format first asks."""

    def __init__(self, data: bytes) -> None:
        self.data = data

    @cached_property
    def text(self) -> str:
        return decode(self.data)

    @cached_property
    def first_line(self) -> str:
        """The first line that is neither blank nor a comment."""
        return next(statements(self.text), ("", ""))[1]

    @cached_property
    def xml(self) -> Element:
        return parse_xml(self.text)

    def is_xml(self, root: str | None = None) -> bool:
        return self.first_line.startswith("<") and (root is None or root == self.xml.tag)


class Format(NamedTuple):
    recognises: Callable[[Document], object]
    """Truthy for a file of this format. Asked only if no earlier format has taken the file."""
    read: Callable[[Document], Network]
