"""Asks the search process how classifiers decode, and puts names to its answers."""

import pickle
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Concatenate, ParamSpec, TypeVar

from colomoto_classifier.attractors.observed import Members, Observed
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.decoding.members import find_wrong
from colomoto_classifier.decoding.tasks import with_needed_known
from colomoto_classifier.logic.components import Components
from colomoto_classifier.storage import Stored, record
from colomoto_classifier.worker.limits import Limits
from colomoto_classifier.worker.run import run

Value = TypeVar("Value")
Arguments = ParamSpec("Arguments")


@record("decoder")
class Decoder(Stored):
    """Shared by all classifiers of one question."""

    __stored__ = ("observed", "limits")

    def __init__(self, observed: Observed | Samples, limits: Limits) -> None:
        self.observed = observed
        # The search's timeout is spent; decoding comes later and on demand.
        self.limits = Limits(None, limits.memory_limit, limits.progress)

    @property
    def components(self) -> Components:
        return self.observed.components

    @property
    def members(self) -> Members | None:
        """The models or mutants, if several are observed together."""
        return self.observed.members

    def read_by(self, sets: Sequence[tuple[int, ...]]) -> Sequence[tuple[int, ...]]:
        """Add to each classifier's members those known components that it needs."""
        return self.ask(with_needed_known, sets) if self.observed.known else sets

    def may_confuse(self) -> bool:
        """Tell whether a classifier may leave some phenotypes confused."""
        return self.has_budget() or bool(self.observed.confused)

    def has_budget(self) -> bool:
        """Tell whether a classifier may get some rows, models or mutants wrong."""
        return self.observed.max_errors > 0

    def errors(self, sets: Sequence[tuple[int, ...]], limits: Limits | None = None) -> list[float]:
        if not self.has_budget():
            return [0] * len(sets)
        if self.members:
            (wrong,) = run(limits or self.limits, find_wrong, self.pickled, sets)
            return list(map(int.bit_count, wrong))
        from colomoto_classifier.decoding.rows import count_errors

        (counts,) = run(limits or self.limits, count_errors, self.pickled, sets)
        return counts

    def ask(
        self,
        task: Callable[Concatenate[bytes, Arguments], Iterator[Value]],
        *arguments: Arguments.args,
        **options: Arguments.kwargs,
    ) -> Value:
        (answer,) = run(self.limits, task, self.pickled, *arguments, **options)
        return answer

    @cached_property
    def pickled(self) -> bytes:
        return pickle.dumps(self.observed)
