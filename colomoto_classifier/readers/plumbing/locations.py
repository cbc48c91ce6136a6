"""A path or a URL: its content, and the files beside it."""

import os
import re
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


def companion(location: str, ending: str) -> str:
    """Return where the file with the same name and another ending is, or should be."""
    if _URL.match(location):
        parts = urlsplit(location)
        return parts._replace(path=os.path.splitext(parts.path)[0] + ending).geturl()
    stem = os.path.splitext(location)[0]
    spellings = (stem + ending, stem + ending.upper(), location + ending)
    return next((p for p in spellings if os.path.exists(os.path.expanduser(p))), spellings[0])


def stray_companions(location: str, ending: str) -> list[str]:
    """For a .bnd without a .cfg of its name, return the .cfg files beside it that no .bnd has."""
    folder = os.path.dirname(location)
    has_companion = os.path.exists(os.path.expanduser(companion(location, ending)))
    if has_companion or not suffix(location) or _URL.match(location):
        return []
    try:
        names = os.listdir(os.path.expanduser(folder) or os.curdir)
    except OSError:
        return []
    peers = [name for name in names if suffix(name) == suffix(location)]
    taken = {*peers, *(os.path.splitext(name)[0] for name in peers)}
    strays = [n for n in names if suffix(n) == ending and os.path.splitext(n)[0] not in taken]
    return [os.path.join(folder, name) for name in sorted(strays)]
