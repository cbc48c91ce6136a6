"""`states`: list the steady states or attractors of a model."""

import sys
from argparse import ArgumentParser, Namespace

from colomoto_classifier.cli import output
from colomoto_classifier.cli.command import Command, Status
from colomoto_classifier.cli.options.model import add_model, read_model, read_mutations
from colomoto_classifier.cli.options.search import (
    add_listing,
)


def _add_options(parser: ArgumentParser) -> None:
    add_model(parser)
    parser.add_argument("--on", choices=("steady_states", "attractors"), default="steady_states")
    add_listing(parser)


def _run(options: Namespace) -> Status:
    model = read_model(options)
    mutations, steady = read_mutations(options, model), options.on == "steady_states"
    if options.count:
        count = (
            model.count_steady_states(mutations=mutations)
            if steady
            else len(model.attractors(mutations=mutations))
        )
        print(count)
        return Status.DONE
    list_states = model.steady_states if steady else model.attractors
    frame = list_states(limit=options.limit, mutations=mutations)
    shown = model._network.components.display_names if options.format == "table" else frame.columns
    rows = [
        ["|".join(map(str, value)) if isinstance(value, tuple) else value for value in row]
        for row in frame.to_numpy().tolist()
    ]
    sys.stdout.write(output.tabulated(options.format, list(shown), rows))
    return Status.DONE


COMMAND = Command(
    "states", "list the steady states or attractors of a model", ("csv",), _add_options, _run
)
