"""The error and the warning that users can cause."""

import os
import sys
import warnings
from numbers import Integral

_PACKAGE_FOLDER = os.path.dirname(__file__) + os.sep


class ClassifierError(ValueError):
    """A model, question or option that cannot be answered. The message names the cause."""


class ClassifierWarning(UserWarning):
    """Something to know before trusting a result, such as that it is partial."""


def warn(message: str) -> None:
    """Issue a `ClassifierWarning` that points at the user's own line."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE_FOLDER):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ClassifierWarning, stacklevel=level)


def whole_number(option: str, value: object) -> int:
    """Return the value of an option that counts something, or say what is wrong with it."""
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < 0:
        raise ClassifierError(f"{option} must be a whole number, 0 or more, not {value!r}")
    return int(value)
