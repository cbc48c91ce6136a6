"""The observed states in the form that an ideal needs: a finished circuit on the bits alone."""

from colomoto_classifier.attractors.hypercubes import Hypercubes
from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.observing.observe import observe
from colomoto_classifier.attractors.observing.readings import readings_for
from colomoto_classifier.attractors.phenotypes import Phenotypes
from colomoto_classifier.attractors.registry import kind_of
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.limits import MOST_LISTED_ATTRACTORS
from colomoto_classifier.logic.circuit import Circuit, Literal
from colomoto_classifier.logic.cubes import any_row
from colomoto_classifier.logic.space import Space
from colomoto_classifier.messages import option
from colomoto_classifier.oracles.sat.sampler import Sampler


def _advice() -> str:
    return f"{option('method', 'groebner')} has to list them, so use the default method"


def explicit(observed: Observed | Samples) -> Observed:
    observed = observed.as_constraint()
    if (request := observed.request) is None:
        return observed
    if request.ranges:
        return _listed_ranges(observed)
    if (enumerated := kind_of(request.on).enumerated) and observed.attractors is None:
        listed = enumerated(request, _advice())
        if request.whole_phenotypes and isinstance(listed, Hypercubes):
            return _labelled_cubes(request, listed)
        return observe(request, listed)
    return observed


def _labelled_cubes(request: Request, listed: Hypercubes) -> Observed:
    """Spell the phenotype of each trap space in new variables, as the label of a table is."""
    readings, network = readings_for(request, listed), request.network
    phenotypes = readings.phenotypes()
    rows = listed.with_values([readings.is_observed(), *phenotypes.literals])
    codes = {cube: code for cube, (is_observed, *code) in rows if is_observed}
    numbers = [sum(digit << k for k, digit in enumerate(code)) for code in codes.values()]
    labelled = Hypercubes(network, [list(codes)], numbers)
    return Observed(
        network,
        (*labelled.states(identified=True), request.where, *network.admissible()),
        Phenotypes(labelled.identity().base, phenotypes.description),
        request.description,
    )


def _listed_ranges(observed: Observed) -> Observed:
    sampler, rows = Sampler(observed), list[tuple[int, ...]]()
    literals = [*(bit for bits in sampler.bits for bit in bits), *sampler.code]
    while sampler.solver.solve():
        if len(rows) == MOST_LISTED_ATTRACTORS:
            raise ClassifierError(
                f"there are more than {MOST_LISTED_ATTRACTORS:,} attractors: {_advice()}"
            )
        holding = sampler.solver.true_literals()
        rows.append(tuple(int(literal in holding) for literal in literals))
        sampler.solver.add([-literal if literal in holding else literal for literal in literals])
    circuit = Circuit()
    bits = tuple(tuple(circuit.variable() for _ in some) for some in sampler.bits)
    code = tuple(circuit.variable() for _ in sampler.code)
    variables: list[Literal] = [*(bit for some in bits for bit in some), *code]
    return Observed(
        Space(circuit, observed.components, bits),
        (any_row(circuit, rows, lambda k, value: variables[k] if value else -variables[k]),),
        Phenotypes(code, observed.phenotypes.description),
        observed.description,
    )
