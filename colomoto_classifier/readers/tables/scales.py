"""The order of the words that people use for levels.

>>> in_order(["High", "low", "medium"])
['low', 'medium', 'High']
"""

from collections.abc import Collection

# For each scale: its usual pair of opposites, and all its words from low to high.
_SCALES = [
    (pair.split(), words.split(", "))
    for pair, words in (
        ("- +", "---, --, -, -/+, +/-, \N{PLUS-MINUS SIGN}, +, ++, +++, ++++"),
        (
            "low high",
            "none, absent, off, negative, neg, very low, low, lo, dim, normal, medium, med, mid, "
            "intermediate, int, moderate, high, hi, bright, very high",
        ),
        ("negative positive", "negative, neg, weak, equivocal, moderate, positive, pos, strong"),
        ("absent present", "absent, marginal, present"),
        ("off on", "off, on"),
        ("inactive active", "inactive, active"),
        ("down up", "down, unchanged, normal, up"),
        ("mild severe", "none, mild, moderate, severe"),
        ("no yes", "no, maybe, partial, yes"),
        ("n y", "n, y"),
    )
]


def in_order(words: Collection[str]) -> list[str] | None:
    """Return the words from low to high, if they all belong to one scale."""
    for _, scale in _SCALES:
        if all(word.casefold() in scale for word in words):
            return sorted(words, key=lambda word: scale.index(word.casefold()))
    return None


def with_opposite(word: str) -> list[str]:
    """Return two level names for a column that shows only one."""
    for pair, _ in _SCALES:
        if word.casefold() in pair:
            return [word if name == word.casefold() else name for name in pair]
    return [f"not {word}", word]


def end_of_scale(word: str, *, two_levels: bool) -> int | None:
    """Return 0 for a word that means off, and 1 for one that means on.

    Low and high say that only where there is no other level.
    """
    word = {"neg": "negative", "pos": "positive"}.get(word.casefold(), word.casefold())
    for pair, _ in _SCALES:
        if word in pair and pair[0] not in ("down", "mild") and (two_levels or pair[0] != "low"):
            return pair.index(word)
    return None


def strays(words: Collection[str]) -> list[str]:
    """Return the words outside the scale that most of them belong to, such as a typing error."""
    for _, scale in _SCALES:
        outside = [word for word in words if word.casefold() not in scale]
        # Single letters are codes for categories, among which n and y are nothing special.
        if len(words) - len(outside) >= max(2, len(outside)) and scale != ["n", "y"]:
            return outside
    return []
