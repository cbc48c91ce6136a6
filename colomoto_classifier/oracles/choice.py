"""Which oracle answers about which states."""

from colomoto_classifier.attractors.given import long_list
from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.oracles.protocol import Oracle
from colomoto_classifier.oracles.sat.oracle import SatOracle


def oracle_for(observed: Observed | Samples) -> Oracle:
    if isinstance(observed, Samples):
        # NumPy is slow to import, and most questions do not need it.
        from colomoto_classifier.oracles.table import TableOracle

        return TableOracle(observed)
    if listed := long_list(observed):
        from colomoto_classifier.oracles.rows import RowOracle

        return RowOracle(observed.components, *listed)
    if observed.members:
        from colomoto_classifier.oracles.members.oracle import BudgetOracle, MemberOracle

        return (BudgetOracle if observed.max_errors else MemberOracle)(observed, observed.members)
    return SatOracle(observed)
