"""Detect a user's file that shadows a library, such as a script named mpbn.py."""

import contextlib
import os
import sys
import traceback
from collections.abc import Sequence
from functools import cache
from importlib.machinery import PathFinder

from colomoto_classifier.errors import ClassifierError

IN_CHILD = "COLOMOTO_CLASSIFIER_CHILD"
"""An environment variable that only a search process has."""


class ImportGuard:
    """An import hook that refuses a shadowing file before any of it runs."""

    def __init__(self, folders: Sequence[str]) -> None:
        self._folders = folders

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        if path is not None:
            return
        for folder in self._folders:
            if not os.path.isfile(file := os.path.join(folder, f"{name}.py")):
                continue
            others = [other for other in sys.path if os.path.abspath(other) not in self._folders]
            first = PathFinder.find_spec(name)
            is_imported = first and first.origin and os.path.abspath(first.origin) == file
            if is_imported and PathFinder.find_spec(name, others):
                raise ClassifierError(
                    f"{file} hides the library {name}, which is needed here: rename that file"
                )


def users_folders() -> list[str]:
    """Return the folders of the script or notebook."""
    script = getattr(sys.modules.get("__main__"), "__file__", None)
    folders = {os.path.dirname(os.path.realpath(script))} if script else set()
    with contextlib.suppress(FileNotFoundError):
        folders.add(os.getcwd())
    return sorted(folders.intersection(map(os.path.abspath, sys.path)))


@cache
def refuse_shadowed_libraries() -> None:
    """Check the libraries that the user's own process, which has no import hook, will import."""
    guard = ImportGuard(users_folders())
    for name in ("psutil", "numpy", "pandas", "tqdm"):
        guard.find_spec(name)


def refuse_in_child() -> None:
    """Refuse a search in a search process, where only a user's script can have asked for it."""
    if IN_CHILD in os.environ:
        files = [frame.filename for frame in traceback.extract_stack() if frame.name == "<module>"]
        raise ClassifierError(
            f"the search process imported {files[-1] if files else 'a file'}, which starts a "
            "search itself: if it is named like a library, rename it"
        )
