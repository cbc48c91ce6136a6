"""The option `start`, as a function of the state."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.circuit import Literal
from colomoto_classifier.logic.components import suggestion
from colomoto_classifier.logic.cubes import LevelSet
from colomoto_classifier.logic.expression import PLAIN_NAME
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.logic.space import Space
from colomoto_classifier.messages import excerpt, listing, located
from colomoto_classifier.readers.given.values import read_levels, read_partial_state
from colomoto_classifier.readers.plumbing.foreign import is_instance
from colomoto_classifier.states.options.phenotypes import shown_condition

REST = "*"
"""The key that speaks for all the components that a start does not name."""

_MOST_SHOWN = 10


def read_start(space: Network, start: Any) -> tuple[Literal, str]:
    """Return what holds on the start states, and how to show them."""
    if is_instance(start, "pandas", "DataFrame"):
        start = start.to_dict("records")
    is_one = isinstance(start, str | Mapping) or is_instance(start, "pandas", "Series")
    starts = list(start) if isinstance(start, Iterable) and not is_one else [start]
    starts = [dict(one) if is_instance(one, "pandas", "Series") else one for one in starts]
    if not starts:
        raise ClassifierError("start is an empty list; leave it out to observe every attractor")
    with located("start"):
        literals = [_read_one(space, one) for one in starts]
    inputs = set(space.inputs())
    if len({inputs.issuperset(space.read_by([literal])) for literal in literals}) > 1:
        warn(
            "a list of starts means any of them, and one of these sets only inputs, so it allows "
            "every state of the cell; to start a cell in a medium, join the two with &"
        )
    shown = [f"[{shown_condition(space, _in_words(one))}]" for one in starts]
    if shown[_MOST_SHOWN:]:
        shown[_MOST_SHOWN:] = [f"{len(shown) - _MOST_SHOWN:,} more"]
    return space.circuit.any_of(literals), " or ".join(shown)


def warn_of_hidden_states(space: Space, condition: object, meaning: Literal) -> None:
    """Point out a name in an expression that is both a component and a saved state."""
    names = (space.components.names[position] for position in space.read_by([meaning]))
    for name in names if isinstance(condition, str) else ():
        if name in space.saved_states and name in re.findall(PLAIN_NAME, str(condition)):
            warn(
                f"{name} is read as the component, and not as the saved state of that name; "
                f"for that, give model.saved_states[{name!r}]"
            )


def _read_one(space: Space, start: object) -> Literal:
    if isinstance(start, str):
        literal = space.parse(start)
        warn_of_hidden_states(space, start, literal)
        encoding = Encoding(Solver(), space.circuit)
        encoding.require([literal, *space.admissible()])
        if not encoding.solver.solve():
            raise ClassifierError(
                f"no state satisfies {excerpt(start)}. To change some levels of a saved state, "
                "write {'*': its name, component: level}"
            )
        return literal
    if not isinstance(start, Mapping):
        raise ClassifierError(
            "expected a partial state such as {'*': 0, 'TNF': 1}, an expression or the name of a "
            f"saved state, not {excerpt(start)}"
        )
    named = read_partial_state(space.components, {n: v for n, v in start.items() if n != REST})
    rests = _rest(space, start[REST], named) if REST in start else [{}]
    return space.fits_any({**rest, **named} for rest in rests)


def _rest(
    space: Space, value: object, named: Mapping[int, LevelSet]
) -> Iterable[Mapping[int, LevelSet]]:
    if isinstance(value, str) and value in space.saved_states:
        return space.saved_states[value]
    if isinstance(value, str) and value.strip()[:1].isalpha():
        saved = list(space.saved_states)
        has = f"; the model has {listing(list(map(repr, saved)))}" if saved else ""
        raise ClassifierError(
            f"'*' takes a level or the name of a saved state, and {excerpt(value)} is neither"
            + (suggestion(value, saved) or has)
        )
    return [{p: read_levels(c, value) for p, c in enumerate(space.components) if p not in named}]


def _in_words(start: object) -> object:
    if not isinstance(start, Mapping):
        return start
    parts = [f"{name}={level}" for name, level in start.items() if name != REST]
    if REST in start:
        rest = start[REST]
        level = (
            f"as in {rest}" if str(rest)[:1].isalpha() and isinstance(rest, str) else f"at {rest}"
        )
        parts.append(f"all {'others ' if parts else ''}{level}")
    return ", ".join(parts) or "any state"
