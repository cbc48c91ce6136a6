"""`screen`: ask one question of many mutants."""

import sys
from argparse import ArgumentParser, Namespace

from colomoto_classifier.api.screens import screen
from colomoto_classifier.cli.command import Command, Status
from colomoto_classifier.cli.frames import frame_text
from colomoto_classifier.cli.options.model import add_model, read_model, read_mutations
from colomoto_classifier.cli.options.observing import add_observing, read_observing, read_phenotypes
from colomoto_classifier.cli.options.search import MEASURING, add_measuring
from colomoto_classifier.cli.options.values import NAMES, picked
from colomoto_classifier.states.request import shown_mutant


def _add_options(parser: ArgumentParser) -> None:
    add_model(parser)
    parser.add_argument(
        "--background",
        action="append",
        metavar="A=0,B=1",
        help="a mutation that all mutants share. Here each --mutant is a row; by default every "
        "single knock-out and over-expression is",
    )
    add_observing(parser)
    parser.add_argument("--panel", help="tell whether these components are still enough", **NAMES)
    add_measuring(parser)
    parser.add_argument("--max-size", type=int, metavar="K", help="only sets of up to K components")


def _run(options: Namespace) -> Status:
    model = read_model(options)
    keywords = read_observing(options, model) | picked(options, (*MEASURING, "max_size", "panel"))
    keywords["mutants"] = keywords["mutations"] or None
    keywords["mutations"] = read_mutations(Namespace(mutant=options.background), model)
    frame = screen(model, read_phenotypes(options), **keywords)
    if options.format == "table":
        network = model._network
        frame["mutant"] = [shown_mutant(network, name) for name in frame["mutant"]]
        frame["best"] = frame["best"].map(
            lambda names: names and tuple(map(network.labelled, names))
        )
    sys.stdout.write(frame_text(frame, options.format))
    return Status.DONE if frame.attrs["complete"] else Status.PARTIAL


COMMAND = Command(
    "screen", "ask one question of many mutants, with a row for each", ("csv",), _add_options, _run
)
