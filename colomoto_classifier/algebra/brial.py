"""The one place that imports Sage."""

import signal
import sys
import threading
from functools import cache
from importlib.util import find_spec
from typing import Any, TypeAlias

from colomoto_classifier.errors import ClassifierError

# BRiAl's classes have no type information.
Ring: TypeAlias = Any
BooleSet: TypeAlias = Any
BooleanMonomial: TypeAlias = Any
BooleanPolynomial: TypeAlias = Any
Ideal: TypeAlias = Any

_MODULE = "sage.rings.polynomial.pbori.pbori"


def pbori() -> Any:
    """Return BRiAl's module, and keep the signal handlers that importing it would replace."""
    if _MODULE not in sys.modules:
        if threading.current_thread() is not threading.main_thread():
            raise ClassifierError(
                "Sage can only be loaded by the main thread: "
                f"run `import {_MODULE}` there before you start other threads"
            )
        if sys.flags.optimize > 1:
            raise ClassifierError("Sage needs its docstrings: run without -OO or PYTHONOPTIMIZE=2")
        handlers = {number: signal.getsignal(number) for number in (signal.SIGINT, signal.SIGALRM)}
        # The modules of a full SageMath only load in the order that `sage.all` gives them.
        if find_spec("sage.all"):
            import sage.all
        import sage.rings.polynomial.pbori.pbori  # noqa: F401

        for number, handler in handlers.items():
            if handler is not None:
                signal.signal(number, handler)
    return sys.modules[_MODULE]


def scratch_ring(variables: int) -> Ring:
    """Return a lex ring with at least this many variables, the first the largest.

    A ring takes milliseconds and megabytes, so a few are shared by all work.
    """
    return _ring(max(64, 1 << variables.bit_length()))


@cache
def _ring(variables: int) -> Ring:
    return pbori().BooleanPolynomialRing(variables, "x", order="lex")
