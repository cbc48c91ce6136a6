import numpy as np
import pandas as pd

from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.oracles.table import TableOracle
from colomoto_classifier.plans.effort import Effort
from colomoto_classifier.plans.pool import Pool, RowFinder
from colomoto_classifier.readers.tables.source import read_table


def test_a_state_keeps_a_difference_for_every_marker():
    """With fewer, no budget could be proved too small for a path that reads them all."""
    count = 300
    table = pd.DataFrame(np.eye(count + 1, count, -1, dtype=int)).add_prefix("g")
    samples = Samples(read_table(table.assign(fate=["a"] + ["b"] * count), "fate"), "fate")
    pool = Pool(RowFinder(TableOracle(samples), range(count)), [2] * count, Effort())
    assert sorted(pool.differences(0, pool.showing(()))) == [1 << marker for marker in range(count)]
