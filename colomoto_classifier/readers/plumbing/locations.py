"""A path or a URL: its content, and the files beside it."""

import os
import re
from collections.abc import Callable, Mapping
from functools import cached_property
from urllib.parse import urlsplit

from colomoto_classifier.readers.plumbing.files import read_bytes

URL = re.compile(r"[a-z][a-z0-9+.-]+://|file:/", re.IGNORECASE)


def read_location(location: str) -> bytes:
    if URL.match(location):
        from colomoto_classifier.readers.plumbing.urls import read_url

        return read_url(location)
    return read_bytes(location)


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
