"""The types of what users pass, for their editors and type checkers, and how lists are read."""

import os
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import Any, Literal, Protocol, TypeAlias


class Frame(Protocol):
    """A pandas DataFrame or Series, named without importing pandas."""

    @property
    def iloc(self) -> Any: ...


class StyledFrame(Protocol):
    """What `colomoto_jupyter.tabulate` returns."""

    @property
    def set_table_styles(self) -> Any: ...


class AeonNetwork(Protocol):
    def to_aeon(self) -> str: ...


Path: TypeAlias = str | os.PathLike[str]

Source: TypeAlias = Path | Mapping[Any, object] | AeonNetwork | Iterable[object]
"""Where a model comes from. The objects of untyped libraries, such as bioLQM, pass as well."""

Names: TypeAlias = str | Iterable[str]

PartialState: TypeAlias = Mapping[str, object]
"""Levels by name, such as `{"CASP3": 1}`."""

Condition: TypeAlias = str | PartialState
"""An expression such as `"CASP3 & !NFkB"`, or a partial state."""

Conditions: TypeAlias = Condition | Sequence[Condition]
"""A condition, or a list of which any may hold."""

Start: TypeAlias = Conditions | Frame
"""As `Conditions`. In a partial state, the key `"*"` speaks for the components not named."""

PhenotypeSpec: TypeAlias = Condition | Iterable[str] | Mapping[Any, Condition]
"""A condition, a list of readouts, or conditions by name."""

StateKind: TypeAlias = Literal["steady_states", "attractors", "asynchronous", "synchronous"]

# No member takes a plain `str`, so that a misspelt kind is caught.
GivenStates: TypeAlias = (
    Frame
    | StyledFrame
    | PartialState
    | bytes
    | os.PathLike[str]
    | Iterable[PartialState | Sequence[int]]
    | list[Any]
    | tuple[Any, ...]
    | set[Any]
    | Iterator[Hashable]
)

On: TypeAlias = StateKind | GivenStates

Mutation: TypeAlias = str | Mapping[str, int | str | Sequence[int]]
"""The name of a saved mutant, or for some components a level, a range of levels or a rule."""

Mutations: TypeAlias = Mutation | Iterable[Mutation] | Mapping[str, Mutation]

Method: TypeAlias = Literal["sat", "groebner"]

Readings: TypeAlias = Literal["snapshot", "range"]

Others: TypeAlias = Literal["keep", "ignore"]

Assays: TypeAlias = str | Iterable[str | Sequence[str]] | Mapping[str, str | Sequence[str]]
"""Names or expressions, perhaps under names of their own. A list among them reads how many hold."""

Positive: TypeAlias = bool | str | Iterable[bool | int | str]
"""Some phenotypes by name, or True for all."""

Treatments: TypeAlias = Path | Iterable[str] | Mapping[str, str | Sequence[str] | Mapping[str, int]]
"""Stimuli such as `"EGF"` and drugs such as `"MEK=0"`, perhaps by name; or caspo's setup.json."""


def one_or_many(given: Any, *also_one: type) -> Iterable[Any]:
    """Return the items of an option that takes one or several. Texts and `also_one` are one."""
    is_one = isinstance(given, (str, *also_one)) or not isinstance(given, Iterable)
    return [given] if is_one else given
