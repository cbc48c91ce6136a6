r"""Bytes as text, however the file was saved.

>>> decode("A, B\r\n".encode("utf-16"))
'A, B\n'
"""

import codecs
import re
from collections.abc import Iterator

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.messages import excerpt

# UTF-32 comes first, as its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_XML_DECLARATION = re.compile(rb"""\s*<\?xml[^>]{0,80}encoding\s*=\s*["']([\w.-]+)["']""")
_BEFORE_COMMENT = re.compile(r'(?:[^"#]++|"[^"]*+"|")*+')
_LINE = re.compile(r"^.*", re.MULTILINE)
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode("windows-1252", "ignore") or chr(byte)
    for byte in range(0x80, 0x100)
}
# Signs that non-UTF-8 bytes are not Windows-1252 either: Western words have at most two accented
# letters in a row, both in lower case, and hardly use the bytes of the last class.
_FOREIGN_BYTES = re.compile(
    "[\udc80-\udcff]{3}|[\udc80-\udcde][\udc80-\udcff]|[\udc80-\udcff][\udc80-\udcde]"
    "|[\udc81\udc83\udc8d\udc8f\udc90\udc9d]"
)
_SAMPLE_BYTES = 4096
_END_OF_FILE = "\x1a"


def decode(data: bytes) -> str:
    """Return the text, without invisible marks and with `\\n` for every line end."""
    text = _decode_wide(data) or _decode_narrow(data.removeprefix(codecs.BOM_UTF8))
    if "\0" in text:
        raise ClassifierError("it holds binary data, not text")
    text = text.replace("\ufeff", "").replace("\u200b", "").rstrip(_END_OF_FILE)
    return text.replace("\r\n", "\n").replace("\r", "\n")


def statements(text: str) -> Iterator[tuple[str, str]]:
    """Yield the place and the text of each line that holds more than a `#` comment."""
    for number, match in enumerate(_LINE.finditer(text), 1):
        if line := without_comment(match[0]):
            yield f"line {number}", line


def without_comment(line: str) -> str:
    """Also strip spaces, and the empty cells with which spreadsheets pad a row."""
    if "#" in line and (code := _BEFORE_COMMENT.match(line)):
        line = code[0]
    return line.strip().rstrip(",; \t")


def _decode_wide(data: bytes) -> str | None:
    marked = (encoding for mark, encoding in _MARKS.items() if data.startswith(mark))
    encoding = next(marked, None) or _unmarked_wide_encoding(data[:_SAMPLE_BYTES])
    try:
        return data.decode(encoding) if encoding else None
    except UnicodeDecodeError:
        raise ClassifierError(f"it is neither text nor complete {encoding}") from None


def _unmarked_wide_encoding(sample: bytes) -> str | None:
    """Tell UTF-16 and UTF-32 by the places of their zero bytes."""

    def zero_at(offset: int, width: int) -> bool:
        column = sample[offset::width]
        return 2 * column.count(0) > len(column)

    if zero_at(2, 4) and zero_at(3, 4):
        return "utf-32-le"
    if zero_at(0, 4) and zero_at(1, 4):
        return "utf-32-be"
    if zero_at(1, 2):
        return "utf-16-le"
    return "utf-16-be" if zero_at(0, 2) else None


def _decode_narrow(data: bytes) -> str:
    declaration = _XML_DECLARATION.match(data)
    declared = declaration[1].decode() if declaration else ""
    # Editors leave a declaration as it is when they change the encoding, so UTF-8 is tried first.
    for encoding in ("utf-8", declared):
        if encoding and not encoding.lower().startswith(("utf-16", "utf-32")):
            try:
                return data.decode(encoding)
            except (UnicodeError, LookupError):
                continue
    # Byte by byte, so that one stray byte does not garble the UTF-8 around it.
    text = data.decode("utf-8", "surrogateescape")
    _warn_if_garbled(text)
    return text.translate(_STRAY_BYTES)


def _warn_if_garbled(text: str) -> None:
    for _, line in statements(text.replace("\r", "\n")):
        if match := _FOREIGN_BYTES.search(line):
            shown = line[max(0, match.start() - 20) :].translate(_STRAY_BYTES)
            warn(
                f"the file is not UTF-8, and reading it as Windows-1252 gives {excerpt(shown)}; "
                "if that is garbled, save the file as UTF-8"
            )
            return
