"""Print the verdict on a panel at once, and the additions when they are found."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Mapping

from colomoto_classifier.cli.command import Status
from colomoto_classifier.cli.options.values import NAMES
from colomoto_classifier.cli.output import as_json, check_text
from colomoto_classifier.results.check import SECONDS_IN_A_SUMMARY, Check


def add_panel(parser: ArgumentParser) -> None:
    parser.add_argument("--components", required=True, help="the panel", **NAMES)
    parser.add_argument(
        "--additions",
        action="store_true",
        help=f"look for additions until --timeout, and not just for {SECONDS_IN_A_SUMMARY} s",
    )


def print_verdict(
    verdict: Check,
    options: Namespace,
    lines: Iterable[str] = (),
    facts: Mapping[str, object] | None = None,
) -> Status:
    """The `lines` go into the text and the `facts` into JSON."""
    if options.format != "json":
        print(*verdict._verdict_lines(), *lines, sep="\n", flush=True)
    if options.additions:
        verdict._additions.look_fully()
    if options.format == "json":
        verdict._additions.look_briefly()
        verdict._additions.may_look_fully = False
        print(as_json(json.loads(check_text(verdict, "json")) | dict(facts or {})), end="")
    else:
        for line in verdict._advice_lines():
            print(line, flush=True)
    return Status.DONE if verdict else Status.NOT_ENOUGH
