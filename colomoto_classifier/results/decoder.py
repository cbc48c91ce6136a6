"""Asks the search process how classifiers decode, and puts names to its answers."""

import pickle
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import Concatenate, ParamSpec, TypeVar

from colomoto_classifier.logic.components import Components
from colomoto_classifier.states.observed import Observed
from colomoto_classifier.states.samples import Samples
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

    def has_budget(self) -> bool:
        """Tell whether a classifier may get some rows of a table wrong."""
        return self.observed.max_errors > 0

    def errors(self, sets: Sequence[tuple[int, ...]]) -> list[float]:
        if not self.has_budget():
            return [0] * len(sets)
        from colomoto_classifier.decoding.rows import count_errors

        return self.ask(count_errors, sets)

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
