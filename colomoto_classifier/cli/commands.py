"""What each subcommand does."""

import sys
from argparse import Namespace
from collections.abc import Callable, Iterable
from enum import IntEnum
from typing import Any

from colomoto_classifier import api
from colomoto_classifier.cli import output
from colomoto_classifier.cli.parser import items
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.model import Model, example, load
from colomoto_classifier.results.classifiers import Classifiers
from colomoto_classifier.results.rows import MAX_ROWS

PROGRAM = "colomoto-classifier"

_ROWS_OF_A_LONG_PARTIAL_RESULT = 100
_MEASURING = ("include", "exclude", "tolerate", "one_to_one", "timeout", "memory_limit")
_SEARCH = (*_MEASURING, "max_size", "method")


class Status(IntEnum):
    DONE = 0
    NOT_ENOUGH = 1
    USER_ERROR = 2
    PARTIAL = 3
    INTERRUPTED = 130
    BROKEN_PIPE = 141


def say(message: str) -> None:
    print(f"{PROGRAM}: {' '.join(message.splitlines())}", file=sys.stderr)


def _find(options: Namespace) -> Status:
    model = _model(options)
    keywords = _observing(options, model) | _picked(options, _SEARCH)
    return _print_classifiers(api.classify(model, _phenotypes(options), **keywords), options)


def _table(options: Namespace) -> Status:
    found = api.classify_table(options.file, options.label, **_picked(options, _SEARCH))
    return _print_classifiers(found, options)


def _check(options: Namespace) -> Status:
    model = _model(options)
    keywords = _observing(options, model) | _picked(options, _MEASURING)
    check = api.check(model, _phenotypes(options), options.components, **keywords)
    sys.stdout.write(output.check_text(check, options.format))
    return Status.DONE if check else Status.NOT_ENOUGH


def _states(options: Namespace) -> Status:
    model = _model(options)
    mutations, steady = _mutations(options, model), options.on == "steady_states"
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


COMMANDS: dict[str, Callable[[Namespace], Status]] = {
    "find": _find,
    "check": _check,
    "states": _states,
    "table": _table,
}


def _print_classifiers(found: Classifiers, options: Namespace) -> Status:
    if options.count:
        text = output.counts_text(found, options.format)
    else:
        text = output.classifiers_text(found, options.format, _limit(found, options))
    for line in [found._answer.headline(), *found._answer.remarks()]:
        say(line)
    sys.stdout.write(text)
    return Status.DONE if found.complete else Status.PARTIAL


def _limit(found: Classifiers, options: Namespace) -> int | None:
    limit: int | None = options.limit
    if limit is None and found.count() > MAX_ROWS:
        if found.complete:
            raise ClassifierError(
                f"{found.count():,} sets are too many to print: pass --limit, --max-size or --count"
            )
        # Refusing would throw away all that the search had time for.
        limit = _ROWS_OF_A_LONG_PARTIAL_RESULT
    if limit is not None and 0 <= limit < found.count():
        say(f"printing the first {limit:,} (--limit)")
    return limit


def _model(options: Namespace) -> Model:
    name = options.model.removeprefix("example:")
    return load(name) if name == options.model else example(name)


def _phenotypes(options: Namespace) -> object:
    if options.phenotype and len(options.phenotype) > 1:
        raise ClassifierError("-p takes one expression; for several phenotypes use --named")
    if options.named:
        return _assignments(options.named, "--named NAME=EXPR")
    return options.phenotype[0] if options.phenotype else options.readouts


def _observing(options: Namespace, model: Model) -> dict[str, Any]:
    on = options.on
    if options.states:
        from colomoto_classifier.readers.tables.source import read_cells

        on = read_cells(options.states)
    return {"on": on, "where": options.where, "mutations": _mutations(options, model)}


def _mutations(options: Namespace, model: Model) -> list[object]:
    def read(text: str) -> object:
        if text in model.mutants:
            return text
        if "=" in text:
            return _assignments(items(text), "--mutant A=0,B=1")
        return {} if text == "none" else text

    return list(map(read, options.mutant or ()))


def _assignments(texts: Iterable[str], usage: str) -> dict[str, str]:
    assigned = {}
    for text in texts:
        name, equals, value = map(str.strip, text.partition("="))
        if not (name and equals and value) or name in assigned:
            raise ClassifierError(f"expected {usage}, each name once, but found {text!r}")
        assigned[name] = value
    return assigned


def _picked(options: Namespace, names: Iterable[str]) -> dict[str, Any]:
    return {name: getattr(options, name) for name in names}
