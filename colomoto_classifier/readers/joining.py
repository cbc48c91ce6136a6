"""Put named networks together as a `ModelList`."""

import posixpath
import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import TypeAlias, TypeVar

from colomoto_classifier.errors import ClassifierError, ClassifierWarning, warn
from colomoto_classifier.limits import MAX_MODELS
from colomoto_classifier.logic.builder import RulePool
from colomoto_classifier.logic.circuit import FALSE, Literal
from colomoto_classifier.logic.components import Component, Components
from colomoto_classifier.logic.ensembles import ModelList, Sketch, with_bits
from colomoto_classifier.logic.network import Network
from colomoto_classifier.messages import listing, option
from colomoto_classifier.readers.rules import folded

Readers: TypeAlias = Mapping[str, Callable[[], Network]]
"""By its name, what reads each model."""

Value = TypeVar("Value")


def too_many(source: str) -> ClassifierError:
    return ClassifierError(f"{source} holds more than the limit of {MAX_MODELS:,} models")


def short_names(paths: Sequence[str]) -> list[str]:
    """Name files without their folders and endings, unless it takes those to tell them apart."""
    top = len(posixpath.commonprefix(list(paths)).rpartition("/")[0])
    whole = [path[top:].lstrip("/") for path in paths]
    bare = [posixpath.splitext(path)[0] for path in whole]
    for names in (list(map(posixpath.basename, bare)), bare, whole):
        if len(set(names)) == len(names):
            return names
    return [f"{name} ({number})" for number, name in enumerate(names, 1)]


def joined(readers: Readers, by_labels: bool, pool: RulePool) -> ModelList | Sketch:
    """Read the models one by one, match their components by name, and move them into the pool."""
    if not readers:
        raise ClassifierError("the ensemble holds no model")
    known = _KnownComponents()
    layouts: dict[tuple[Component, ...], tuple[Components, tuple[tuple[Literal, ...], ...]]] = {}
    rules: dict[tuple[Literal, ...], tuple[Literal, ...]] = {}
    first_with: dict[tuple[tuple[Literal, ...], ...], int] = {}
    networks, firsts = list[Network](), list[int]()
    components = Components(())
    for name, read in _read_in_turn(readers):
        network = read.named_by_labels() if by_labels else read
        if isinstance(network, Sketch):
            if len(readers) == 1:
                return network
            raise ClassifierError(
                f"the model {name} is partly specified, so it is an ensemble by itself: "
                "load it on its own"
            )
        if network.components is not components:
            if (layout := tuple(network.components)) not in layouts:
                known.add(name, layout)
                bits = tuple(pool.bits(c.name, c.max_level) for c in layout)
                layouts[layout] = network.components, bits
            components, own_bits = layouts[layout]
        is_in_place = network.circuit is pool.circuit and network.bits == own_bits
        moved = network if is_in_place else with_bits(network, pool.circuit, own_bits)
        targets = tuple(map(rules.setdefault, moved.targets, moved.targets))
        by_bits = tuple(chain.from_iterable(sorted(zip(own_bits, targets, strict=True))))
        firsts.append(first_with.setdefault(by_bits, len(firsts)))
        # MaBoSS's rates are functions in the model's own circuit.
        networks.append(
            network
            if network.kinetics
            else replace(moved, components=components, bits=own_bits, targets=targets)
        )
    shared, others = known.split()
    union = _union([*shared, *others], networks)
    return ModelList(tuple(readers), tuple(networks), tuple(firsts), union, Components(shared))


def _read_in_turn(readers: Readers) -> Iterator[tuple[str, Network]]:
    """Give each warning once, at the end, with the models that it is about."""
    warned: dict[str, list[str]] = {}
    for name, read in readers.items():
        with warnings.catch_warnings(record=True, action="always") as caught:
            network = read()
        for warning in caught:
            if warning.category is ClassifierWarning:
                warned.setdefault(str(warning.message), []).append(name)
        yield name, network
    for message, names in warned.items():
        warn(f"in {listing(names)}: {message}")


class _KnownComponents:
    """The components of the models so far. Models with the same ones are added only once."""

    def __init__(self) -> None:
        self._firsts: dict[str, tuple[str, Component]] = {}
        self._uses, self._added = Counter[str](), 0

    def add(self, model: str, components: Iterable[Component]) -> None:
        self._added += 1
        for component in components:
            name, label = component.name, component.shown
            other_model, other = self._firsts.setdefault(name, (model, component))
            if other.shown == name != label:
                self._firsts[name] = model, component
            self._uses[name] += 1
            if other.max_level != component.max_level:
                raise ClassifierError(
                    f"the highest level of {name} is {other.max_level} in {other_model} and "
                    f"{component.max_level} in {model}, so their readings cannot be compared; "
                    "give it another name in one of them"
                )
            if name not in (label, other.shown) and folded(label) != folded(other.shown):
                raise ClassifierError(
                    f"the id {name} has the label {other.shown} in {other_model} and {label} in "
                    f"{model}. Load with {option('names', 'labels')} to match components by their "
                    "labels, where those are unique; if the ids are right, make the labels agree"
                )

    def split(self) -> tuple[list[Component], list[Component]]:
        """Return the components that every model has, and the others."""
        shared, others = list[Component](), list[Component]()
        for name, (_, component) in self._firsts.items():
            (shared if self._uses[name] == self._added else others).append(component)
        if not shared:
            raise ClassifierError("no component is in every model, so nothing can be measured")
        return shared, others


def _union(components: Sequence[Component], networks: Sequence[Network]) -> Network:
    pool = RulePool()
    return Network(
        pool.circuit,
        Components(components),
        tuple(pool.bits(component.name, component.max_level) for component in components),
        tuple((FALSE,) * component.max_level for component in components),
        _in_all([network.saved_mutants for network in networks]),
        mutant_aliases=tuple(_in_all([dict(one.mutant_aliases) for one in networks]).items()),
    ).with_saved_states(_in_all([network.saved_states_by_name() for network in networks]))


def _in_all(saved: Sequence[Mapping[str, Value]]) -> dict[str, Value]:
    """Keep what every model has saved alike under one name."""
    return {
        name: value for name, value in saved[0].items() if all(s.get(name) == value for s in saved)
    }
