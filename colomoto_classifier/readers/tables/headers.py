"""What the name of a column or row says that it holds.

>>> is_id_header("patient_ID"), is_id_header("BID"), is_label_header("cell type")
(True, False, True)
>>> statistics_in("Max"), is_only_a_summary("Max"), is_only_a_summary("Grand Total")
(('maximum',), False, True)
"""

import re
from collections.abc import Sequence

_THING = "sample|patient|subject|donor|specimen|participant|individual|row"
_OTHER_THING = "cell|case|mouse|rat|animal|well|clone|strain|isolate|line|replicate|tube"
# BID, AID and ID1 are genes: 'id' counts only as a word of its own or after a known word.
_IDS = re.compile(
    rf"(?:{_THING})s?|id|name|index|identifier|barcode|#|no\.|nr\.?|.+[ _.-]id"
    rf"|(?:{_THING}|cell|case|mouse)[ _.-]?(?:id|name|number|no\.?|nr\.?|code|#)",
    re.IGNORECASE,
)
_SAMPLES = re.compile(rf"(?:{_THING}|{_OTHER_THING})s?|(?:.+[ _.-])?name", re.IGNORECASE)
_NUMBERED_SAMPLE = re.compile(rf"(?:{_THING}|{_OTHER_THING}|gsm|srr)[ _.-]?\d+", re.IGNORECASE)
_LABELS = re.compile(
    r"(?:.+[ _.-])?(?:(?:cell|sub|pheno)?type|class|label|fate|cluster|group|category|outcome"
    r"|diagnosis|annotation|target|lineage|leiden|louvain|typ|klasse|gruppe|classe|groupe|tipo)"
    r"(?:s|es)?(?:[ _.-]?(?:code|num|number|name|encoded|\d+))?",
    re.IGNORECASE,
)
_MARKERS = re.compile(
    r"(?:gene|marker|feature|protein|antigen|antibody|probe|symbol|analyte|gen|gène)s?"
    r"(?:[ _.-]?(?:id|name|symbol)s?)?",
    re.IGNORECASE,
)
_NOTES = re.compile(
    r"(?:.+[ _.-])?(?:note|remark|comment|description|notiz|bemerkung|anmerkung|kommentar"
    r"|beschreibung|remarque|commentaire|nota|comentario|observa(?:ci[oó]n|ções)|commenti"
    r"|opmerking|uwagi|примечание|примечания|комментарий|备注|備考|비고)"
    r"(?:s|es|e|en|\(s\))?(?:[ _.-]?\d)?:?",
    re.IGNORECASE,
)
_UNNAMED = re.compile(r"|Unnamed: \d+(?:\.\d+)?")
# Such as CD19, Ki67, ERK or pAKT.
_SYMBOL = re.compile(r"(?=.*\d)\S{1,15}|[^a-z]{1,10}|\S{1,2}|[^\W_]{1,4}[A-Z]{2}[^\W_]{0,4}")

# What spreadsheets, pandas and R call a summary, in their commonest languages.
_TOTALS = (
    "total totals totale totales totaal totalt subtotal subtotale sum rowsums colsums summe gesamt "
    "gesamtsumme gesamtergebnis ergebnis zwischensumme insgesamt somme somma suma summa eindtotaal "
    "razem celkem összesen yhteensä toplam итого всего сумма 合計 合计 总计 總計 総計 합계 "
    "\N{GREEK SMALL LETTER SIGMA} \N{N-ARY SUMMATION}"
)
_MEANS = (
    "mean average avg rowmeans colmeans mittelwert durchschnitt moyenne promedio média gemiddelde "
    "średnia keskiarvo ortalama среднее 平均 平均值 평균"
)
_ONLY_SUMMARIES = {*_TOTALS.split(), *_MEANS.split()}
_QUALIFIERS = {"grand", "column", "row", "sub", "sous", "général", "general", "geral"}
_COUNTS = ("sum", "count", "count of positives")
_STATISTICS_OF = {
    word: statistics
    for words, statistics in {
        f"{_TOTALS} all alle tous tout todos tutti overall margin margins combined pooled soma": (
            *_COUNTS,
            "maximum",
            "mean",
        ),
        f"{_MEANS} media mittel": ("mean",),
        "max maximum máximo máx massimo highest any union максимум 最大 最大值": ("maximum",),
        "min minimum mínimo mín minimo lowest минимум 最小 最小值": ("minimum",),
        "median médiane mediana медиана": ("median",),
        "count counts n num number # anzahl nombre recuento conteggio aantal score positives": (
            _COUNTS
        ),
    }.items()
    for word in words.split()
}
_WORD = re.compile(r"[^\W_]+|[#\N{N-ARY SUMMATION}]")


def is_unnamed(name: str) -> bool:
    return bool(_UNNAMED.fullmatch(name))


def is_id_header(name: str) -> bool:
    return bool(_IDS.fullmatch(name))


def may_be_id_header(name: str) -> bool:
    """Tell whether it names a kind of sample, such as 'mouse'. It may hold a marker as well."""
    return bool(_SAMPLES.fullmatch(name))


def is_numbered_sample(name: str) -> bool:
    return bool(_NUMBERED_SAMPLE.fullmatch(name))


def is_label_header(name: str) -> bool:
    return bool(_LABELS.fullmatch(name))


def is_plain_label_header(name: str) -> bool:
    """Tell 'cell type' from 'wild type' and 'Cluster 1', which are labels themselves."""
    return (
        is_label_header(name)
        and _WORD.findall(name.casefold())[:-1] in ([], ["cell"])
        and (name[-1].isalpha() and name.casefold() != "target")
    )


def is_marker_header(name: str) -> bool:
    """Tell whether a header says that its column lists markers, as in a transposed table."""
    return bool(_MARKERS.fullmatch(name))


def is_notes_header(name: str) -> bool:
    return bool(_NOTES.fullmatch(name))


def is_symbol(name: str) -> bool:
    """Tell whether it is written like the name of a gene or protein."""
    return bool(_SYMBOL.fullmatch(name))


def statistics_in(name: str) -> tuple[str, ...]:
    """Return the statistics that the first or last word of a name may speak of."""
    words = _WORD.findall(name.casefold())
    return tuple(s for word in {*words[:1], *words[-1:]} for s in _STATISTICS_OF.get(word, ()))


def like_summaries(names: Sequence[str]) -> list[int]:
    """Return the places of the names that may speak of a statistic."""
    # One pass over all names settles most columns of ids.
    if _STATISTICS_OF.keys().isdisjoint(_WORD.findall(" ".join(names).casefold())):
        return []
    return [place for place, name in enumerate(names) if statistics_in(name)]


def is_only_a_summary(name: str) -> bool:
    """Tell 'Total' and 'Mean' from ALL, MAX and 'total AKT', which name other things too."""
    words = set(_WORD.findall(name.casefold())) - _QUALIFIERS
    return bool(words) and words <= _ONLY_SUMMARIES


def is_plainly_a_statistic(name: str) -> bool:
    """Tell 'Max' and 'all samples' from 'B-ALL', 'N' and 'total AKT', which seldom are one."""
    first, *others = _WORD.findall(name)
    if others:
        return first.casefold() in ("all", "any", "max", "min", "mean") and not first.isupper()
    return name.casefold() != "n"
