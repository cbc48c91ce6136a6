r"""Bytes as text, however the file was saved.

>>> decode("A, B\r\n".encode("utf-16"))
'A, B\n'
"""

import math
import re
from collections.abc import Iterator

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.messages import excerpt

_WIDE = ["utf_32", "utf_16", "utf_32_le", "utf_32_be", "utf_16_le", "utf_16_be"]
_BEFORE_COMMENT = re.compile(r'(?:[^"#]++|"[^"]*+"|")*+')
_LINE = re.compile(r"^.*", re.MULTILINE)
# Western words have at most two accented letters in a row, and both are in lower case.
_GARBLED = re.compile(r"ƒ|[^\0-\x7f]{3}|(?![ß-ÿ]{2})[^\0-\x7f]{2}")
_END_OF_FILE = "\x1a"


def decode(data: bytes) -> str:
    """Return the text, without invisible marks and with `\\n` for every line end."""
    # Importing charset-normalizer takes many times as long as reading a usual model.
    text = data.decode() if data.isascii() and b"\0" not in data else _best_reading(data)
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


def _best_reading(data: bytes) -> str:
    """charset-normalizer ranks readings as prose, which gets one short file in fifty wrong.

    So it only says which encodings fit. Of the narrow ones the first wins, and of the wide ones
    that with the most ASCII characters.
    """
    from charset_normalizer import from_bytes
    from charset_normalizer.utils import any_specified_encoding

    is_wide = b"\0" in data
    narrow = ["utf_8", any_specified_encoding(data), "cp1252"]
    encodings = _WIDE if is_wide else [name for name in narrow if name and name not in _WIDE]
    matches = from_bytes(
        data, threshold=math.inf, cp_isolation=encodings, preemptive_behaviour=False
    )
    texts = {name: str(match) for match in matches for name in match.could_be_from_charset}
    fitting = {name: texts[name] for name in encodings if "\0" not in texts.get(name, "\0")}
    if fitting and not is_wide:
        name, text = next(iter(fitting.items()))
        if name == "cp1252":
            _warn_if_garbled(text)
        return text
    text = max(fitting.values(), key=_ascii_share, default="")
    # Nearly any bytes can be read as UTF-16, but hardly as ASCII letters.
    if text and (_ascii_share(text) > 0.25 or any(match.bom for match in matches)):
        return text
    raise ClassifierError("it holds binary data, or text that is neither Unicode nor Windows-1252")


def _ascii_share(text: str) -> float:
    return len(text.encode("ascii", "ignore")) / max(len(text), 1)


def _warn_if_garbled(text: str) -> None:
    for _, line in statements(text.replace("\r", "\n")):
        if match := _GARBLED.search(line):
            shown = excerpt(line[max(0, match.start() - 20) :])
            warn(
                f"the file is not UTF-8, and reading it as Windows-1252 gives {shown}; "
                "if that is garbled, save the file as UTF-8"
            )
            return
