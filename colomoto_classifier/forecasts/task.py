"""The task behind `forecast`: it yields the cells, and then the scores at each time."""

from collections.abc import Iterator

from colomoto_classifier.forecasts.experiment import Experiment
from colomoto_classifier.forecasts.population import Moment, Population
from colomoto_classifier.logic.progress import report


def foretell(experiment: Experiment) -> Iterator[Population | Moment]:
    from colomoto_classifier.forecasts.panels import Readings
    from colomoto_classifier.forecasts.simulation import simulate

    request = experiment.request
    population = simulate(experiment)
    yield population
    readouts = request.network.read_by(request.phenotypes.literals)
    for done, time in enumerate(population.states):
        report("scoring panels", done, len(population.states))
        readings = Readings(population, time)
        if experiment.panels is None:
            scores, searched_up_to = readings.best(experiment.measurable, experiment.max_size)
        else:
            scores, searched_up_to = list(map(readings.score, experiment.panels)), None
        baselines = readings.score(()), readings.score(readouts)
        yield Moment(time, *baselines, tuple(scores), searched_up_to)
