"""Names that rules use without defining them: free inputs, unless they look like a typo."""

import re
import unicodedata
from collections.abc import Sequence

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, listing

ION = re.compile(r"(?:Ca|Mg|Zn|Fe|Cu|Mn)[23]?\+|(?<![A-Za-z])(?:Na|K|H)\+")

_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)")
_LOGIC_SIGNS = re.compile("[¬∧\N{LOGICAL OR}⊕⊻→⇒↔&|!]")
# These also occur in honest names, such as Ca2+, Na+/K+ and NF-kB.
_ARITHMETIC_SIGNS = re.compile(r"\+(?=.)|[·⋅\N{MULTIPLICATION SIGN}]|^[-\N{MINUS SIGN}]")
_SUM_OR_PRODUCT = re.compile(
    r"(?<![A-Za-z]2)\+[^\W_]|\w[·⋅\N{MULTIPLICATION SIGN}]\w|^[-\N{MINUS SIGN}]\w"
)
_PUNCTUATION = re.compile(r"[^\w]+")
_JOINERS = re.compile(r"[-_./\s\u2010-\u2015]")
_BLANK_CELLS = {"NA", "NaN", "nan", "N/A", "null", "NULL"}
_SWITCH_WORDS = {"ON", "OFF"}
_COLUMN_TITLE = re.compile(r"(?:factor|function|rule|expression|formula)s?", re.IGNORECASE)


def refuse_misread(name: str, builder: NetworkBuilder) -> None:
    """Raise if an undeclared name may well be no name, but a number or another tool's syntax."""
    if _NUMBER.fullmatch(name):
        raise ClassifierError(f"{excerpt(name)} is a number; the only constants are 0 and 1")
    parts = _parts(name, _ARITHMETIC_SIGNS)
    is_sum = (parts and all(map(builder.knows, parts))) or _SUM_OR_PRODUCT.search(ION.sub("", name))
    if _LOGIC_SIGNS.search(name) or is_sum:
        guess = "an expression: the operators are !, & and |"
    elif name in _BLANK_CELLS:
        guess = "a missing rule"
    elif name in _SWITCH_WORDS:
        guess = "a constant, which is written 0 or 1"
    elif _COLUMN_TITLE.fullmatch(name):
        guess = "part of a header, which must read 'targets, factors'"
    else:
        return
    raise ClassifierError(
        f"{excerpt(name)} has no rule and looks like {guess}. If it is an input, give it itself "
        "as its rule"
    )


def warn_of_slips(undeclared: Sequence[str], network: Network) -> None:
    """Warn of inputs that are nearly another component, or are made of other components."""
    if not undeclared:
        return
    names = set(network.components.names)
    first_spelling = {folded(name): name for name in reversed(network.components.names)}
    doubts = []
    for name in undeclared:
        parts = _parts(name, _PUNCTUATION)
        if (similar := first_spelling[folded(name)]) != name:
            doubts.append(f"{name!r} (close to {similar!r})")
        elif _SUM_OR_PRODUCT.search(name) or (parts and names.issuperset(parts)):
            doubts.append(f"{name!r} (perhaps an expression: the operators are !, & and |)")
    if doubts:
        warn(
            f"read as free inputs, as they have no rule: {listing(doubts)}. "
            "Correct the name, or confirm the input by giving it itself as its rule"
        )


def _parts(name: str, separator: re.Pattern[str]) -> list[str]:
    parts = separator.split(name)
    return [part.strip() for part in parts if part] if len(parts) > 1 else []


def folded(name: str) -> str:
    return _JOINERS.sub("", unicodedata.normalize("NFKC", name).casefold())
