"""The questions that users can ask about a model."""

from colomoto_classifier.api.loading import load
from colomoto_classifier.arguments import (
    Condition,
    Method,
    Mutations,
    Names,
    On,
    Others,
    PhenotypeSpec,
    Readings,
    Source,
)
from colomoto_classifier.model import Model
from colomoto_classifier.results.check import Check
from colomoto_classifier.results.classifiers import Classifiers
from colomoto_classifier.results.collect import collect_check, collect_classifiers
from colomoto_classifier.search.question import read_question
from colomoto_classifier.states.options.request import read_request
from colomoto_classifier.worker.limits import Limits


def classify(
    model: Model | Source,
    phenotypes: PhenotypeSpec | None = None,
    *,
    on: On = "steady_states",
    readings: Readings = "snapshot",
    others: Others = "keep",
    where: Condition | None = None,
    mutations: Mutations | None = None,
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
    """Find every minimal set of components that tells the phenotypes apart.

    Parameters
    ----------
    model
        A `Model`, or anything that `load` takes.
    phenotypes
        An expression or a partial state (it holds, or not), a list of readouts (each combination
        of their levels), a dict of named expressions, or a column of labels in given states. By
        default each attractor is a phenotype of its own.
    on
        The observed states: `"steady_states"`, `"attractors"` (minimal trap spaces),
        `"asynchronous"`, or states that another tool has computed.
    readings
        `"snapshot"`: an observation is one state. `"range"`: it is a whole attractor, in which a
        component reads off, on or oscillating, or its set of levels.
    others
        `"ignore"` leaves out the states that match none of the named phenotypes, or several.
    where
        An expression or partial state; only the states that satisfy it are observed.
    mutations
        A dict such as `{"CASP8": 0}`, the name of a saved mutant, or a list of those, which are
        then observed together.
    include, exclude
        Which components can be measured. By default all can, the readouts too.
    max_size
        Find only the sets of up to this many components.
    one_to_one
        Each phenotype must also show a single pattern.
    tolerate
        The sets must still decide when any this many readings are missing.
    method
        `"sat"`, or `"groebner"` for the algorithm of Schwieger et al. (2020).
    timeout, memory_limit
        In seconds and gigabytes. Past either, the result is partial and says so. The default
        memory limit is half of the machine's.
    progress
        Whether long work shows a progress bar; by default only in a terminal or notebook.

    Examples
    --------
    >>> found = classify({"A": "A", "B": "B", "out": "A & !B"}, "out")
    >>> [(c.components, c.rule) for c in found]
    [(('out',), 'out'), (('A', 'B'), 'A & !B')]
    """
    limits = Limits(timeout, memory_limit, progress)
    request = read_request(load(model)._network, phenotypes, on, where, mutations, readings, others)
    question = read_question(request, include, exclude, max_size, one_to_one, tolerate, method)
    return collect_classifiers(question, limits)


def check(
    model: Model | Source,
    phenotypes: PhenotypeSpec | None,
    components: Names,
    *,
    on: On = "steady_states",
    readings: Readings = "snapshot",
    others: Others = "keep",
    where: Condition | None = None,
    mutations: Mutations | None = None,
    include: Names | None = None,
    exclude: Names = (),
    one_to_one: bool = False,
    tolerate: int = 0,
    timeout: float | None = None,
    memory_limit: float | None = None,
    progress: bool | None = None,
) -> Check:
    """Tell whether measuring these components is enough, and if not, what to add.

    The options are those of `classify`; `include` and `exclude` say what may be added.

    Examples
    --------
    >>> verdict = check({"A": "A", "B": "B", "out": "A & !B"}, "out", ["A"], exclude="out")
    >>> bool(verdict), verdict.additions
    (False, (('B',),))
    """
    limits = Limits(timeout, memory_limit, progress)
    request = read_request(load(model)._network, phenotypes, on, where, mutations, readings, others)
    question = read_question(request, include, exclude, None, one_to_one, tolerate, "sat")
    return collect_check(question, tuple(sorted(request.components.positions(components))), limits)
