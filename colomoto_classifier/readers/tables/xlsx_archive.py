"""The parts of an xlsx file, within the limits and in the form that openpyxl reads."""

import io
import re
import zipfile

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.plumbing.files import MAX_MEGABYTES, read_limited

_STRICT_NAMESPACE = re.compile(rb"http://purl\.oclc\.org/ooxml/(spreadsheetml|officeDocument)/")
_USUAL_NAMESPACE = rb"http://schemas.openxmlformats.org/\1/2006/"
_EMPTY_CELL = re.compile(rb"<(?:\w{1,9}:)?c [^<>]*+(?:(?<=/)>|></(?:\w{1,9}:)?c>)")
_EMPTY_ROW = re.compile(rb"<(?:\w{1,9}:)?row [^<>]*+(?:(?<=/)>|></(?:\w{1,9}:)?row>)")
_WITHOUT_ADDRESS = re.compile(rb"<(?:\w{1,9}:)?(?:c|row)(?=[ />])(?![^<>]* r=)")


def plain_workbook(data: bytes) -> bytes:
    """Return the workbook with the usual namespaces, and without cells that only have a format.

    Excel's "Strict Open XML" differs in its namespaces. Formatted cells can reach to column XFD,
    and would count for the limits.
    """
    plain = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(plain, "w") as copy:
        if "xl/workbook.xml" not in archive.namelist():
            raise ClassifierError("it is an archive but no xlsx workbook: save it as xlsx or CSV")
        if sum(entry.file_size for entry in archive.infolist()) > MAX_MEGABYTES * 1_000_000:
            raise ClassifierError(
                f"it unpacks to more than the limit of {MAX_MEGABYTES} MB: save the table as CSV"
            )
        for entry in {entry.filename: entry for entry in archive.infolist()}.values():
            with archive.open(entry) as stream:
                part = read_limited(stream) if entry.file_size else b""
            part = _STRICT_NAMESPACE.sub(_USUAL_NAMESPACE, part)
            # A cell without an address is placed by counting those before it.
            if "worksheets/" in entry.filename and not _WITHOUT_ADDRESS.search(part):
                part = _EMPTY_ROW.sub(b"", _EMPTY_CELL.sub(b"", part))
            copy.writestr(entry.filename, part)
    return plain.getvalue()
