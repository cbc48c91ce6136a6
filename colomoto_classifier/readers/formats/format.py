"""The interface of a model format, and the file that it is asked to recognise and read."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple, TypeAlias

from colomoto_classifier.logic.builder import RulePool
from colomoto_classifier.logic.network import Network
from colomoto_classifier.readers.files import suffix
from colomoto_classifier.readers.maboss.configs import Configs
from colomoto_classifier.readers.text import decode, statements
from colomoto_classifier.readers.xml_tree import Element, parse_xml

Constants: TypeAlias = Literal["fixed", "free"]
"""How to read a component that the file holds at its initial level, in SBML or MaBoSS."""

# Excel's way to say what separates the cells.
_SEPARATOR_HINT = re.compile(r'\A"?sep=[,;\t]"?$', re.MULTILINE)
_HTML = re.compile(r"<(?:!doctype\s+)?html\b", re.IGNORECASE)


@dataclass(frozen=True)
class Loading:
    """What all the models of one load share."""

    constants: Constants | None = None
    configs: Configs = field(default_factory=Configs)
    pool: RulePool = field(default_factory=RulePool)


class Document:
    """The content of a file. It is decoded, or parsed as XML, at most once."""

    def __init__(self, data: bytes, location: str, loading: Loading) -> None:
        self.data, self.location, self.loading = data, location, loading
        self.suffix = suffix(location)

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


class Format(NamedTuple):
    recognises: Callable[[Document], object]
    """Truthy for a file of this format. Asked only if no earlier format has taken the file."""
    read: Callable[[Document], Network]
    has_config: bool = False
    """Whether MaBoSS runs such a file too, so that a .cfg beside it counts."""
