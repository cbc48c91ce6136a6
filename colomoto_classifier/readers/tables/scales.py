"""The order of the words that people use for levels, and which of them mean the same.

>>> on_scale(["hi", "low", "High", "medium"])
[['low'], ['medium'], ['High', 'hi']]
"""

import re
from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

_NEGATIVE = "negative|neg|-ve|not detected|undetected|not expressed"
_POSITIVE = "positive|pos|+ve|detected|expressed"
_MEDIUM = "medium|med|mid|middle|intermediate|int|moderate|mod|m"
_NO = f"no|n|false|f|absent|off|{_NEGATIVE}|-|\N{BALLOT X}|\N{HEAVY BALLOT X}"
_YES = f"yes|y|true|t|present|on|{_POSITIVE}|p|+|\N{CHECK MARK}|\N{HEAVY CHECK MARK}"


class _Scale(NamedTuple):
    opposites: list[str]
    """Its usual words for the lowest and the highest level."""
    places: Mapping[str, tuple[int, int]]
    """For each word, its level and its rank among the synonyms of that level."""


def _places(levels: str) -> dict[str, tuple[int, int]]:
    return {
        word: (level, rank)
        for level, synonyms in enumerate(levels.split(", "))
        for rank, word in enumerate(synonyms.split("|"))
    }


# Commas part the levels, from low to high, and bars part the synonyms of one level.
_SCALES = [
    _Scale(opposites.split(), _places(levels))
    for opposites, levels in (
        (
            "- +",
            f"---, --, -|{_NEGATIVE}, -/+, +/-|\N{PLUS-MINUS SIGN}, +|{_POSITIVE}, ++, +++, ++++",
        ),
        (
            "low high",
            f"none|absent|off|{_NEGATIVE}, very low, low|lo|dim|l, normal, {_MEDIUM}, "
            "high|hi|bright|h, very high",
        ),
        ("negative positive", f"{_NEGATIVE}, weak, equivocal, {_MEDIUM}, {_POSITIVE}, strong"),
        ("absent present", "absent, marginal, present"),
        ("off on", "off, on"),
        ("inactive active", "inactive, active|activated"),
        (
            "down up",
            "down|downregulated|down regulated|decreased, unchanged|no change, normal, "
            "up|upregulated|up regulated|increased",
        ),
        ("mild severe", f"none, mild, {_MEDIUM}, severe"),
        ("no yes", "no|n, maybe, partial, yes|y"),
        ("n y", f"{_NO}, {_YES}"),
    )
]
_UNORDERED_SYNONYMS = _places("wild type|wildtype|wt, mutant|mutated|mut, female|f, male|m")


@lru_cache(4096)
def folded(word: str) -> str:
    """Return the word without case, a final full stop, or a difference between separators."""
    return re.sub(r"(?<=\w)[_-](?=\w)", " ", word.casefold()).removesuffix(".")


def on_scale(words: Collection[str]) -> list[list[str]] | None:
    """Return the synonyms of each level from low to high, if all words belong to one scale."""
    keys = set(map(folded, words))
    if _are_codes(keys) and not keys <= {"n", "y"}:
        return None
    # Without a plus, a dash among words may as well stand for an unknown value.
    if "-" in keys and not any("+" in key for key in keys) and any(map(str.isalpha, "".join(keys))):
        return None
    for scale in _SCALES:
        if keys <= scale.places.keys():
            return _grouped(words, scale.places)
    return None


def categories(words: Collection[str]) -> list[list[str]]:
    """Return the synonyms of each level, for words without a scale, in alphabetical order."""
    known = [] if _are_codes(words) else [w for w in words if folded(w) in _UNORDERED_SYNONYMS]
    levels = _grouped(known, _UNORDERED_SYNONYMS) + [[word] for word in words if word not in known]
    return sorted(levels, key=lambda synonyms: _alphabetical(synonyms[0]))


def synonym_among(word: str, names: Collection[str]) -> str:
    """Return the name of a level that the word is another spelling of, or else the word."""
    words = list(dict.fromkeys([*names, word]))
    synonyms = next(level for level in on_scale(words) or categories(words) if word in level)
    return word if word in names else next((name for name in synonyms if name in names), word)


def with_opposite(word: str) -> list[str]:
    """Return two level names for a column that shows only one."""
    for opposites, _ in _SCALES:
        if word.casefold() in opposites:
            return [word if name == word.casefold() else name for name in opposites]
    return [f"not {word}", word]


def end_of_scale(word: str, *, two_levels: bool) -> int | None:
    """Return 0 for a word that means off, and 1 for one that means on.

    Low and high say that only where there is no other level.
    """
    pairs = [("no", "yes"), ("inactive", "active"), *([("low", "high")] if two_levels else [])]
    for pair in pairs:
        if (name := synonym_among(word, (*pair, "+") if word == "-" else pair)) in pair:
            return pair.index(name)
    return None


def strays(words: Collection[str], table_words: Iterable[str] = ()) -> list[str]:
    """Return the words outside the scale that the others belong to, such as a typing error.

    One word is enough to show the scale if other columns use it too, with their `table_words`.
    """
    if _are_codes(words):
        return []
    elsewhere = set(map(folded, table_words))
    for _, places in _SCALES:
        inside = {word for word in words if folded(word) in places and not _are_codes([word])}
        outside = [word for word in words if folded(word) not in places]
        is_shared = len(elsewhere & places.keys()) >= 2
        if len(inside) >= (1 if is_shared else max(2, len(outside))):
            return outside
    return []


def _are_codes(words: Iterable[str]) -> bool:
    """Tell whether all are single letters, which name categories rather than abbreviate a word."""
    return all(len(word) == 1 and word.isalpha() for word in words)


def _grouped(words: Iterable[str], places: Mapping[str, tuple[int, int]]) -> list[list[str]]:
    levels: dict[int, list[str]] = {}
    for word in sorted(words, key=lambda word: places[folded(word)]):
        levels.setdefault(places[folded(word)][0], []).append(word)
    return list(levels.values())


def _alphabetical(word: str) -> tuple[str, str]:
    """Put 'stage 2' before 'stage 10'."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), word.casefold()), word
