"""What can be measured, and how far the search goes."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from typing import Any, Literal

from colomoto_classifier.cli.options.values import NAMES, assignments, items
from colomoto_classifier.model import Model
from colomoto_classifier.questions.question import METHODS

MEASURING = ("include", "exclude", "tolerate", "one_to_one", "timeout", "memory_limit")
SEARCH = (*MEASURING, "max_size", "method")


def add_measurable(parser: ArgumentParser) -> None:
    """Add what can be measured, and the limits."""
    parser.add_argument("--include", help="only these can be measured", **NAMES)
    parser.add_argument("--exclude", help="these cannot be measured", default=[], **NAMES)
    parser.add_argument("--timeout", type=float, metavar="SECONDS", help="stop after this long")
    parser.add_argument("--memory-limit", type=float, metavar="GB", help="stop at this much memory")


def add_assay(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--assay",
        action="append",
        metavar="NAME=EXPR",
        help="include this under a name; with several expressions, it reads how many hold",
    )


def add_assays(parser: ArgumentParser) -> None:
    add_assay(parser)
    parser.add_argument("--known", help="known without measuring; or 'inputs'", default=[], **NAMES)
    parser.add_argument(
        "--positive",
        action="append",
        metavar="PHENOTYPE",
        help="it must read above 0 on some member; repeat it, or give 'all'",
    )
    parser.add_argument(
        "--allow-confused",
        action="store_true",
        help="excuse the pairs of phenotypes that nothing measurable tells apart",
    )


def read_include(options: Namespace) -> Any:
    if not options.assay:
        return options.include
    named = assignments(options.assay, "--assay NAME=EXPR")
    assays = {name: parts if (parts := items(text))[1:] else text for name, text in named.items()}
    return {name: name for name in options.include or ()} | assays


def read_assays(options: Namespace, model: Model) -> dict[str, Any]:
    positive = [{"True": True, "False": False}.get(name, name) for name in options.positive or ()]
    return {
        "include": read_include(options),
        "known": names_or(options.known, "inputs", model),
        "positive": positive == ["all"] or positive,
        "allow_confused": options.allow_confused,
    }


def names_or(names: Any, kind: Literal["inputs", "outputs"], model: Model) -> Any:
    """Let a lone word stand for the inputs or outputs, unless a component has that name."""
    return getattr(model, kind) if names == [kind] and kind not in model.components else names


def add_measuring(parser: ArgumentParser) -> None:
    add_measurable(parser)
    parser.add_argument(
        "--tolerate", type=int, default=0, metavar="T", help="any T readings may be missing"
    )
    parser.add_argument(
        "--one-to-one", action="store_true", help="each phenotype must show a single pattern"
    )


def add_search(parser: ArgumentParser) -> None:
    parser.add_argument("--max-size", type=int, metavar="K", help="only sets of up to K components")
    parser.add_argument("--method", choices=METHODS, default="sat")
    add_columns(parser)
    add_listing(parser)


def add_columns(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--no-polynomial", dest="polynomial", action="store_false", help="leave out the polynomial"
    )
    parser.add_argument(
        "--rule", action=BooleanOptionalAction, help="give the rule; by default in all but LaTeX"
    )


def add_listing(parser: ArgumentParser) -> None:
    parser.add_argument("--limit", type=int, metavar="N", help="print only the first N rows")
    parser.add_argument("--count", action="store_true", help="print counts instead of rows")
