"""Treatments that have a name of their own."""

from argparse import ArgumentParser, Namespace

from colomoto_classifier.cli.options.values import items
from colomoto_classifier.errors import ClassifierError


def add_named_treatments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--treatment",
        action="append",
        metavar="NAME:A=0,B=0",
        help="a treatment with a name, and its targets; repeat it",
    )


def read_named_treatments(options: Namespace) -> dict[str, list[str]]:
    named = {}
    for text in options.treatment or ():
        name, colon, targets = text.partition(":")
        if not colon:
            raise ClassifierError(f"--treatment takes NAME:A=0,B=0, not {text!r}")
        named[name.strip()] = items(targets)
    return named
