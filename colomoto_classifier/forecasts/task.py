"""The task behind `forecast`: it yields the cells, and then the scores at each time."""

from collections.abc import Iterator
from dataclasses import replace

from colomoto_classifier.attractors.observing.observe import observe
from colomoto_classifier.attractors.phenotypes import Code
from colomoto_classifier.attractors.request import Request
from colomoto_classifier.caveats.inquiries import occurring
from colomoto_classifier.forecasts.experiment import ForecastRequest
from colomoto_classifier.forecasts.population import Moment, Population
from colomoto_classifier.logic.progress import report
from colomoto_classifier.oracles.sat.sampler import Sampler


def foretell(experiment: ForecastRequest) -> Iterator[Population | Moment]:
    from colomoto_classifier.forecasts.panels import PanelReadings
    from colomoto_classifier.forecasts.simulation import simulate

    request = experiment.request
    population = simulate(experiment)
    yield population
    readouts = request.network.read_by(request.phenotypes.literals)
    for done, time in enumerate(population.states):
        report("scoring panels", done, len(population.states))
        readings = PanelReadings(population, time)
        if experiment.panels is None:
            scores, searched_up_to = readings.best(experiment.measurable, experiment.max_size)
        else:
            scores, searched_up_to = list(map(readings.score, experiment.panels)), None
        baselines = readings.score(()), readings.score(readouts)
        yield Moment(time, *baselines, tuple(scores), searched_up_to)


def prove_one_fate(request: Request) -> Iterator[Code]:
    """Yield the phenotype of all that the start reaches, if it has just one.

    Cells that cycle for long are slow to simulate. Trap spaces refute most cases at once.
    """
    for on in ("attractors", "asynchronous"):
        codes = occurring(Sampler(observe(replace(request, on=on, whole_phenotypes=False))))
        if len(codes) != 1:
            return
    yield codes[0]
