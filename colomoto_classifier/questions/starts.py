"""The option `start`, as a function of the state."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import nullcontext
from dataclasses import replace
from typing import Any

from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.logic.circuit import FALSE, TRUE, Literal
from colomoto_classifier.logic.components import suggestion
from colomoto_classifier.logic.cubes import LevelSet
from colomoto_classifier.logic.ensembles import ModelList
from colomoto_classifier.logic.expression import bare_names, quoted
from colomoto_classifier.logic.kinetics import Kinetics
from colomoto_classifier.logic.network import Network
from colomoto_classifier.logic.solver import Encoding, Solver
from colomoto_classifier.logic.space import Space
from colomoto_classifier.messages import excerpt, listing, located, option
from colomoto_classifier.questions.conditions import shown_condition
from colomoto_classifier.readers.foreign import is_instance
from colomoto_classifier.readers.given.values import read_levels, read_partial_state

REST = "*"
"""The key that speaks for all the components that a start does not name."""

_MOST_SHOWN = 10


def read_starts(
    network: Network, models: ModelList | None, start: Any
) -> tuple[list[Literal], str]:
    """Return each model's start for a question about attractors, and how to show them.

    In an ensemble, `network` has the components of all, and a saved state is each model's own.
    """
    start = list(start) if isinstance(start, Iterator) else start
    starts, read = [], dict[str, tuple[Literal, str]]()
    for number, own in enumerate(models.networks if models else [network]):
        saved = own.saved_states_by_name()
        kinetics = own.kinetics or Kinetics()
        if (key := repr((saved, kinetics.held, bool(kinetics.schedule)))) not in read:
            space = replace(network.with_saved_states(saved), kinetics=kinetics)
            with located(f"the model {models.names[number]}") if models and read else nullcontext():
                _refuse_schedule(own)
                read[key] = read_start(space, start)
        starts.append(read[key][0])
    return starts, read[key][1]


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


def refuse_hidden_states(space: Space, condition: object) -> None:
    """Refuse a bare name in an expression that is both a component and a saved state."""
    for name in bare_names(condition) if isinstance(condition, str) else ():
        if name in space.saved_states and space.knows(name):
            raise ClassifierError(
                f"{name} is both a component and a saved state. For the component, write "
                f"'{quoted(name)} >= 1'; for the state, give model.saved_states[{name!r}]"
            )


def _refuse_schedule(network: Network) -> None:
    if network.kinetics and (schedule := network.kinetics.schedule):
        names = dict.fromkeys(network.components.display_names[p] for _, p, _ in schedule)
        raise ClassifierError(
            f"the model's schedule sets {listing(list(names))} at given times, which the "
            f"attractors that a start reaches do not follow. Leave out {option('start')} to "
            "observe all attractors, or ask forecast"
        )


def _refuse_held(space: Network, named: Literal) -> None:
    """MaBoSS would start such a node where it is told to, and a knock-out would stay off."""
    for name, level in space.kinetics.held.items() if space.kinetics else ():
        at_level = {space.at_least(name, 1): TRUE if level else FALSE}
        if space.circuit.substitute([named], at_level) == [FALSE]:
            raise ClassifierError(
                f"it sets {name} to {1 - level}, which is read as mutated to {level}, as a rate of "
                f"0 keeps it there. Load with {option('constants', 'free')} to start it so, or "
                f"with {option('constants', 'fixed')} to keep the mutation"
            )


def _read_one(space: Network, start: object) -> Literal:
    if isinstance(start, str):
        literal = space.parse(start)
        refuse_hidden_states(space, start)
        encoding = Encoding(Solver(), space.circuit)
        encoding.require([literal, *space.admissible()])
        if not encoding.solver.solve():
            raise ClassifierError(
                f"no state satisfies {excerpt(start)}. To change some levels of a saved state, "
                "write {'*': its name, component: level}"
            )
        _refuse_held(space, literal)
        return literal
    if not isinstance(start, Mapping):
        raise ClassifierError(
            "expected a partial state such as {'*': 0, 'TNF': 1}, an expression or the name of a "
            f"saved state, not {excerpt(start)}"
        )
    named = read_partial_state(space.components, {n: v for n, v in start.items() if n != REST})
    _refuse_held(space, space.fits_any([named]))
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
