"""`overview`: show what a model holds."""

import sys
from argparse import Namespace

from colomoto_classifier.cli.command import Command, Status
from colomoto_classifier.cli.options.model import add_model, read_model
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.layout import as_json
from colomoto_classifier.model import Model


def _run(options: Namespace) -> Status:
    model = read_model(options)
    if options.mutant:
        raise ClassifierError("--mutant does not apply to an overview")
    if options.format == "table":
        print(model)
    else:
        sys.stdout.write(as_json(_facts(model)))
    return Status.DONE


def _facts(model: Model) -> dict[str, object]:
    names = ("components", "inputs", "outputs", "labels", "mutants", "saved_states", "config")
    return {name: getattr(model, name) for name in names if hasattr(model, name)}


COMMAND = Command(
    "overview",
    "show a model's inputs, outputs, levels, labels, mutants and states",
    (),
    add_model,
    _run,
)
