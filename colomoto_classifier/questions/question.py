"""A question as the search takes it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, get_args

from colomoto_classifier.arguments import Method, one_or_many
from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.phenotypes import Phenotype
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.errors import ClassifierError, whole_number
from colomoto_classifier.messages import listing, located, option
from colomoto_classifier.questions.assays import with_assays
from colomoto_classifier.questions.ensembles import on_all_models, refuse_unshared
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
    known: tuple[int, ...] = ()
    positive: bool | tuple[Phenotype, ...] = ()
    """The phenotypes that must read above 0 on some member; True for all."""
    allow_confused: bool = False
    panel: tuple[int, ...] | None = None
    """The positions of a panel to check."""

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
        if self.known:
            names = self.states.components.display_names
            parts.append(f"knowing {listing([names[position] for position in self.known])}")
        if self.positive:
            which = (
                "each phenotype"
                if self.positive is True
                else listing(list(map(str, self.positive)))
            )
            parts.append(f"with a positive stain for {which}")
        return ", ".join(parts)


def read_question(
    states: Request | Observed | Samples,
    include: Any = None,
    exclude: str | Iterable[str] | None = None,
    max_size: object = None,
    one_to_one: bool = False,
    tolerate: object = 0,
    method: str = "sat",
    known: str | Iterable[str] | None = None,
    positive: object = (),
    allow_confused: bool = False,
    panel: Any = None,
) -> Question:
    unmeasured, given = set[int](), list[int]()
    if isinstance(states, Request):
        states, (include, panel) = with_assays(states, include, panel)
        exclude, given = on_all_models(states, exclude), _read_known(states, known)
        unmeasured.update(given, states.output_readouts() if include is None else ())
    components = states.components
    if include is None:
        # An assay of the panel alone is not among what may be added.
        measurable = set(
            range(states.own_count if isinstance(states, Request) else len(components))
        )
    else:
        measurable = set(components.positions(include))
    measurable -= unmeasured.union(() if exclude is None else components.positions(exclude))
    stained = _read_positive(positive)
    if method not in METHODS:
        raise ClassifierError(f"method must be 'sat' or 'groebner', not {method!r}")
    if states.max_errors and one_to_one:
        raise ClassifierError(
            f"{option('one_to_one')} cannot be combined with {option('max_errors')}"
        )
    if states.max_errors and (stained or allow_confused):
        raise ClassifierError(
            f"{option('positive' if stained else 'allow_confused')} cannot be exact with "
            f"{option('max_errors')}, as what it asks of a set would depend on which models or "
            "mutants that set leaves out: leave them out first"
        )
    request = states if isinstance(states, Request) else None
    beyond_groebner = {
        option("tolerate"): tolerate,
        option("one_to_one"): one_to_one,
        "an ensemble": request and request.is_ensemble,
        option("max_errors"): states.max_errors,
        "the phenotype 'mutant'": request and request.labelled_by,
        "assays": request and request.assays,
        option("known"): given,
        option("positive"): stained,
        option("allow_confused"): allow_confused,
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
        tuple(given),
        stained,
        bool(allow_confused),
        None if panel is None else tuple(sorted(set(components.positions(panel)) - set(given))),
    )


def _read_known(request: Request, known: str | Iterable[str] | None) -> list[int]:
    components = request.network.components
    with located(option("known")):
        positions = sorted(components.positions(() if known is None else known))
    if request.models:
        refuse_unshared(request.models, [components.names[p] for p in positions], "known")
    return positions


def _read_positive(positive: Any) -> bool | tuple[Phenotype, ...]:
    if positive is None or isinstance(positive, bool):
        return positive or ()
    return tuple(dict.fromkeys(one_or_many(positive)))
