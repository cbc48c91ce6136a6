"""`states`: list the steady states or attractors of a model."""

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from contextlib import closing

from colomoto_classifier.attractors import steady
from colomoto_classifier.attractors.frames import StateList, count_states
from colomoto_classifier.attractors.listing.tasks import short_list
from colomoto_classifier.attractors.registry import KINDS
from colomoto_classifier.caveats.report import Report
from colomoto_classifier.cli.command import Command, Status
from colomoto_classifier.cli.options.model import add_model, read_model, read_mutations
from colomoto_classifier.cli.options.observing import add_conditions, read_conditions
from colomoto_classifier.cli.options.search import add_listing
from colomoto_classifier.cli.printing import print_report
from colomoto_classifier.loading import load_one
from colomoto_classifier.model import request_for_listing
from colomoto_classifier.worker.limits import Limits


def _add_options(parser: ArgumentParser) -> None:
    add_model(parser)
    parser.add_argument("--on", choices=KINDS, default=steady.KIND.name)
    add_conditions(parser)
    add_listing(parser)
    parser.add_argument("--timeout", type=float, metavar="SECONDS", help="stop after this long")
    parser.add_argument(
        "--progress", action=BooleanOptionalAction, help="show a bar; by default in a terminal"
    )


def _run(options: Namespace) -> Status:
    model = load_one(read_model(options), "states")
    conditions = read_conditions(options, model)
    request = request_for_listing(
        model, options.on, mutations=read_mutations(options, model), **conditions
    )
    network, limits = request.network, Limits(options.timeout, progress=options.progress)
    if options.count:
        print(count_states(request, limits))
        return Status.DONE
    from colomoto_classifier.cli.state_rows import as_text

    found = StateList(request, options.limit, limits)
    with closing(found.batches()) as batches:
        print_report(
            Report(output=as_text(options.format, network.components, batches, short_list(network)))
        )
    if found.stopped and options.format == "csv":
        print("PARTIAL RESULT: the model may have more than these.")
    return Status.PARTIAL if found.stopped else Status.DONE


COMMAND = Command(
    "states", "list the steady states or attractors of a model", ("csv",), _add_options, _run
)
