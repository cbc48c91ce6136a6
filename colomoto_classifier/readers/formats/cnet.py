r"""The cnet of CANA and BNS: a truth table for each numbered node.

>>> read_cnet(".v 2\n.l 1 A\n.n 1 2 1 2\n1- 1\n.n 2 0\n1").components.names
('A', 'x2')
"""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.builder import NetworkBuilder
from colomoto_classifier.logic.circuit import FALSE, TRUE, Circuit, Literal
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt, listing, located
from colomoto_classifier.readers.formats.format import Format
from colomoto_classifier.readers.text import without_comment

_FIRST_LINE = re.compile(r"\.v\s++[0-9]")
_NUMBER = re.compile(r"[0-9]{1,9}")
_ROW = re.compile(r"[-01]*[01]")
# BNS has no place for names, so its files and those of bioLQM give them in comments.
_NUMBERED_COMMENT = re.compile(r"^#[ \t]*+([0-9]{1,9})[ \t]*+=[ \t]*+(\S.*)", re.MULTILINE)
_ORDER_COMMENT = re.compile(r"^# component order:[ \t]*+\n# \[(.*)\]", re.MULTILINE)


@dataclass
class _TruthTable:
    inputs: list[int]
    rows: dict[str, bool] = field(default_factory=dict)

    def add(self, line: str) -> None:
        row = "".join(line.split())
        if len(row) != len(self.inputs) + 1 or not _ROW.fullmatch(row):
            raise ClassifierError(
                f"expected a row of {len(self.inputs)} input value(s) from 0, 1 and -, and a "
                f"result of 0 or 1, not {excerpt(line)}"
            )
        # The last row that matches wins, so a repeated one moves to the end.
        self.rows.pop(row[:-1], None)
        self.rows[row[:-1]] = row[-1] == "1"


def read_cnet(text: str) -> Network:
    names, tables = _sections(text)
    labels = _commented_names(text) | names
    # A name that several nodes share, as in a model of several cells, can only be a label.
    uses = Counter(names.values())
    names = {node: name for node, name in names.items() if uses[name] == 1}
    builder = NetworkBuilder()
    for node in range(1, len(tables) + 1):
        label = None if node in names else labels.get(node)
        builder.declare(names.setdefault(node, f"x{node}"), label=label)
    free = []
    for node, table in sorted(tables.items()):
        if table.inputs or table.rows:
            columns = [builder.at_least(names[source], 1) for source in table.inputs]
            builder.set_rule(names[node], [_function(table.rows, columns, builder.circuit)])
        else:
            free.append(node - 1)
    network = builder.build()
    if free:
        shown = [network.components.display_names[position] for position in free]
        warn(
            "read as free inputs, as CANA reads a node with no inputs and no row (BNS would fix "
            f"them at 0): {listing(shown)}"
        )
    return network


def _sections(text: str) -> tuple[dict[int, str], dict[int, _TruthTable]]:
    """Return the names and the tables by node. Every node has a table."""
    names: dict[int, str] = {}
    tables: dict[int, _TruthTable] = {}
    count, table = 0, None
    after_blank = False
    for number, written in enumerate(text.split("\n"), 1):
        if not (line := without_comment(written)):
            after_blank |= "#" not in written
            continue
        keyword, *words = line.split()
        if keyword == ".e":
            break
        with located(f"line {number}"):
            if keyword == ".v" and not count and len(words) == 1 and _NUMBER.fullmatch(words[0]):
                count = int(words[0])
            elif keyword == ".l" and len(words) > 1:
                name = " ".join(words[1:])
                if names.setdefault(_node(words[0], count), name) != name:
                    raise ClassifierError(f"node {words[0]} has two names")
            elif keyword == ".n" and len(words) > 1:
                node, *inputs = (_node(word, count) for word in [words[0], *words[2:]])
                if words[1] != str(len(inputs)):
                    raise ClassifierError(f"{len(inputs)} inputs are listed, not {words[1]:.20}")
                if tables.setdefault(node, table := _TruthTable(inputs)) is not table:
                    raise ClassifierError(f"node {node} is defined twice")
            elif table and not keyword.startswith("."):
                table.add(line)
                if after_blank:
                    raise ClassifierError(
                        "this row follows a blank line, at which CANA ends a table and BNS does "
                        "not. Remove the blank line, or the rows below it"
                    )
            else:
                raise ClassifierError(
                    f"expected a cnet line such as '.v 3', '.l 1 A' or '.n 1 2 2 3', "
                    f"not {excerpt(line)}"
                )
        after_blank = False
    if len(tables) < count:
        missing = next(node for node in range(1, count + 1) if node not in tables)
        raise ClassifierError(f"node {missing} of {count} has no '.n' line; is the file complete?")
    return names, tables


def _node(word: str, count: int) -> int:
    if not (_NUMBER.fullmatch(word) and 1 <= int(word) <= count):
        raise ClassifierError(f"{excerpt(word)} is no node: they count from 1 to {count}")
    return int(word)


def _commented_names(text: str) -> dict[int, str]:
    if order := _ORDER_COMMENT.search(text):
        return dict(enumerate(map(str.strip, order[1].split(",")), 1))
    return {int(node): name.strip() for node, name in reversed(_NUMBERED_COMMENT.findall(text))}


def _function(rows: Mapping[str, bool], columns: Sequence[Literal], circuit: Circuit) -> Literal:
    if any("-" in pattern for pattern in rows):
        return _last_match(rows, columns, circuit)
    # A full table becomes a decision diagram. With a gate for each row, a search on tables of
    # twelve columns takes 80 times as long.
    outcomes = {pattern: TRUE for pattern, result in rows.items() if result}
    for column in reversed(columns):
        outcomes = {
            rest: circuit.if_else(
                column, outcomes.get(rest + "1", FALSE), outcomes.get(rest + "0", FALSE)
            )
            for rest in dict.fromkeys(pattern[:-1] for pattern in outcomes)
        }
    return outcomes.get("", FALSE)


def _last_match(rows: Mapping[str, bool], columns: Sequence[Literal], circuit: Circuit) -> Literal:
    function = FALSE
    for pattern, result in rows.items():
        cells = zip(columns, pattern, strict=True)
        matches = circuit.all_of(bit if cell == "1" else -bit for bit, cell in cells if cell != "-")
        function = circuit.if_else(matches, TRUE if result else FALSE, function)
    return function


FORMAT = Format(lambda file: _FIRST_LINE.match(file.first_line), lambda file: read_cnet(file.text))
