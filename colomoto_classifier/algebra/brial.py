"""The one place that imports Sage."""

import signal
import sys
import threading
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, TypeAlias

from colomoto_classifier.errors import ClassifierError

# BRiAl's classes have no type information.
Ring: TypeAlias = Any
BooleSet: TypeAlias = Any
BooleanMonomial: TypeAlias = Any
BooleanPolynomial: TypeAlias = Any
Ideal: TypeAlias = Any

_MODULE = "sage.rings.polynomial.pbori.pbori"


class MissingBrial(ClassifierError):
    """BRiAl is not installed, or cannot be loaded."""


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
        try:
            # The modules of a full SageMath only load in the order that `sage.all` gives them.
            if find_spec("sage.all"):
                import sage.all
            import sage.rings.polynomial.pbori.pbori  # noqa: F401
        except ImportError as error:
            raise MissingBrial(_how_to_install(error)) from None
        finally:
            for number, handler in handlers.items():
                if handler is not None:
                    signal.signal(number, handler)
    return sys.modules[_MODULE]


@cache
def has_brial() -> bool:
    try:
        pbori()
    except MissingBrial:
        return False
    return True


def _how_to_install(error: ImportError) -> str:
    """Never advise passagemath beside a SageMath: both own the package `sage`, and would break."""
    from importlib.metadata import distributions

    use = "minimal sets and polynomials are computed with the library BRiAl"
    is_passagemath = any(str(one.name).startswith("passagemath") for one in distributions())
    if find_spec("sage") and not is_passagemath:
        return (
            f"{use}, which this SageMath cannot load ({error}): add it in the way that SageMath "
            "was installed, or use conda-forge's sagelib"
        )
    if Path(sys.prefix, "conda-meta").is_dir() and not is_passagemath:
        return f"{use}, which is missing: conda install -c conda-forge sagelib"
    cause = f"does not load ({error})" if is_passagemath else "is missing"
    return f"{use}, which {cause}: pip install passagemath-brial passagemath-environment"


def scratch_ring(variables: int) -> Ring:
    """Return a lex ring with at least this many variables, the first the largest.

    A ring takes milliseconds and megabytes, so a few are shared by all work.
    """
    return _ring(max(64, 1 << variables.bit_length()))


@cache
def _ring(variables: int) -> Ring:
    return pbori().BooleanPolynomialRing(variables, "x", order="lex")
