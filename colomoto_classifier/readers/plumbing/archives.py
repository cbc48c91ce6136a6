"""Zip archives, read in memory."""

import io
import zlib
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.readers.plumbing.files import read_limited

ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")

# What zipfile raises for damaged, encrypted and unsupported archives.
_ZIP_ERRORS = (BadZipFile, zlib.error, EOFError, OSError, OverflowError, RuntimeError, ValueError)


def opened(data: bytes) -> ZipFile:
    try:
        return ZipFile(io.BytesIO(data))
    except _ZIP_ERRORS:
        raise ClassifierError("the zip archive is truncated or damaged") from None


def unpacked(archive: ZipFile, entry: ZipInfo) -> bytes:
    # zipfile unpacks the other methods without a bound on memory.
    if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        raise ClassifierError("its compression method is not supported")
    try:
        with archive.open(entry) as stream:
            return read_limited(stream)
    except ClassifierError:
        raise
    except _ZIP_ERRORS:
        raise ClassifierError("it cannot be unpacked: it is damaged or encrypted") from None
