"""`screen`: ask one question of many mutants, or under many conditions."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from colomoto_classifier.cli.command import Command, Status, say
from colomoto_classifier.cli.options.model import add_model, read_model, read_mutations
from colomoto_classifier.cli.options.observing import (
    add_observing,
    read_condition,
    read_observing,
    read_phenotypes,
)
from colomoto_classifier.cli.options.search import (
    MEASURING,
    add_assays,
    add_measuring,
    names_or,
    read_assays,
)
from colomoto_classifier.cli.options.values import NAMES, picked
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.layout import formatted_frame
from colomoto_classifier.perturbations.screening import screen


def _add_options(parser: ArgumentParser) -> None:
    add_model(parser)
    parser.add_argument(
        "--background",
        action="append",
        metavar="A=0,B=1",
        help="a mutation that all mutants share. Here each --mutant is a row; by default every "
        "single knock-out and over-expression is",
    )
    rows = parser.add_mutually_exclusive_group()
    rows.add_argument(
        "--mutants",
        type=Path,
        metavar="FILE",
        help="a table with a row for each patient or cell line, and a level where it is mutated",
    )
    rows.add_argument(
        "--conditions",
        help="a row for each setting of these inputs, or of all with 'inputs'; "
        "each --mutant is then observed under it",
        **NAMES,
    )
    rows.add_argument(
        "--condition", action="append", metavar="EXPR", help="likewise a row for each; repeat it"
    )
    add_observing(parser)
    parser.add_argument("--panel", help="tell whether these components are still enough", **NAMES)
    add_measuring(parser)
    add_assays(parser)
    parser.add_argument("--max-size", type=int, metavar="K", help="only sets of up to K components")


def _run(options: Namespace) -> Status:
    model = read_model(options)
    keywords = read_observing(options, model) | picked(options, (*MEASURING, "max_size", "panel"))
    keywords |= read_assays(options, model)
    if conditions := options.conditions or read_condition(options, "condition", model):
        if options.background:
            raise ClassifierError("with conditions, give the mutations by --mutant")
        keywords["conditions"] = names_or(conditions, "inputs", model)
    elif options.mutants and options.mutant:
        raise ClassifierError("give --mutants or --mutant, not both; --background applies to all")
    else:
        keywords["mutants"] = options.mutants or keywords["mutations"] or None
        keywords["mutations"] = read_mutations(Namespace(mutant=options.background), model)
    frame = screen(model, read_phenotypes(options, model), **keywords)
    say(f"each row is about {frame.attrs['question']}")
    if options.format == "table":
        frame.iloc[:, 0] = list(map(model.labelled, frame.iloc[:, 0]))
        frame["best"] = frame["best"].map(lambda names: names and tuple(map(model.labelled, names)))
    sys.stdout.write(formatted_frame(options.format, frame))
    return Status.DONE if frame.attrs["complete"] else Status.PARTIAL


COMMAND = Command(
    "screen",
    "ask one question of many mutants or conditions, with a row for each",
    ("csv",),
    _add_options,
    _run,
)
