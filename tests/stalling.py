"""Apart from the tests that use it, so that the search process has little to import."""

import time

from colomoto_classifier.decoding.tasks import decode_sets


def stalling(pickled, sets, *options):
    """Decode three sets, and then meet one that takes for ever."""
    yield from decode_sets(pickled, sets[:3], *options)
    time.sleep(600)
