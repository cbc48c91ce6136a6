"""A user's file that is named like a library, and so would be run in its place."""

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


class Guard:
    """An import hook that refuses such a file before any of it runs."""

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
def refuse_hidden_libraries() -> None:
    """Look ahead at those that the user's own process is about to import."""
    guard = Guard(users_folders())
    for name in ("psutil", "numpy", "pandas", "tqdm"):
        guard.find_spec(name)


def refuse_in_child() -> None:
    """A search process that is asked for a search has imported a user's code by mistake."""
    if IN_CHILD in os.environ:
        files = [frame.filename for frame in traceback.extract_stack() if frame.name == "<module>"]
        raise ClassifierError(
            f"the search process imported {files[-1] if files else 'a file'}, which starts a "
            "search itself: if it is named like a library, rename it"
        )
