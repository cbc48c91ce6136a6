"""XML as a tree without prefixes. No DTD is fetched, and no entity is declared or expanded."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MAX_XML_DEPTH, MAX_XML_ELEMENTS
from colomoto_classifier.messages import excerpt

_DECLARATION = re.compile(r"\A\s*<\?xml\s[^>]*>")
_WHOLE_NUMBER = re.compile(r"\+?([0-9]{1,9})(?:\.0*)?")


@dataclass(slots=True, eq=False, repr=False)
class Element:
    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)
    text: str = ""
    """Kept only for an element without children."""

    def find(self, *path: str) -> list["Element"]:
        """Return the elements at the end of a path of tags."""
        found = [self]
        for tag in path:
            found = [child for parent in found for child in parent.children if child.tag == tag]
        return found

    def layers(self) -> Iterator[list["Element"]]:
        """Yield the element itself, then its children, then theirs, and so on."""
        layer = [self]
        while layer:
            yield layer
            layer = [child for parent in layer for child in parent.children]

    def get(self, name: str) -> str:
        """Return an attribute, trimmed; empty if it is absent."""
        return self.attributes.get(name, "").strip()

    def require(self, name: str) -> str:
        if value := self.get(name):
            return value
        raise self.error(f"<{self.tag}> has no {name}")

    def flag(self, name: str) -> bool:
        return self.get(name).lower() in ("true", "1")

    def integer(self, name: str, default: int | None = None) -> int:
        if default is not None and not self.get(name):
            return default
        return self.whole_number(self.require(name))

    def whole_number(self, text: str) -> int:
        if match := _WHOLE_NUMBER.fullmatch(text):
            return int(match[1])
        raise self.error(f"expected a whole number from 0 up in <{self.tag}>, not {excerpt(text)}")

    @property
    def place(self) -> str:
        return f"line {self.line}"

    def error(self, cause: str) -> ClassifierError:
        return ClassifierError(f"{self.place}: {cause}")


def parse_xml(text: str) -> Element:
    """Return the root element."""
    from xml.parsers import expat

    parser = expat.ParserCreate()
    document = Element("", {}, 0)
    open_elements, pieces = [document], list[str]()
    count = 0

    def refuse(cause: str) -> ClassifierError:
        return ClassifierError(f"line {parser.CurrentLineNumber}: {cause}")

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal count
        count += 1
        if count > MAX_XML_ELEMENTS:
            raise refuse(f"the XML has more than {MAX_XML_ELEMENTS:,} elements")
        if len(open_elements) > MAX_XML_DEPTH:
            raise refuse(f"the XML is nested more than {MAX_XML_DEPTH:,} deep")
        by_local_name = {
            _local(name): value for name, value in attributes.items() if name[:6] != "xmlns:"
        }
        element = Element(_local(tag), by_local_name, parser.CurrentLineNumber)
        open_elements[-1].children.append(element)
        open_elements.append(element)
        pieces.clear()

    def end(_: str) -> None:
        element = open_elements.pop()
        if not element.children:
            element.text = "".join(pieces).strip()

    def refuse_entity(name: str, *_: object) -> None:
        raise refuse(f"the XML declares the entity {excerpt(name)}; entities are not supported")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = pieces.append
    parser.EntityDeclHandler = refuse_entity
    parser.buffer_text = True
    # Defaults from an inline DTD could multiply the size, as entities could.
    parser.specified_attributes = True
    try:
        # The text is decoded already, so the declaration has nothing left to say.
        parser.Parse(_DECLARATION.sub(lambda match: "\n" * match[0].count("\n"), text, 1), True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        raise ClassifierError(f"line {error.lineno}: the XML is malformed: {cause}") from None
    return document.children[0]


def _local(name: str) -> str:
    return name.rpartition(":")[2]
