"""The words that people use for levels: their order, which mean the same, and which are doubtful.

>>> on_scale(["hi", "low", "High", "medium"])
[['low'], ['medium'], ['High', 'hi']]
>>> categories(["Responder", "AA", "responder", "Aa"])
[['AA'], ['Aa'], ['Responder', 'responder']]
>>> [word for word, _ in doubtful_words(["pos", "neg", "failed"])][:1]
['failed']
"""

import difflib
import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import permutations
from typing import NamedTuple

from colomoto_classifier import limits
from colomoto_classifier.messages import excerpt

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
        ("- +", f"---, --, -|{_NEGATIVE}, weak, intermediate, +|{_POSITIVE}, ++, +++, ++++"),
        (
            "low high",
            f"none|absent|off|{_NEGATIVE}, very low, low|lo|dim|l, normal, {_MEDIUM}, "
            "high|hi|bright|h, very high",
        ),
        ("negative positive", f"{_NEGATIVE}, weak, {_MEDIUM}, {_POSITIVE}, strong"),
        ("absent present", "absent, marginal, present"),
        ("off on", "off, on"),
        ("inactive active", "inactive, active|activated"),
        (
            "down up",
            "down|downregulated|down regulated|decreased, unchanged|no change, normal, "
            "up|upregulated|up regulated|increased",
        ),
        ("mild severe", f"none, mild, {_MEDIUM}, severe"),
        ("no yes", "no|n, partial, yes|y"),
        ("n y", f"{_NO}, {_YES}"),
    )
]
_UNORDERED_SYNONYMS = _places("wild type|wildtype|wt, mutant|mutated|mut, female|f, male|m")

# Words for a grade or a pattern, which are a level of their own even beside a scale.
_GRADE = re.compile(
    r"(?:v|very |ultra |(?:weak|strong|slight|moderate|high|low|medium|mid|partial)(?:ly)? ?)"
    r"(?:low|high|pos(?:itive)?|neg(?:ative)?|severe|active)"
    r"|none|normal|abnormal|low|high|medium|moderate|intermediate|mild|severe|weak|strong|dim"
    r"|bright|trace|slight|minimal|marked|profound|extreme|partial|focal|diffuse|patchy|elevated"
    r"|reduced|amplified|sometimes|rarely|often|former|both|mixed|left|right|absent|flat|stable"
)
_NO_RESULT = re.compile(
    r"--?|\.+|\?+|/|n[./]?[dte]|.*\?|(?:\w+ )?fail(?:ed|ure)?(?: \w+)?|qns|error|invalid|void"
    r"|(?:un|in)determin(?:ed|ate)|inconclusive|unclear|uncertain|ambiguous|discrepan(?:t|cy)"
    r"|(?:un|not |non ?)(?:interpretable|readable|evaluable|informative|diagnostic|called)"
    r"|(?:insufficient|inadequate|unsatisfactory|contaminated|clotted|ha?emoly[sz]ed)(?: \w+)?"
    r"|(?:sample|tissue|core) \w+|no (?:tissue|cells|core)|excluded|cancell?ed|repeat|rerun|redo"
    r"|retest|see \w+|k\.? ?a|unbekannt|fehlt|fehlgeschlagen|ung\wltig|inconnue?|manquante?"
    r"|\wchec|desconocid[oa]|fallid[oa]|sconosciut[oa]|onbekend|mislukt"
)
_SUCCESS = re.compile(r"pass(?:ed)?|success(?:ful)?|succeeded|cured?")
_IN_BETWEEN = re.compile(
    r"\+ ?-|- ?\+|\N{PLUS-MINUS SIGN}|\N{MINUS-OR-PLUS SIGN}|\([+-]\)"
    r"|equivocal|borderline|maybe|var(?:iable)?"
)
_LETTER_PAIRS = re.compile(r"(?:([a-z])/?\1 ?)+", re.IGNORECASE)
_GENOTYPE = re.compile(
    r"\+/\+|-/-|\w+/[+-]|(?:fl(?:ox)?|f)/\w+|wt|wild ?type|mut(?:ant|ated)?|ko|knock ?out"
    r"|het(?:erozyg\w+)?|hom(?:ozyg\w+)?"
)
_MARKUP = re.compile(r"</?[a-zA-Z]{1,6}>|&nbsp;|\*\*|[`\"]|^'|'$")
# Between two digits a separator is meant, as in the clusters 1-11 and 11-1.
_INNER_SEPARATOR = re.compile(r"(?<=[^\W\d])[ _-](?=\w)|(?<=\d)[ _-](?=[^\W\d])")
_LETTERS = re.compile(r"[^\W\d_]+")


@lru_cache(4096)
def folded(word: str) -> str:
    """Return the word without case, a final full stop, or a difference between separators."""
    return re.sub(r"(?<=\w)[_-](?=\w)", " ", word.casefold()).removesuffix(".") or word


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
    levels = _grouped(known, _UNORDERED_SYNONYMS) + spellings(w for w in words if w not in known)
    return sorted(levels, key=lambda synonyms: _alphabetical(synonyms[0]))


def spellings(words: Iterable[str]) -> list[list[str]]:
    """Group the words that differ only in a way without meaning, as 'T cell' and 't_cell' do."""
    groups: list[list[str]] = []
    for alike in _by_letters(words):
        is_plain = len(alike) == 1 or all(map(_is_plain_word, alike))
        is_one = is_plain or len(set(map(_letters, alike))) == 1
        groups += [alike] if is_one else [[word] for word in alike]
    return groups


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


