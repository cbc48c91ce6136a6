"""`plan`: find the decision tree of least worst-case cost."""

from argparse import ArgumentParser, Namespace

from colomoto_classifier.attractors.registry import DEFAULT
from colomoto_classifier.cli.command import Command, Status, say
from colomoto_classifier.cli.options.model import add_model, read_model
from colomoto_classifier.cli.options.observing import add_observing, read_observing, read_phenotypes
from colomoto_classifier.cli.options.search import add_assays, add_measurable, read_assays
from colomoto_classifier.cli.options.table import BUDGET, add_samples
from colomoto_classifier.cli.options.values import assignments, items, picked
from colomoto_classifier.cli.printing import print_report
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.plans.plan import Plan
from colomoto_classifier.plans.planning import is_table, plan, plan_table
from colomoto_classifier.worker.limits import Limits

_FOR_MODELS: dict[str, object] = {
    **dict.fromkeys(
        [
            "phenotype",
            "readouts",
            "named",
            "states",
            "where",
            "start",
            "mutant",
            "assay",
            "positive",
        ]
    ),
    "known": [],
    "allow_confused": False,
    "on": DEFAULT.name,
    "readings": "snapshot",
    "others": "keep",
    "exclude_readouts": False,
    "exclude_inputs": False,
}


def _add_options(parser: ArgumentParser) -> None:
    add_model(parser)
    add_observing(parser)
    add_samples(parser, required=False)
    parser.add_argument(
        "--costs",
        help="what measuring each component costs",
        type=items,
        action="extend",
        metavar="A=2,B=0.5",
    )
    parser.add_argument(
        "--default-cost",
        dest="default",
        type=float,
        metavar="COST",
        help="the cost of all other components",
    )
    add_measurable(parser)
    add_assays(parser)


def _run(options: Namespace) -> Status:
    on_table = options.label or options.row_names or is_table(options.model)
    found = _on_table(options) if on_table else _on_model(options)
    scored = {"score": found.score(options.score)} if options.score else {}
    status = print_report(found.report(options.format, **scored))
    if scored:
        say(f"It gets {scored['score']:.1%} of the rows of {options.score} right.")
    return status


def _on_model(options: Namespace) -> Plan:
    if options.score:
        raise ClassifierError("--score applies to a table of samples, not to a model")
    model = read_model(options)
    keywords = read_observing(options, model)
    keywords |= picked(
        options, ("default", "include", "exclude", "timeout", "memory_limit", *BUDGET)
    )
    keywords |= read_assays(options, model)
    return plan(model, read_phenotypes(options, model), costs=_read_costs(options), **keywords)


def _on_table(options: Namespace) -> Plan:
    if not (options.label or options.row_names):
        raise ClassifierError("for a table, --label must name the column that holds the phenotype")
    for name, default in _FOR_MODELS.items():
        if getattr(options, name) != default:
            flag = name.replace("_", "-")
            raise ClassifierError(f"--{flag} applies to a model, not to a table of samples")
    costs, limits = _read_costs(options), Limits(options.timeout, options.memory_limit)
    keywords = picked(options, ("default", "include", "exclude", *BUDGET))
    return plan_table(options.model, options.label, costs, limits=limits, **keywords)


def _read_costs(options: Namespace) -> dict[str, float]:
    costs = {}
    for name, text in assignments(options.costs or (), "--costs A=2,B=0.5").items():
        try:
            costs[name] = float(text)
        except ValueError:
            raise ClassifierError(f"the cost of {name} must be a number, not {text!r}") from None
    return costs


COMMAND = Command(
    "plan", "choose each measurement from the last result, at least cost", (), _add_options, _run
)
