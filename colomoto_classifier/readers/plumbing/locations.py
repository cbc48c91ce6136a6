"""A path or a URL: its content, and the files beside it."""

import os
import re
from collections.abc import Collection
from urllib.parse import urlsplit

from colomoto_classifier.readers.plumbing.files import read_bytes

_URL = re.compile(r"[a-z][a-z0-9+.-]+://|file:/", re.IGNORECASE)


def read_location(location: str) -> bytes:
    if _URL.match(location):
        from colomoto_classifier.readers.plumbing.urls import read_url

        return read_url(location)
    return read_bytes(location)


def suffix(location: str) -> str:
    """Return the end of the file's name, such as `.bnd`, in lower case."""
    path = urlsplit(location).path if _URL.match(location) else location
    return os.path.splitext(path)[1].lower()


def companions(
    location: str, ending: str, archived: Collection[str] | None = None
) -> tuple[str, list[str]]:
    """Return where the file of the same name with another ending, such as `.cfg`, is or should be.

    If it is not there, also return the folder's files with that ending that belong to no other
    file like this one. `archived` lists the locations to look among, in place of the disk.
    """
    if archived is None and _URL.match(location):
        parts = urlsplit(location)
        return parts._replace(path=os.path.splitext(parts.path)[0] + ending).geturl(), []
    stem, folder = os.path.splitext(location)[0], os.path.dirname(location)
    spellings = (stem + ending, stem + ending.upper(), location + ending)
    for path in spellings:
        if os.path.exists(os.path.expanduser(path)) if archived is None else path in archived:
            return path, []
    if archived is None:
        names = _names_in(folder) if suffix(location) else []
    else:
        names = [os.path.basename(path) for path in archived if os.path.dirname(path) == folder]
    peers = [name for name in names if suffix(name) == suffix(location)]
    taken = {*peers, *(os.path.splitext(name)[0] for name in peers)}
    spare = [n for n in names if suffix(n) == ending and os.path.splitext(n)[0] not in taken]
    return spellings[0], [os.path.join(folder, name) for name in sorted(spare)]


def _names_in(folder: str) -> list[str]:
    try:
        return os.listdir(os.path.expanduser(folder) or os.curdir)
    except OSError:
        return []