def are_alleles(words: Collection[str]) -> bool:
    """Tell whether the words are genotypes such as AA and Aa, in which case has a meaning."""
    return all(map(_LETTER_PAIRS.fullmatch, words))


def is_genotype(word: str) -> bool:
    return bool(_GENOTYPE.fullmatch(folded(word)) or _LETTER_PAIRS.fullmatch(word))


def doubtful_words(
    words: Collection[str], common: Collection[str] = ()
) -> Iterator[tuple[str, str]]:
    """Yield the words of a marker that have two meanings, each with the cause and a remedy.

    The `common` ones fill too many cells to be typing errors or remarks.
    """
    keys = {word: folded(word).replace("\N{MINUS SIGN}", "-") for word in words}
    scale, has_genotypes = on_scale(words), any(map(is_genotype, words))
    # Python writes a missing value as None, and a database as null.
    if "None" in words and not (scale and all(word[0].isupper() for word in words)):
        yield "None", "may be a level or an unknown value: write 'none', or empty the cell"
    for word, key in keys.items():
        if key == "null":
            yield word, "may be a genotype or an unknown value: write 'KO', or empty the cell"
        elif _is_in_between(key) and not has_genotypes:
            yield (
                word,
                "may mean weak, or variable or undecided: if it is a level, write "
                "'intermediate', and otherwise empty the cell",
            )
    if scale:
        return
    unknown = "may be a level or an unknown value: if it is unknown, empty the cell"
    has_success = any(map(_SUCCESS.fullmatch, keys.values()))
    no_results = [word for word, key in keys.items() if _NO_RESULT.fullmatch(key)]
    # A dash is in doubt only for the sake of the other words, so it comes last.
    strays = [word for word in _strays(words) if word not in common]
    for word in sorted([*no_results, *strays], key=lambda word: word == "-"):
        if not (has_success and "fail" in keys[word]):
            yield word, f"{unknown}, and otherwise write the column's levels as 0, 1, 2"
    names = [synonyms[0] for synonyms in categories(words)]
    # A column that holds only A and a would be constant if these were one.
    if not (len(names) == 2 and len(names[0]) == 1 and names[0] == names[1].swapcase()):
        yield from lookalikes(names)
    for short, word in permutations(names, 2):
        if _shortens(short, word):
            yield short, f"may be short for {excerpt(word)}: write them alike, or rename one"


def lookalikes(names: Collection[str]) -> Iterator[tuple[str, str]]:
    """Yield the names that may or may not be another one, as with TH1 and Th1, or a plural."""
    pairs = [alike[:2] for alike in _by_letters(names) if alike[1:] and not are_alleles(alike)]
    singulars = {
        folded(name) + "s": name for name in names if len(name) >= limits.SHORTEST_PLAIN_WORD
    }
    pairs += [[singulars[folded(name)], name] for name in names if folded(name) in singulars]
    for first, other in pairs:
        yield (
            other,
            f"may or may not be the same as {excerpt(first)}: write both alike, or rename it",
        )


def _by_letters(words: Iterable[str]) -> list[list[str]]:
    groups: dict[str, list[str]] = {}
    for word in words:
        groups.setdefault(_letters(word).casefold(), []).append(word)
    return list(groups.values())


def _letters(word: str) -> str:
    # A sign at the end is meant, as in CD4+ and CD4-.
    return _INNER_SEPARATOR.sub("", _MARKUP.sub("", word)).rstrip(".")


def _is_plain_word(word: str) -> bool:
    """Tell whether it holds a word of some length, whose case is the usual one for prose."""
    runs = [run for run in _LETTERS.findall(word) if len(run) >= limits.SHORTEST_PLAIN_WORD]
    return not are_alleles([word]) and any(r.isupper() or r[1:].islower() for r in runs)


def _is_in_between(key: str) -> bool:
    """Tell whether a word wavers between two levels, as +/- and neg/low do."""
    sides = [side.strip() for side in key.split("/")]
    is_either = len(set(sides)) == 2 and any({*sides} - {"-"} <= s.places.keys() for s in _SCALES)
    return (is_either and not _are_codes(sides)) or bool(_IN_BETWEEN.fullmatch(key))


def _strays(words: Collection[str]) -> Iterator[str]:
    """Yield the words that spoil a scale: any beside both of its ends, a typo beside one."""
    if _are_codes(words):
        return
    for (lowest, highest), places in _SCALES:
        inside = {folded(w) for w in words if folded(w) in places and not _are_codes([w])}
        outside = [word for word in words if folded(word) not in places]
        levels = [places[word][0] for word in inside]
        if not inside:
            continue
        has_ends = min(levels) <= places[lowest][0] and max(levels) >= places[highest][0]
        is_spoilt = has_ends and len(outside) <= len(inside)
        for word in (word for word in outside if not _GRADE.fullmatch(folded(word))):
            if is_spoilt or any(_is_typo(folded(word), known) for known in places):
                yield word


def _is_typo(word: str, known: str) -> bool:
    if word[0] != known[0] or len(known) < limits.SHORTEST_PLAIN_WORD:
        return False
    likeness = difflib.SequenceMatcher(None, word, known).ratio()
    return sorted(word) == sorted(known) or likeness >= limits.LIKENESS_OF_A_TYPO


def _shortens(short: str, word: str) -> bool:
    """Tell whether one word abbreviates another, as 'resp' does 'responder'; 'no' is a word."""
    stem = short.rstrip(".")
    ending = word[len(stem) :]
    is_start = word.casefold().startswith(stem.casefold())
    is_whole = len(stem) > 1 and any(folded(stem) in scale.places for scale in _SCALES)
    return is_start and not is_whole and word.isalpha() and ending.islower() and len(ending) > 2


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
