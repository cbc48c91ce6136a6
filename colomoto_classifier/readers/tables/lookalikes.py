"""Texts that are read as different values, but may be two spellings of one."""

import re
from collections.abc import Sequence

from colomoto_classifier.errors import warn
from colomoto_classifier.messages import excerpt
from colomoto_classifier.readers.tables.cells import value_of
from colomoto_classifier.readers.tables.columns import Column

_MARKUP = re.compile(r"</?[a-z]{1,6}>|&nbsp;|\*\*|[`'\"]")
# Between two digits a separator is meant, as in the clusters 1-11 and 11-1.
_INNER_SEPARATOR = re.compile(r"(?<=[^\W\d])[ _-](?=\w)|(?<=\d)[ _-](?=[^\W\d])")


def warn_of_lookalikes(column: Column, words: Sequence[str], *, short_forms: bool = False) -> None:
    """Warn of the first such pair. With `short_forms`, 'resp' is like 'responder'."""
    first_spelling: dict[object, str] = {}
    pairs = [(first_spelling.setdefault(_key(word), word), word) for word in words]
    if short_forms:
        pairs += [(short, word) for short in words for word in words if _shortens(short, word)]
    for one, other in pairs:
        if one != other:
            warn(
                f"{column.title} holds both {excerpt(one)} and {excerpt(other)}, "
                "which are read as different values"
            )
            return


def _key(word: str) -> object:
    if type(value := value_of(word)) is int:
        return value
    # A sign at the end is meant, as in CD4+ and CD4-.
    return _INNER_SEPARATOR.sub("", _MARKUP.sub("", word.casefold())).rstrip(".")


def _shortens(short: str, word: str) -> bool:
    stem = short.rstrip(".")
    ending = word[len(stem) :]
    is_start = word.casefold().startswith(stem.casefold())
    return is_start and word.isalpha() and ending.islower() and len(ending) > 2
