"""The questions that users can ask about a model, or about an ideal."""

from __future__ import annotations

import time

from colomoto_classifier.algebra.brial import BooleanPolynomial, Ideal
from colomoto_classifier.arguments import (
    Assays,
    Conditions,
    Method,
    Mutations,
    Names,
    On,
    Others,
    PhenotypeSpec,
    Positive,
    Readings,
    Source,
    Start,
)
from colomoto_classifier.asking import for_advice, limits_of, question_of
from colomoto_classifier.attractors.ideal import zeros_of
from colomoto_classifier.ensemble import Ensemble
from colomoto_classifier.model import Model
from colomoto_classifier.parameters import with_shared_parameters
from colomoto_classifier.results.check import Check
from colomoto_classifier.results.classifiers import Classifiers
from colomoto_classifier.results.collect import collect_answer, collect_check
from colomoto_classifier.results.ensembles import member_errors, with_member_advice


@with_shared_parameters
def classify(
    model: Model | Ensemble | Source,
    phenotypes: PhenotypeSpec | None = None,
    *,
    on: On = "attractors",
    readings: Readings = "snapshot",
    others: Others = "keep",
    where: Conditions | None = None,
    start: Start | None = None,
    mutations: Mutations | None = None,
    include: Assays | None = None,
    exclude: Names = (),
    known: Names = (),
    positive: Positive = (),
    allow_confused: bool = False,
    max_size: int | None = None,
    max_errors: float = 0,
    one_to_one: bool = False,
    tolerate: int = 0,
    method: Method = "sat",
    timeout: float | None = None,
    memory_limit: float | None = None,
    progress: bool | None = None,
) -> Classifiers:
    """Find every minimal set of components that tells the phenotypes apart.

    Returns
    -------
    Classifiers
        All of them, smallest first. If nothing measurable is enough it is empty, and says why.

    Examples
    --------
    >>> found = classify({"A": "A", "B": "B", "out": "A & !B"}, "out")
    >>> [(c.components, c.rule) for c in found]
    [(('A', 'B'), 'A & !B')]
    """
    arguments = locals()
    question, limits, began = question_of(arguments), limits_of(arguments), time.monotonic()
    answer = collect_answer(question, limits)
    return Classifiers(with_member_advice(answer, question, for_advice(limits, began)))


@with_shared_parameters
def check(
    model: Model | Ensemble | Source,
    phenotypes: PhenotypeSpec | None,
    components: Assays,
    *,
    on: On = "attractors",
    readings: Readings = "snapshot",
    others: Others = "keep",
    where: Conditions | None = None,
    start: Start | None = None,
    mutations: Mutations | None = None,
    include: Assays | None = None,
    exclude: Names = (),
    known: Names = (),
    positive: Positive = (),
    allow_confused: bool = False,
    max_errors: float = 0,
    one_to_one: bool = False,
    tolerate: int = 0,
    timeout: float | None = None,
    memory_limit: float | None = None,
    progress: bool | None = None,
) -> Check:
    """Tell whether measuring these components is enough, and if not, what to add.

    Parameters
    ----------
    components
        The panel: what is measured, as in `include`, whose assays it may name.
    include
        Only these may be added to the panel.
    exclude
        These may not be added.

    Returns
    -------
    Check
        Truthy if the panel is enough.

    Examples
    --------
    >>> verdict = check({"A": "A", "B": "B", "out": "A & !B"}, "out", ["A"], exclude="out")
    >>> bool(verdict), verdict.additions
    (False, (('B',),))
    """
    arguments = locals()
    question = question_of(arguments | {"panel": () if components is None else components})
    return collect_check(question, limits_of(arguments), member_errors)


@with_shared_parameters
def classify_ideal(
    ideal: Ideal,
    polynomial: BooleanPolynomial,
    *,
    include: Names | None = None,
    exclude: Names = (),
    max_size: int | None = None,
    one_to_one: bool = False,
    tolerate: int = 0,
    method: Method = "sat",
    timeout: float | None = None,
    memory_limit: float | None = None,
    progress: bool | None = None,
) -> Classifiers:
    """Find every minimal set of variables in which a polynomial can be written, modulo an ideal.

    Parameters
    ----------
    ideal
        A BRiAl ideal of a `BooleanPolynomialRing`. Its zeros are the observed states.
    polynomial
        A polynomial of that ring. Its value is the phenotype.

    Returns
    -------
    Classifiers
    """
    arguments = locals()
    question = question_of(arguments, zeros_of(ideal, polynomial))
    return Classifiers(collect_answer(question, limits_of(arguments)))
