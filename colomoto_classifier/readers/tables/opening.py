"""A file, a DataFrame or an AnnData object as named columns, before their values are judged."""

import gzip
import io
import os
import zlib
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

import pandas as pd

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.messages import located
from colomoto_classifier.readers.files import read_bytes, read_limited
from colomoto_classifier.readers.tables.anndata import annotated_frame, is_annotated, opened_anndata
from colomoto_classifier.readers.tables.columns import RawTable, frame_table
from colomoto_classifier.readers.tables.delimited import csv_table
from colomoto_classifier.readers.tables.workbooks import OLD_OFFICE_START, ZIP_START, workbook_table
from colomoto_classifier.readers.text import decode

_GZIP_START = b"\x1f\x8b"
_HDF5_START = b"\x89HDF"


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
    return csv_table(decode(data), label)
