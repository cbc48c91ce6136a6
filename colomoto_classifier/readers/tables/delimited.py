"""The rows of delimited text."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.tables.cells import text_of
from colomoto_classifier.readers.tables.columns import RawTable, check_size
from colomoto_classifier.readers.tables.grid import HEADER_SEARCH_ROWS, filled_rows, grid_table

# On a tie the first wins: commas also occur inside cells, as decimal commas.
_DELIMITERS = "\t;,|"
_DECLARATION = re.compile(r'\s*"?sep=([^\n"])"?[,;\t ]*\n', re.IGNORECASE)
# R's write.table puts spaces between the cells, and quotes the names.
_R_HEADER = re.compile(r'"[^"\n]*"(?: "[^"\n]*")+\n')
_SAMPLE_CHARACTERS = 1_000_000


def csv_table(text: str, label: str | None) -> RawTable:
    # A spreadsheet hides the `sep=` line, so it has no row number.
    if declared := _DECLARATION.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    elif _R_HEADER.match(text):
        delimiter = " "
    else:
        sample = text[:_SAMPLE_CHARACTERS]
        delimiter = max(_DELIMITERS, key=lambda candidate: _fit(sample, candidate, label))
    lines = text.count("\n") + (not text.endswith("\n"))
    check_size(lines, text.count(delimiter) // lines + 1)  # before a single row is split
    table = grid_table(filled_rows(_records(text, delimiter)), label)
    table.layout.insert(0, f"cells separated by {delimiter!r}")
    return table


def _fit(sample: str, delimiter: str, label: str | None) -> tuple[bool, int]:
    """Rank a delimiter by whether it sets the label apart, then by how many rows it cuts alike."""
    lines = islice(filter(str.strip, sample.split("\n")), HEADER_SEARCH_ROWS)
    try:
        split = [next(csv.reader([ln], delimiter=delimiter, skipinitialspace=True)) for ln in lines]
    except csv.Error:
        return False, -1
    rows = [cells for cells in split if len(cells) > 1]
    finds_label = label is not None and any(label in map(text_of, cells) for cells in rows)
    return finds_label, max(Counter(map(len, rows)).values(), default=0)


def _records(text: str, delimiter: str) -> Iterator[list[str]]:
    # Strict reading catches an unclosed quote, but it also refuses padding after a closed one.
    text = re.sub(rf'" +(?=[{re.escape(delimiter)}\n]|\Z)', '"', text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    number = 1
    try:
        for cells in reader:
            yield cells
            number += 1
    except csv.Error as error:
        raise ClassifierError(
            f"row {number} has an unclosed or stray quote, or a very long cell ({error})"
        ) from None
