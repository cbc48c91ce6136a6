"""Which few components must be measured to tell the phenotypes of a logical model apart?

>>> import colomoto_classifier as cc
>>> found = cc.classify(cc.example("cell_fate"), "CASP3", exclude=["Apoptosis"], max_size=1)
>>> [c.components for c in found]
[('CASP3',), ('apoptosome',)]
"""

from colomoto_classifier import old_pickles as _old_pickles
from colomoto_classifier.classifying import check, classify, classify_ideal
from colomoto_classifier.designs.comparing import compare
from colomoto_classifier.designs.designing import design
from colomoto_classifier.designs.fit import Fit
from colomoto_classifier.designs.plate import Plate
from colomoto_classifier.ensemble import Ensemble
from colomoto_classifier.errors import ClassifierError, ClassifierWarning
from colomoto_classifier.forecasts.forecast import Forecast
from colomoto_classifier.forecasts.forecasting import forecast
from colomoto_classifier.forecasts.predictor import Predictor
from colomoto_classifier.loading import example, load
from colomoto_classifier.model import Model
from colomoto_classifier.perturbations.screening import screen
from colomoto_classifier.plans.plan import Plan
from colomoto_classifier.plans.planning import plan
from colomoto_classifier.results.check import Check
from colomoto_classifier.results.classifier import Classifier, NoPrediction
from colomoto_classifier.results.classifiers import Classifiers
from colomoto_classifier.tables.classifying import check_table, classify_table

_old_pickles.install()

__version__ = "0.4.0"

__all__ = [
    "Check",
    "Classifier",
    "ClassifierError",
    "ClassifierWarning",
    "Classifiers",
    "Ensemble",
    "Fit",
    "Forecast",
    "Model",
    "NoPrediction",
    "Plan",
    "Plate",
    "Predictor",
    "check",
    "check_table",
    "classify",
    "classify_ideal",
    "classify_table",
    "compare",
    "design",
    "example",
    "forecast",
    "load",
    "plan",
    "screen",
]
