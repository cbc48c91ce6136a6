"""The oracle of some pickled observed states, kept from one task to the next."""

import pickle
from functools import lru_cache

from colomoto_classifier.oracles.choice import oracle_for
from colomoto_classifier.oracles.protocol import Oracle


@lru_cache(maxsize=2)
def oracle_of(pickled: bytes) -> Oracle:
    return oracle_for(pickle.loads(pickled))
