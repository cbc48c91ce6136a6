"""The models in a folder or a zip archive. Nothing is unpacked to disk."""

import os
import re
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path, PurePosixPath
from zipfile import ZipFile, ZipInfo

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import listing, located
from colomoto_classifier.readers.ensembles.joining import MAX_MODELS, Readers, short_names, too_many
from colomoto_classifier.readers.formats.detection import read_content
from colomoto_classifier.readers.formats.format import Constants
from colomoto_classifier.readers.plumbing.archives import ZIP_STARTS, opened, unpacked
from colomoto_classifier.readers.plumbing.files import read_bytes

MAX_UNPACKED_MEGABYTES = 1000

_SYSTEM_FILE = re.compile(r"\..*|__MACOSX|__pycache__|Thumbs\.db|desktop\.ini", re.IGNORECASE)
_ABOUT_THE_MODELS = re.compile(
    r"(?:read_?me|licen[cs]e|copying|citation|changelog)(?:\.(?:txt|md|rst|cff|html|pdf))?",
    re.IGNORECASE,
)
# Such a file is left out with a warning if it is no model. Any other file must be one.
_OTHER_CONTENT = re.compile(
    r".*\.(?:md|rst|pdf|docx?|html?|tex|bib|png|jpe?g|svg|[ct]sv|xlsx?|json|ya?ml|py|ipynb|r|sh)"
    r"|.*\.log|(?:.*read_?me.*|notes?|info|about|description|metadata|manifest|requirements)(?:\.txt)?",
    re.IGNORECASE,
)
_ONE_DOCUMENT = re.compile(r"(?:.*/)?(?:regulatoryGraph\.)?ginml|xl/workbook\..*")


def read_folder(folder: str, constants: Constants | None) -> Readers:
    def read(path: str) -> Network:
        location = os.path.join(folder, path)
        data = read_bytes(location)
        with located(location):
            return read_content(data, location, constants)

    return _readers(folder, _paths_in(folder), read)


def is_archive_of_models(data: bytes) -> bool:
    """Tell a plain zip archive from a GINsim model and a workbook, which are zip archives too."""
    try:
        names = opened(data).namelist() if data.startswith(ZIP_STARTS) else None
    except ClassifierError:
        return False
    return names is not None and not any(map(_ONE_DOCUMENT.fullmatch, names))


def read_archive(data: bytes, location: str, constants: Constants | None) -> Readers:
    archive = opened(data)
    with located(location):
        entries = _entries(archive)

    def content(path: str) -> bytes:
        with located(f"{location}/{path}"):
            return unpacked(archive, entries[path])

    settings = {f"{location}/{path}": content(path) for path in entries if _is_settings(path)}

    def read(path: str) -> Network:
        data = content(path)
        with located(f"{location}/{path}"):
            return read_content(data, f"{location}/{path}", constants, settings)

    return _readers(location, list(entries), read)


def _entries(archive: ZipFile) -> dict[str, ZipInfo]:
    entries: dict[str, ZipInfo] = {}
    for entry in archive.infolist():
        path = entry.filename.replace("\\", "/")
        if not path.endswith("/") and not _is_clutter(path):
            if path in entries:
                raise ClassifierError(f"it holds two files named {path}")
            entries[path] = entry
    # zipfile unpacks no more than the stated size.
    if sum(entry.file_size for entry in entries.values()) > MAX_UNPACKED_MEGABYTES * 1_000_000:
        raise ClassifierError(
            f"unpacked, it is larger than the limit of {MAX_UNPACKED_MEGABYTES:,} MB"
        )
    return entries


def _paths_in(folder: str) -> list[str]:
    def refuse(error: OSError) -> None:
        raise ClassifierError(f"{error.filename}: it cannot be read ({error.strerror})")

    top, paths = os.path.expanduser(folder), list[str]()
    for place, folders, files in os.walk(top, onerror=refuse):
        folders[:] = [name for name in folders if not _is_clutter(name)]
        if links := [name for name in folders if os.path.islink(os.path.join(place, name))]:
            warn(f"{place}: links to other folders are not followed: {listing(sorted(links))}")
        inside = Path(place).relative_to(top)
        paths += [(inside / name).as_posix() for name in files if not _is_clutter(name)]
        if len(paths) > 2 * MAX_MODELS:
            break
    return paths


def _readers(location: str, paths: Sequence[str], read: Callable[[str], Network]) -> Readers:
    paths = sorted((path for path in paths if not _is_settings(path)), key=_numbers_by_value)
    if len(paths) > MAX_MODELS:
        raise too_many(location)
    doubtful = (path for path in paths if _OTHER_CONTENT.fullmatch(PurePosixPath(path).name))
    left_out = dict.fromkeys(path for path in doubtful if not _is_readable(partial(read, path)))
    paths = [path for path in paths if path not in left_out]
    if not paths:
        only = f", only {listing(list(left_out))}" if left_out else ""
        raise ClassifierError(f"{location}: it holds no model{only}")
    if left_out:
        warn(f"{location}: these files are no models, and are left out: {listing(list(left_out))}")
    return {name: partial(read, path) for name, path in zip(short_names(paths), paths, strict=True)}


def _is_readable(read: Callable[[], Network]) -> bool:
    try:
        with warnings.catch_warnings(action="ignore"):
            read()
    except ClassifierError:
        return False
    return True


def _is_clutter(path: str) -> bool:
    parts = [part for part in PurePosixPath(path).parts if part != ".."] or ["."]
    return any(map(_SYSTEM_FILE.fullmatch, parts)) or bool(_ABOUT_THE_MODELS.fullmatch(parts[-1]))


def _is_settings(path: str) -> bool:
    """MaBoSS's .cfg is read with its .bnd."""
    return path.lower().endswith(".cfg")


def _numbers_by_value(path: str) -> tuple[list[object], str]:
    """Sort bn2 before bn10."""
    parts = re.split(r"([0-9]+)", path)
    return [part.zfill(20) if index % 2 else part for index, part in enumerate(parts)], path
