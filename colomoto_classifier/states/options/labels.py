"""Given states that carry their phenotypes: in a column of labels, or each being its own."""

from collections.abc import Iterator, Mapping, Sequence
from numbers import Real
from typing import Any, NamedTuple

from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.logic.circuit import TRUE, Literal
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import excerpt
from colomoto_classifier.states.cubes import Cube
from colomoto_classifier.states.options.given import as_frame
from colomoto_classifier.states.options.reduced import read_completed
from colomoto_classifier.states.phenotypes import Phenotype, Phenotypes


class Given(NamedTuple):
    cubes: list[Cube]
    phenotypes: Phenotypes | None = None
    labels: tuple[int, ...] = ()
    """For each cube, the number that the code of its phenotype spells."""
    constraint: Literal = TRUE
    """Which states of a cube are meant, where a reduction has set components aside."""


def read_given(network: Network, states: Any, phenotypes: object, skip_unlabelled: bool) -> Given:
    if isinstance(states, Iterator):
        states = list(states)
    column = None
    if isinstance(phenotypes, str) and not network.knows(phenotypes.strip()):
        states, column = _without_column(network.components, states, phenotypes)
    cubes, constraint = read_completed(network, states)
    if not cubes:
        raise ClassifierError("there are no given states")
    return _with_phenotypes(cubes, phenotypes, column, skip_unlabelled)._replace(
        constraint=constraint
    )


def _with_phenotypes(
    cubes: list[Cube], phenotypes: object, column: list[object] | None, skip_unlabelled: bool
) -> Given:
    if phenotypes is None:
        first: dict[Cube, str] = {}
        names = [first.setdefault(cube, f"state {n}") for n, cube in enumerate(cubes, 1)]
        return _labelled(cubes, names, list(first.values()), "each given state", each=True)
    if column is None:
        return Given(cubes)
    labels = list(map(_label, column))
    if None in labels and not skip_unlabelled:
        raise ClassifierError(
            f"given state {labels.index(None) + 1} has no label in {excerpt(phenotypes)}; "
            "give it one, or pass others='ignore' (--others ignore) to leave such states out"
        )
    cubes = [cube for cube, label in zip(cubes, labels, strict=True) if label is not None]
    kept = [label for label in labels if label is not None]
    if not kept:
        raise ClassifierError(f"no given state has a label in {excerpt(phenotypes)}")
    falling = sorted(set(kept), key=lambda label: (isinstance(label, str), label), reverse=True)
    return _labelled(cubes, kept, falling, f"the labels in {phenotypes}")


def _without_column(
    components: Components, states: Any, name: str
) -> tuple[Any, list[object] | None]:
    frame = as_frame(states, components)
    if frame is not None and list(frame.columns).count(name) == 1:
        return frame.drop(columns=name), frame[name].tolist()
    are_dicts = isinstance(states, Sequence) and all(isinstance(one, Mapping) for one in states)
    if are_dicts and any(name in state for state in states):
        rest = [{key: state[key] for key in state if key != name} for state in states]
        return rest, [state.get(name) for state in states]
    return states, None


def _label(value: object) -> Phenotype | None:
    if isinstance(value, bool):
        return value
    if isinstance(value, Real) and float(value).is_integer():
        return int(float(value))
    text = str(value).strip()
    return (
        text if text and (isinstance(value, str) or text not in ("None", "nan", "<NA>")) else None
    )


def _labelled(
    cubes: list[Cube],
    labels: Sequence[Phenotype],
    order: Sequence[Phenotype],
    description: str,
    each: bool = False,
) -> Given:
    """Phenotypes are listed by falling code, so codes are handed out in that order."""
    width = (len(order) - 1).bit_length()
    codes = sorted((tuple(n >> k & 1 for k in range(width)), n) for n in range(len(order)))[::-1]
    numbers = {label: number for label, (_, number) in zip(order, codes, strict=True)}
    names = {code: label for label, (code, _) in zip(order, codes, strict=True)}
    phenotypes = Phenotypes((), description, names, each_attractor=each)
    return Given(cubes, phenotypes, tuple(numbers[label] for label in labels))
