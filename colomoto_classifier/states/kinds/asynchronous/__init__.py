"""The asynchronous attractors: the terminal strongly connected components of the state graph."""

from colomoto_classifier.states.kinds.asynchronous.bundles import Bundles as Asynchronous

__all__ = ["Asynchronous"]
