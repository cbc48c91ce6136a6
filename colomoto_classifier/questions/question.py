"""A question as the search takes it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import get_args

from colomoto_classifier.arguments import Method
from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.errors import ClassifierError, whole_number
from colomoto_classifier.messages import option
from colomoto_classifier.questions.ensembles import measurable_names
from colomoto_classifier.storage import record

METHODS = get_args(Method)


@record("question")
@dataclass(frozen=True)
class Question:
    states: Request | Observed | Samples
    measurable: tuple[int, ...]
    max_size: int | None = None
    one_to_one: bool = False
    tolerate: int = 0
    method: str = "sat"

    @property
    def description(self) -> str:
        asked = self.states if isinstance(self.states, Request) else self.states.request
        phenotypes, states = (asked or self.states).phenotypes, self.states.description
        if phenotypes.each_attractor:
            parts = [f"telling apart all {states}"]
        else:
            parts = [f"{phenotypes.description} on the {states}"]
        if self.max_size is not None:
            parts.append(f"up to size {self.max_size}")
        if self.one_to_one:
            parts.append("one pattern for each phenotype")
        if self.tolerate:
            parts.append(f"with any {self.tolerate} missing")
        return ", ".join(parts)


def read_question(
    states: Request | Observed | Samples,
    include: str | Iterable[str] | None = None,
    exclude: str | Iterable[str] | None = None,
    max_size: object = None,
    one_to_one: bool = False,
    tolerate: object = 0,
    method: str = "sat",
) -> Question:
    components = states.components
    if isinstance(states, Request):
        include, exclude = (
            measurable_names(states, include),
            measurable_names(states, exclude, False),
        )
    measurable = set(range(len(components)) if include is None else components.positions(include))
    if include is None and isinstance(states, Request):
        measurable.difference_update(states.output_readouts())
    measurable -= set(() if exclude is None else components.positions(exclude))
    if method not in METHODS:
        raise ClassifierError(f"method must be 'sat' or 'groebner', not {method!r}")
    if states.max_errors and one_to_one:
        raise ClassifierError(
            f"{option('one_to_one')} cannot be combined with {option('max_errors')}"
        )
    request = states if isinstance(states, Request) else None
    beyond_groebner = {
        option("tolerate"): tolerate,
        option("one_to_one"): one_to_one,
        "an ensemble": request and request.is_ensemble,
        option("max_errors"): states.max_errors,
        "the phenotype 'mutant'": request and request.labelled_by,
    }
    if method == "groebner" and (asked := [what for what, on in beyond_groebner.items() if on]):
        raise ClassifierError(
            f"{option('method', 'groebner')} cannot honour {asked[0]}; use "
            f"{option('method', 'sat')}"
        )
    return Question(
        states,
        tuple(sorted(measurable)),
        None if max_size is None else whole_number("max_size", max_size),
        bool(one_to_one),
        whole_number("tolerate", tolerate),
        method,
    )
