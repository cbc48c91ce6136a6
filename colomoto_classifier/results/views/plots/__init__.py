"""Plots, one a file. They need matplotlib, which is an optional extra."""

import importlib.util

from colomoto_classifier.errors import ClassifierError

if importlib.util.find_spec("matplotlib") is None:
    raise ClassifierError("plots need matplotlib: pip install matplotlib networkx")
