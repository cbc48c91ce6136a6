"""`forcing`: tell which patterns of a panel force their phenotype when they are clamped."""

import sys
from argparse import ArgumentParser, Namespace

from colomoto_classifier.attractors.phenotypes import unused
from colomoto_classifier.classifying import check
from colomoto_classifier.cli.command import Command, Status, say
from colomoto_classifier.cli.options.model import add_model, read_model
from colomoto_classifier.cli.options.observing import add_observing, read_observing, read_phenotypes
from colomoto_classifier.cli.options.values import NAMES
from colomoto_classifier.layout import formatted_frame


def _add_options(parser: ArgumentParser) -> None:
    add_model(parser)
    add_observing(parser, with_exclusions=False)
    parser.add_argument("--components", required=True, help="the panel to clamp", **NAMES)


def _run(options: Namespace) -> Status:
    model = read_model(options)
    keywords = read_observing(options, model)
    verdict = check(model, read_phenotypes(options, model), options.components, **keywords)
    if verdict.classifier is None:
        say(str(verdict))
        return Status.NOT_ENOUGH
    frame = verdict.classifier.forcing()
    if options.format == "table":
        # A whole attractor is too wide for a terminal.
        names, labels = verdict.classifier.components, verdict.classifier.labels
        frame = frame.drop(columns=unused("escape", names))
        frame = frame.rename(columns=dict(zip(names, labels, strict=True)))
    sys.stdout.write(formatted_frame(options.format, frame))
    return Status.DONE


COMMAND = Command(
    "forcing",
    "tell which patterns of a panel force their phenotype when clamped",
    ("csv",),
    _add_options,
    _run,
)
