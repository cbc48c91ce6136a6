"""The models in a folder or a zip archive. Nothing is unpacked to disk."""

import os
import re
import warnings
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import Path, PurePosixPath
from zipfile import ZipFile, ZipInfo

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.limits import MAX_MODELS, MAX_UNPACKED_MEGABYTES, SAMPLE_LINES
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import listing, located
from colomoto_classifier.readers.files import ZIP_STARTS, Files, opened, unpacked
from colomoto_classifier.readers.formats import caspo
from colomoto_classifier.readers.formats.bnet import HEADER
from colomoto_classifier.readers.formats.detection import read_content
from colomoto_classifier.readers.formats.format import Document, Loading
from colomoto_classifier.readers.formats.unread import EDGES
from colomoto_classifier.readers.joining import Readers, short_names, too_many
from colomoto_classifier.readers.maboss.configs import Configs
from colomoto_classifier.readers.text import statements

_SYSTEM_FILE = re.compile(r"\..*|__MACOSX|__pycache__|Thumbs\.db|desktop\.ini", re.IGNORECASE)
_ABOUT_THE_MODELS = re.compile(
    r"(?:read_?me|licen[cs]e|copying|citation|changelog)(?:\.(?:txt|md|rst|cff|html|pdf))?",
    re.IGNORECASE,
)
# The settings of MaBoSS and UPMaBoSS, and the results that AEON saves beside a model.
_COMPANION = re.compile(r".*\.(?:cfg|upp|bdd)|(?:.*/)?bdd_dump_[^/]*", re.IGNORECASE)
# Such a file is left out with a warning if it is not meant as a model. Any other must be one.
_OTHER_CONTENT = re.compile(
    r".*\.(?:md|rst|pdf|docx?|html?|tex|bib|png|jpe?g|svg|[ct]sv|xlsx?|json|ya?ml|py|ipynb|r|sh)"
    r"|.*\.log|(?:.*read_?me.*|notes?|info|about|description|metadata|manifest|report"
    r"|requirements)(?:\.txt)?",
    re.IGNORECASE,
)
_START_OF_MODEL = re.compile(
    rf"{HEADER.pattern}|(?:<[?!][^>]*+>\s*+)*+<(?:sbml|gxl)\b|node\s++\w++\s*+\{{|\.v\s++[0-9]",
    re.IGNORECASE,
)
_WORD = re.compile(r"\w+")
_ONE_DOCUMENT = re.compile(r"(?:.*/)?(?:regulatoryGraph\.)?ginml|xl/workbook\..*")


def read_folder(folder: str, loading: Loading) -> Readers:
    return _readers(folder, _paths_in(folder), Files(), loading)


def is_archive_of_models(data: bytes) -> bool:
    """Tell a plain zip archive from a GINsim model and a workbook, which are zip archives too."""
    try:
        names = opened(data).namelist() if data.startswith(ZIP_STARTS) else None
    except ClassifierError:
        return False
    return names is not None and not any(map(_ONE_DOCUMENT.fullmatch, names))


def read_archive(data: bytes, location: str, loading: Loading) -> Readers:
    archive = opened(data)
    with located(location):
        entries = _entries(archive)

    def content(path: str) -> bytes:
        with located(f"{location}/{path}"):
            return unpacked(archive, entries[path])

    files = Files({f"{location}/{path}": partial(content, path) for path in entries})
    configs = Configs(loading.configs.chosen, files)
    return _readers(location, list(entries), files, replace(loading, configs=configs))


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

    top, paths, seen = os.path.expanduser(folder), list[str](), set[str]()
    for place, folders, files in os.walk(top, onerror=refuse, followlinks=True):
        # A link can lead back to a folder that was read already.
        if (real_place := os.path.realpath(place)) in seen:
            folders.clear()
            continue
        seen.add(real_place)
        folders[:] = sorted(name for name in folders if not _is_clutter(name))
        inside = Path(place).relative_to(top)
        paths += [(inside / name).as_posix() for name in files if not _is_clutter(name)]
        if len(paths) > 2 * MAX_MODELS:
            break
    return paths


def _readers(location: str, paths: Sequence[str], files: Files, loading: Loading) -> Readers:
    def content(path: str) -> bytes:
        return files.read(f"{location.removesuffix('/')}/{path}")

    def read(path: str) -> Network:
        data = content(path)
        with located(place := f"{location.removesuffix('/')}/{path}"):
            return read_content(data, place, loading)

    paths = sorted((p for p in paths if not _COMPANION.fullmatch(p)), key=_numbers_by_value)
    if len(paths) > MAX_MODELS:
        raise too_many(location)
    doubtful = (path for path in paths if _OTHER_CONTENT.fullmatch(PurePosixPath(path).name))
    faults = {path: fault for path in doubtful if (fault := _tried(read, path)[1])}
    paths = [path for path in paths if path not in faults]
    if not paths:
        cause = f" ({next(iter(faults.values()))})" if faults else ""
        raise ClassifierError(f"{location}: it holds no model{cause}")
    if faults and (first := _tried(read, paths[0])[0]):
        for path, fault in faults.items():
            if _is_meant_as_model(partial(content, path), first.components.names):
                raise fault
        warn(f"{location}: these files are no models, and are left out: {listing(list(faults))}")
    return {name: partial(read, path) for name, path in zip(short_names(paths), paths, strict=True)}


def _tried(
    read: Callable[[str], Network], path: str
) -> tuple[Network, None] | tuple[None, ClassifierError]:
    try:
        with warnings.catch_warnings(action="ignore"):
            return read(path), None
    except ClassifierError as error:
        return None, error


def _is_meant_as_model(content: Callable[[], bytes], components: Sequence[str]) -> bool:
    """Tell a broken model from a table or a script: it starts like one, or most of its words are
    another model's components.
    """
    try:
        with warnings.catch_warnings(action="ignore"):
            file = Document(content(), "", Loading())
            text = "\n".join(line for _, line in islice(statements(file.text), SAMPLE_LINES))
    except ClassifierError:
        return False
    if _START_OF_MODEL.match(text) or caspo.FORMAT.recognises(file):
        return True
    known = set(_WORD.findall(" ".join(components)))
    words = [word for word in _WORD.findall(text) if word.lower() not in ("and", "or", "not")]
    return 2 * sum(word in known for word in words) > len(words) and not EDGES.recognises(file)


def _is_clutter(path: str) -> bool:
    parts = [part for part in PurePosixPath(path).parts if part != ".."] or ["."]
    return any(map(_SYSTEM_FILE.fullmatch, parts)) or bool(_ABOUT_THE_MODELS.fullmatch(parts[-1]))


def _numbers_by_value(path: str) -> tuple[list[object], str]:
    """Sort bn2 before bn10."""
    parts = re.split(r"([0-9]+)", path)
    return [part.zfill(20) if index % 2 else part for index, part in enumerate(parts)], path
