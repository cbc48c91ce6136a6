"""A file, a DataFrame or an AnnData object as named columns, before their values are judged."""

import csv
import gzip
import io
import os
import re
import zlib
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice

import pandas as pd

from colomoto_classifier import limits
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.messages import located
from colomoto_classifier.readers.files import read_bytes, read_limited
from colomoto_classifier.readers.tables.anndata import annotated_frame, is_annotated, opened_anndata
from colomoto_classifier.readers.tables.cells import text_of
from colomoto_classifier.readers.tables.columns import RawTable, check_size, frame_table
from colomoto_classifier.readers.tables.grid import grid_of, grid_table
from colomoto_classifier.readers.tables.workbooks import OLD_OFFICE_START, ZIP_START, workbook_table
from colomoto_classifier.readers.text import decode

_GZIP_START = b"\x1f\x8b"
_HDF5_START = b"\x89HDF"
# On a tie the first wins: commas also occur inside cells, as decimal commas.
_DELIMITERS = "\t;,|"
_DECLARATION = re.compile(r'\s*"?sep=([^\n"])"?[,;\t ]*\n', re.IGNORECASE)
# R's write.table puts spaces between the cells, and quotes the names.
_R_HEADER = re.compile(r'"[^"\n]*"(?: "[^"\n]*")+\n')
_SAMPLE_CHARACTERS = 1_000_000


@contextmanager
def open_table(
    source: object,
    label: str | None,
    annotations: Sequence[str] = (),
    choose: Callable[[list[str], list[str]], Collection[str]] = lambda variables, _: variables,
) -> Iterator[RawTable]:
    """Open a table. An error in the block starts with the path of its file.

    `label` is the column of labels, if there is one, which helps to find the header. Of an AnnData
    object, only that and the other `annotations` are taken from `obs`, and of `X` only the
    variables that `choose` returns when given the names in `var` and in `obs`.
    """
    if is_annotated(source):
        with opened_anndata(source) as data:
            frame = annotated_frame(data, [*filter(None, [label]), *annotations], choose)
            yield replace(frame_table(frame, has_labels=label is not None), variables=data.n_vars)
    elif isinstance(source, pd.DataFrame):
        yield frame_table(source, has_labels=label is not None)
    elif isinstance(source, str | os.PathLike):
        data = read_bytes(source)
        with located(os.fspath(source)):
            yield _file_table(_unpacked(data) if data.startswith(_GZIP_START) else data, label)
    else:
        raise ClassifierError(
            "a table is a pandas DataFrame, an AnnData object or the path of a CSV, TSV, xlsx, "
            f"xls, ods or h5ad file, not a {type(source).__name__}"
        )


def _unpacked(data: bytes) -> bytes:
    try:
        with gzip.open(io.BytesIO(data)) as stream, located("once unpacked"):
            return read_limited(stream)  # type: ignore[arg-type]
    except (OSError, EOFError, zlib.error):
        raise ClassifierError("it is a damaged or incomplete .gz file") from None


def _file_table(data: bytes, label: str | None) -> RawTable:
    if data.startswith(_HDF5_START):
        raise ClassifierError("it is an HDF5 file: if AnnData wrote it, let its name end in .h5ad")
    if data.startswith((ZIP_START, OLD_OFFICE_START)):
        return workbook_table(data, label)
    return _text_table(decode(data), label)


def _text_table(text: str, label: str | None) -> RawTable:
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
    table = grid_table(grid_of(_records(text, delimiter)), label)
    table.layout.insert(0, f"cells separated by {delimiter!r}")
    return table


def _fit(sample: str, delimiter: str, label: str | None) -> tuple[bool, int]:
    """Rank a delimiter by whether it sets the label apart, then by how many rows it cuts alike.

    `csv.Sniffer` and CleverCSV are misled by a title, or by commas inside the cells.
    """
    lines = islice(filter(str.strip, sample.split("\n")), limits.HEADER_SEARCH_ROWS)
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
