"""caspo's tables of networks: a row for each network, and a column of 0 and 1 for each clause.

The clause "a and not c" of d is written `d<-a+!c`, and before caspo 3.0 `a+!c=d`. A target is on
if one of its clauses holds, and a name that is never a target is an input.
"""

import re
from dataclasses import replace
from functools import cache, partial
from itertools import compress, islice
from typing import NoReturn

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MAX_MODELS
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, option
from colomoto_classifier.readers.formats.format import Document, Format
from colomoto_classifier.readers.joining import Readers, too_many
from colomoto_classifier.readers.text import statements

_NAME = r"[^\s+!<=&|()]++"
_FACTORS = rf"(?P<factors>!?{_NAME}(?:\+!?{_NAME})*+)"
_CLAUSES = (
    re.compile(rf"(?P<target>{_NAME})<-{_FACTORS}"),
    re.compile(rf"{_FACTORS}=(?P<target>{_NAME})"),
)
_OTHER_COLUMNS = {"", "mse", "size", "index", "networks", "known_eq"}
_HAS_CLAUSE = {"0": False, "0.0": False, "1": True, "1.0": True}


def read_networks(file: Document) -> Readers:
    """Return what reads each network, by its row number from 0."""
    if file.loading.configs.chosen:
        raise ClassifierError(f"caspo's networks take no .cfg: leave out {option('config')}")
    (place, _), *rows = islice(statements(file.text), MAX_MODELS + 2)
    titles = _cells(file.first_line, separator := _separator(file))
    if len(rows) > MAX_MODELS:
        raise too_many("the table")
    builder = NetworkBuilder(file.loading.pool)
    clauses = _clauses_by_target(place, titles, builder)
    template, circuit = builder.build(), builder.circuit
    inputs = template.targets[len(clauses) :]
    last_clause = max(map(max, clauses.values()))

    @cache
    def rule(target: str, cells: tuple[str, ...]) -> tuple[Literal]:
        chosen = compress(clauses[target].values(), map(_HAS_CLAUSE.__getitem__, cells))
        return (circuit.any_of(chosen),)

    def network(place: str, line: str) -> Network:
        where, cells = f"{file.location}: {place}", _cells(line, separator)
        if any(cells[len(titles) :]) or len(cells) <= last_clause:
            raise ClassifierError(f"{where} has {len(cells)} cells, for {len(titles)} columns")
        try:
            rules = [
                rule(target, tuple(map(cells.__getitem__, own))) for target, own in clauses.items()
            ]
        except KeyError as error:
            wrong = excerpt(error.args[0])
            raise ClassifierError(f"{where}: a clause is 0 or 1, not {wrong}") from None
        return replace(template, targets=(*rules, *inputs))

    return {str(number): partial(network, *row) for number, row in enumerate(rows)}


def _clauses_by_target(
    place: str, titles: list[str], builder: NetworkBuilder
) -> dict[str, dict[int, Literal]]:
    """Declare the targets and then the inputs. Return each target's clauses by their column."""
    matches = {column: match for column, title in enumerate(titles) if (match := _clause(title))}
    for column, title in enumerate(titles):
        if column not in matches and ("<-" in title or "=" in title):
            raise ClassifierError(
                f"{place}: expected a clause such as 'd<-a+!c', not {excerpt(title)}"
            )
    clauses: dict[str, dict[int, Literal]] = {match["target"]: {} for match in matches.values()}
    for target in clauses:
        builder.declare(target)
    for column, match in matches.items():
        clauses[match["target"]][column] = builder.circuit.all_of(
            -builder.at_least(factor[1:], 1) if factor[0] == "!" else builder.at_least(factor, 1)
            for factor in match["factors"].split("+")
        )
    return clauses


def _clause(title: str) -> re.Match[str] | None:
    return _CLAUSES[0].fullmatch(title) or _CLAUSES[1].fullmatch(title)


def _separator(file: Document) -> str:
    return max(",;\t", key=file.first_line.count)


def _cells(line: str, separator: str) -> list[str]:
    """R and spreadsheets put titles in quotes, but no cell holds a separator or a space."""
    return line.replace('"', "").replace(" ", "").split(separator)


def _recognises(file: Document) -> bool:
    """Most titles are clauses, and the next line is no rule, as it would be in a .mnet."""
    if "<-" not in file.first_line and "=" not in file.first_line:
        return False
    lines = [line for _, line in islice(statements(file.text), 2)]
    if len(lines) < 2 or not re.match(r'[",;\s]*+[0-9][^<=]*+$', lines[1]):
        return False
    titles = [title for title in _cells(lines[0], _separator(file)) if title not in _OTHER_COLUMNS]
    return 2 * sum(bool(_clause(title)) for title in titles) > len(titles)


def _refuse_as_one_model(_: Document) -> NoReturn:
    raise ClassifierError(
        "it is a table of caspo's networks, and so an ensemble: load it on its own"
    )


FORMAT = Format(_recognises, _refuse_as_one_model)
