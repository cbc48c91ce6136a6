"""The observed states and their phenotypes."""

import re
from argparse import ArgumentParser, Namespace
from contextlib import suppress
from pathlib import Path
from typing import Any

from colomoto_classifier.arguments import Condition
from colomoto_classifier.asking import request_of
from colomoto_classifier.attractors.registry import DEFAULT, KINDS
from colomoto_classifier.cli.options.model import read_mutations
from colomoto_classifier.cli.options.search import names_or
from colomoto_classifier.cli.options.values import NAMES, assignments, items, picked
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.model import Model
from colomoto_classifier.questions.observing import OTHERS, READINGS

_LEVEL = r"""(?:"[^"]*"|[^=,&|!<>()"])+=[^=,&|!<>(){}"]+"""
# A lone `A=1` means the same as an expression, where it may also test a range.
_LEVELS = re.compile(rf"{_LEVEL}(?:,{_LEVEL})+|\s*\*\s*=[^,]+|[^=,]+=\s*\*\s*")


def add_phenotypes(parser: ArgumentParser, required: bool = False) -> None:
    phenotypes = parser.add_mutually_exclusive_group(required=required)
    more = (
        "; or a column of labels in --states. "
        "Without a phenotype, every attractor is told from every other"
    )
    phenotypes.add_argument(
        "-p",
        "--phenotype",
        action="append",
        metavar="EXPR",
        help="it holds, or not" + ("" if required else more),
    )
    phenotypes.add_argument(
        "--readouts",
        help="each combination of their levels, or 'outputs'; or saved states, a phenotype each",
        **NAMES,
    )
    phenotypes.add_argument(
        "--named", action="append", metavar="NAME=EXPR", help="a named phenotype; repeat it"
    )


def add_exclusions(parser: ArgumentParser) -> None:
    for kind, which in [("readouts", "that define the phenotypes"), ("inputs", "that are inputs")]:
        parser.add_argument(
            f"--exclude-{kind}", action="store_true", help=f"exclude the components {which}"
        )


def apply_exclusions(options: Namespace, model: Model) -> None:
    """Add to `--exclude` the components that its two shorthands stand for."""
    if options.exclude_inputs:
        options.exclude = [*options.exclude, *model.inputs]
    if options.exclude_readouts:
        arguments = {"model": model, "phenotypes": read_phenotypes(options, model)}
        arguments["readings"] = getattr(options, "readings", "snapshot")
        # A column of labels, a model and a mutant are phenotypes that no component defines.
        with suppress(ClassifierError):
            request = request_of(arguments)
            names = (request.components.names[position] for position in request.readouts())
            options.exclude = [*options.exclude, *names]


def add_observing(parser: ArgumentParser, with_exclusions: bool = True) -> None:
    add_phenotypes(parser)
    if with_exclusions:
        add_exclusions(parser)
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
    add_conditions(parser)


def add_conditions(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--where",
        action="append",
        metavar="EXPR",
        help="observe only these states; repeat it for any of several",
    )
    add_start(parser)


def add_start(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--start",
        action="append",
        metavar="'*=0,TNF=1'",
        help="where the cells start: levels (* is all others), an expression or a saved state; "
        "repeat it for any of several",
    )


def read_conditions(options: Namespace, model: Model) -> dict[str, Any]:
    return {name: read_condition(options, name, model) for name in ("where", "start")}


def read_condition(options: Namespace, name: str, model: Model) -> list[Condition] | None:
    """Read a flag that takes levels such as `A=0,B=1`, an expression or a saved state's name."""

    def read(text: str) -> Condition:
        if text in model.saved_states or not _LEVELS.fullmatch(text):
            return text
        return assignments(items(text), f"--{name} A=0,B=1")

    return list(map(read, getattr(options, name) or ())) or None


def read_phenotypes(options: Namespace, model: Model) -> Any:
    if options.phenotype and len(options.phenotype) > 1:
        raise ClassifierError("-p takes one expression; for several phenotypes use --named")
    if options.named:
        return assignments(options.named, "--named NAME=EXPR")
    return (
        options.phenotype[0] if options.phenotype else names_or(options.readouts, "outputs", model)
    )


def read_observing(options: Namespace, model: Model) -> dict[str, Any]:
    if "exclude_inputs" in options:
        apply_exclusions(options, model)
    on = Path(options.states) if options.states else options.on
    keywords = {"on": on, "mutations": read_mutations(options, model)}
    return keywords | read_conditions(options, model) | picked(options, ("readings", "others"))
