"""How objects are pickled: as a versioned dict of plain values, which names none of our classes.

A public object is a `Stored`. Each class inside one is a `@record`, and is written as a dict of
its fields under a tag. So classes can move and be renamed, and a new field needs only a default.
A tag or a field that a release has written keeps its meaning.
"""

import dataclasses
from collections.abc import Callable
from typing import Any, TypeVar

from colomoto_classifier.errors import ClassifierError

FORMAT = 3
"""Releases 0.1.0 and 0.2.0 pickled their classes as they were; `old_pickles` opens those."""

# No name of a component or phenotype is bytes, so a user's dict cannot pass for a record.
TAG = b"record"

CLASSES: dict[str, Any] = {}
_TAGS: dict[type, str] = {}
_SCALARS = frozenset({int, str, bool, float, type(None)})
_COLLECTIONS = (tuple, list, set, frozenset)

Class = TypeVar("Class", bound=type)


class Stored:
    """An object that pickles on its own. Those that hold it share it, in a pickle too."""

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, ({"format": FORMAT, "object": _Writer().record(self)},)


def record(tag: str) -> Callable[[Class], Class]:
    """Let instances be stored, by the fields of a dataclass or NamedTuple.

    Any other class lists its fields in `__stored__`, in the order in which `__init__` takes them.
    Its module must be one that `import colomoto_classifier` loads.
    """

    def register(cls: Class) -> Class:
        CLASSES[tag], _TAGS[cls] = cls, tag
        return cls

    return register


def restore(state: dict[str, Any]) -> Any:
    """Return the object that was stored. Pickles name this function, so it must stay here."""
    if state["format"] > FORMAT:
        raise _too_new(f"format {state['format']}, and this one reads up to {FORMAT}")
    return _Reader().value(state["object"])


def _too_new(detail: str) -> ClassifierError:
    return ClassifierError(
        f"this pickle comes from a later version of colomoto-classifier ({detail}): "
        "upgrade to open it"
    )


def _fields(cls: Any) -> list[str]:
    if dataclasses.is_dataclass(cls):
        return [field.name for field in dataclasses.fields(cls)]
    return list(cls._fields if issubclass(cls, tuple) else cls.__stored__)


class _Writer:
    def __init__(self) -> None:
        # By id, and beside its object, as several parts of a result share one circuit.
        self._written: dict[int, tuple[object, dict[Any, Any]]] = {}

    def record(self, value: Any) -> dict[Any, Any]:
        if id(value) not in self._written:
            fields = {name.lstrip("_"): getattr(value, name) for name in _fields(type(value))}
            self._written[id(value)] = value, {TAG: _TAGS[type(value)], **self.value(fields)}
        return self._written[id(value)][1]

    def value(self, value: Any) -> Any:
        if isinstance(value, Stored):
            return value
        if type(value) in _TAGS:
            return self.record(value)
        return _with_each_member(self.value, value)


class _Reader:
    def __init__(self) -> None:
        self._read: dict[int, object] = {}

    def value(self, value: Any) -> Any:
        if type(value) is not dict or TAG not in value:
            return _with_each_member(self.value, value)
        if id(value) not in self._read:
            self._read[id(value)] = self._built(value)
        return self._read[id(value)]

    def _built(self, stored: dict[Any, Any]) -> object:
        tag, fields = stored[TAG], {key: stored[key] for key in stored if key != TAG}
        if tag not in CLASSES:
            raise _too_new(f"it holds a {tag!r}")
        cls = CLASSES[tag]
        names = {name.lstrip("_"): name for name in _fields(cls)}
        if unknown := fields.keys() - names.keys():
            raise _too_new(f"its {tag!r} has a {min(unknown)!r}")
        if hasattr(cls, "__stored__"):
            return cls(*(self.value(fields[name]) for name in names if name in fields))
        return cls(**{names[name]: self.value(field) for name, field in fields.items()})


def _with_each_member(convert: Callable[[Any], Any], value: Any) -> Any:
    if type(value) is dict:
        return {key: convert(member) for key, member in value.items()}
    if type(value) in _COLLECTIONS and not _SCALARS.issuperset(map(type, value)):
        return type(value)(map(convert, value))
    return value
