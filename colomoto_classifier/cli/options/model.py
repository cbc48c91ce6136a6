"""The model and its mutants."""

from argparse import ArgumentParser, Namespace
from typing import Any

from colomoto_classifier.arguments import Mutation, Mutations
from colomoto_classifier.cli.options.values import assignments, items
from colomoto_classifier.ensemble import Ensemble
from colomoto_classifier.loading import example, load
from colomoto_classifier.model import Model
from colomoto_classifier.questions.mutations import WILD_TYPE


def add_model(parser: ArgumentParser) -> None:
    parser.add_argument(
        "model",
        help="a model file or URL, or example:cell_fate; for an ensemble, a zip archive or a "
        "folder of models, or a partly specified .aeon",
    )
    parser.add_argument(
        "--mutant",
        action="append",
        metavar="A=0,B=1",
        help="fixed levels, the name of a saved mutant, or 'none' for the wild type; "
        "repeat it to observe several together. NAME:A=0 names it",
    )
    parser.add_argument(
        "--names",
        choices=["ids", "labels"],
        default="ids",
        help="name the components by the file's ids (default), or by its labels where unique",
    )
    parser.add_argument(
        "--constants",
        choices=["fixed", "free"],
        help="components that the file holds at an initial level (a constant SBML species, a "
        "MaBoSS node with a rate of 0): fixed there (the node's default), or free (the species')",
    )
    parser.add_argument(
        "--config",
        action="append",
        metavar="FILE",
        help="MaBoSS's .cfg, or 'none'; repeat it for several. By default, those named after the "
        "model, or else the only one in its folder that fits",
    )


def add_budget(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--max-errors",
        type=float,
        default=0,
        metavar="E",
        help="how many models of an ensemble, or else mutants, may be left out; below 1, what "
        "share of them",
    )


def read_model(options: Namespace) -> Any:
    """Return a `Model` or an `Ensemble`."""
    name = options.model.removeprefix("example:")
    source = name if name == options.model else example(name)
    config = [] if options.config == ["none"] else options.config
    return load(source, names=options.names, constants=options.constants, config=config)


def read_mutations(options: Namespace, model: Model | Ensemble) -> Mutations:
    def read(text: str) -> Mutation:
        if text in model.mutants:
            return text
        if "=" in text:
            return assignments(items(text), "--mutant A=0,B=1")
        return {} if text == "none" else text

    def split(text: str) -> tuple[str, str]:
        name, colon, rest = text.partition(":")
        is_whole = text in model.mutants or text.partition("=")[0] in model.components
        return (name, rest.strip()) if colon and not is_whole else ("", text)

    pairs = list(map(split, options.mutant or ()))
    if not any(name for name, _ in pairs):
        return [read(text) for _, text in pairs]
    return {name or (WILD_TYPE if text == "none" else text): read(text) for name, text in pairs}
