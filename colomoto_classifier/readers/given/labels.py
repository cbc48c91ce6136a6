"""The former name of `observed`."""

from colomoto_classifier.readers.given.observed import Given, read_given

__all__ = ["Given", "read_given"]
