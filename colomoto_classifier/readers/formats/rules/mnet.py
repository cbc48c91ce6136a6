r"""bioLQM's .mnet: multi-valued rules.

`X:2 <- condition` sets the target of X to 2, over any earlier line. `A:2` in a condition means
A >= 2. A component's highest level is the highest that the model mentions.

>>> read_mnet("X:2 <- A:3 & !X\nX <- B").components[0].max_level
2
"""

import re

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt
from colomoto_classifier.readers.formats.format import Format
from colomoto_classifier.readers.plumbing.assignments import Assignment, assigned_network
from colomoto_classifier.readers.plumbing.definitions import NAME
from colomoto_classifier.readers.plumbing.text import statements

_FIRST_LINE = re.compile(r"[^,]*<-")


def read_mnet(text: str) -> Network:
    assignments = []
    for place, line in statements(text):
        target, arrow, condition = map(str.strip, line.partition("<-"))
        if not arrow or not re.fullmatch(NAME, target):
            raise ClassifierError(
                f"{place}: expected a line such as 'A:2 <- B & !C', not {excerpt(line)}"
            )
        assignments.append(Assignment(f"{place}, rule of {target}", target, condition))
    return assigned_network(assignments)


FORMAT = Format(lambda file: _FIRST_LINE.match(file.first_line), lambda file: read_mnet(file.text))
