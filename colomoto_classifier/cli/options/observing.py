"""The observed states and their phenotypes."""

from argparse import ArgumentParser, Namespace
from typing import Any

from colomoto_classifier.cli.options.model import read_mutations
from colomoto_classifier.cli.options.values import NAMES, assignments, picked
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.model import Model
from colomoto_classifier.states.kinds.registry import DEFAULT, KINDS
from colomoto_classifier.states.options.request import OTHERS, READINGS


def add_observing(parser: ArgumentParser) -> None:
    phenotypes = parser.add_mutually_exclusive_group()
    phenotypes.add_argument(
        "-p",
        "--phenotype",
        action="append",
        metavar="EXPR",
        help="it holds, or not; or a column of labels in --states. "
        "Without a phenotype, every attractor is told from every other",
    )
    phenotypes.add_argument("--readouts", help="each combination of their levels", **NAMES)
    phenotypes.add_argument(
        "--named", action="append", metavar="NAME=EXPR", help="a named phenotype; repeat it"
    )
    observed = parser.add_mutually_exclusive_group()
    observed.add_argument("--on", choices=KINDS, default=DEFAULT.name, help="what is observed")
    observed.add_argument("--states", metavar="FILE", help="observe the states in this table")
    parser.add_argument(
        "--readings",
        choices=READINGS,
        default="snapshot",
        help="observe single states, or whole attractors: off, on or oscillating",
    )
    parser.add_argument(
        "--others",
        choices=OTHERS,
        default="keep",
        help="what becomes of states that match no named phenotype, or several",
    )
    parser.add_argument("--where", metavar="EXPR", help="observe only these states")


def read_phenotypes(options: Namespace) -> Any:
    if options.phenotype and len(options.phenotype) > 1:
        raise ClassifierError("-p takes one expression; for several phenotypes use --named")
    if options.named:
        return assignments(options.named, "--named NAME=EXPR")
    return options.phenotype[0] if options.phenotype else options.readouts


def read_observing(options: Namespace, model: Model) -> dict[str, Any]:
    on = options.on
    if options.states:
        from colomoto_classifier.readers.tables.source import read_cells

        on = read_cells(options.states)
    return {"on": on, "mutations": read_mutations(options, model)} | picked(
        options, ("where", "readings", "others")
    )
