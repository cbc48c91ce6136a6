"""The bytes of a file, a download or an entry of a zip archive, or why there are none.

Nothing is printed, cached, or unpacked to disk.
"""

import io
import os
import re
import string
import zlib
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import IO
from urllib.parse import quote, urlsplit
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import DOWNLOAD_TIMEOUT_SECONDS, MAX_FILE_MEGABYTES
from colomoto_classifier.messages import located

URL = re.compile(r"[a-z][a-z0-9+.-]+://|file:/", re.IGNORECASE)
ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")

_CHUNK_BYTES = 1 << 20
_ABSENT = (404, 410)
# What zipfile raises for damaged, encrypted and unsupported archives.
_ZIP_ERRORS = (BadZipFile, zlib.error, EOFError, OSError, OverflowError, RuntimeError, ValueError)


class NoContent(ClassifierError):
    """A file is absent or empty."""


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """Return the content, which is never empty. An error starts with the path."""
    with located(os.fspath(path)):
        try:
            with open(os.path.expanduser(path), "rb") as file:
                return read_limited(file)
        except FileNotFoundError:
            raise NoContent("no such file") from None
        except IsADirectoryError:
            raise ClassifierError("it is a folder, not a file") from None
        except OSError as error:
            raise ClassifierError(f"it cannot be read ({error.strerror})") from None
        except ClassifierError:
            raise
        except ValueError as error:
            raise ClassifierError(str(error)) from None


def read_limited(stream: IO[bytes]) -> bytes:
    """Read to the end, counting as it goes: pipes, servers and archives can misstate a size."""
    chunks, size = [], 0
    while chunk := stream.read(_CHUNK_BYTES):
        chunks.append(chunk)
        size += len(chunk)
        if size > MAX_FILE_MEGABYTES * 1_000_000:
            raise ClassifierError(f"it is larger than the limit of {MAX_FILE_MEGABYTES} MB")
    if not size:
        raise NoContent("the file is empty")
    return b"".join(chunks)


def read_location(location: str) -> bytes:
    """Like `read_bytes`, for a path or a URL."""
    if not URL.match(location):
        return read_bytes(location)
    from http.client import HTTPException
    from urllib.error import HTTPError

    with located(location):
        try:
            return _download(location)
        except HTTPError as error:
            error.close()
            kind = NoContent if error.code in _ABSENT else ClassifierError
            raise kind(f"the server answered {error.code} {error.reason}") from None
        except ClassifierError:
            raise
        except (OSError, HTTPException, ValueError) as error:
            cause = getattr(error, "reason", error)
            raise ClassifierError(f"it cannot be downloaded ({cause})") from None


def suffix(location: str) -> str:
    """Return the end of the file's name, such as `.bnd`, in lower case."""
    path = urlsplit(location).path if URL.match(location) else location
    return os.path.splitext(path)[1].lower()


class Files:
    """The files that one load can see: those of an archive, by location, and all others."""

    def __init__(self, archived: Mapping[str, Callable[[], bytes]] | None = None) -> None:
        self._archived = archived or {}

    def read(self, location: str) -> bytes:
        return self._archived[location]() if location in self._archived else read_location(location)

    def names_in(self, folder: str) -> list[str]:
        if folder in self._archived_folders:
            return self._archived_folders[folder]
        try:
            return os.listdir(os.path.expanduser(folder) or os.curdir)
        except OSError:
            return []

    @cached_property
    def _archived_folders(self) -> dict[str, list[str]]:
        folders: dict[str, list[str]] = {}
        for folder, name in map(os.path.split, self._archived):
            folders.setdefault(folder, []).append(name)
        return folders


def _download(url: str) -> bytes:
    from urllib.request import url2pathname, urlopen

    parts = urlsplit(url)
    if parts.scheme == "file" and parts.netloc in ("", "localhost"):
        return read_bytes(url2pathname(parts.path))
    if parts.scheme not in ("http", "https", "cellcollective"):
        raise ClassifierError("only http, https, cellcollective and local file URLs are supported")
    if parts.scheme == "cellcollective" or f".{parts.hostname}".endswith(".cellcollective.org"):
        return _export_from_cell_collective(url)
    with urlopen(quote(url, safe=string.punctuation), timeout=DOWNLOAD_TIMEOUT_SECONDS) as response:
        data = read_limited(response)
        # A truncated .bnet would load without an error, as a different model.
        if response.length:
            raise ClassifierError("the download broke off before its end")
    return data


def _export_from_cell_collective(url: str) -> bytes:
    """Download with CoLoMoTo's client, which knows the site's protocol, to a temporary folder."""
    import tempfile

    import cellcollective  # type: ignore[import-untyped, unused-ignore]

    # The address of a model's page stands for its export; any other is taken as it is.
    export = cellcollective.connect(url).sbml_urls[0] if cellcollective.url_matches(url) else url
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "model.sbml")
        try:
            cellcollective.cellcollective_retrieve(export, path)
        except OSError:
            raise
        except Exception as error:  # The client raises plain exceptions and failed assertions.
            raise ClassifierError(f"Cell Collective gave no model ({error})") from None
        with open(path, "rb") as file:
            return read_limited(file)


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
