"""Asks the search process how classifiers decode, and puts names to its answers."""

import pickle
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Concatenate, ParamSpec, TypeVar

from colomoto_classifier.decoding.tasks import decode
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.rule import Rule
from colomoto_classifier.results.polynomial import Polynomial
from colomoto_classifier.results.rule_text import rule_template
from colomoto_classifier.states.observed import Observed
from colomoto_classifier.states.phenotypes import Code, Phenotype
from colomoto_classifier.states.samples import Samples
from colomoto_classifier.worker.limits import Limits
from colomoto_classifier.worker.run import run

Value = TypeVar("Value")
Arguments = ParamSpec("Arguments")


class Decoder:
    """Shared by all classifiers of one question."""

    def __init__(self, observed: Observed | Samples, limits: Limits) -> None:
        self.observed = observed
        # The search's timeout is spent; decoding comes later and on demand.
        self.limits = Limits(None, limits.memory_limit, limits.progress)

    def __reduce__(self) -> tuple[type["Decoder"], tuple[Observed | Samples, Limits]]:
        return Decoder, (self.observed, self.limits)

    @property
    def components(self) -> Components:
        return self.observed.components

    def has_budget(self) -> bool:
        """Tell whether a classifier may get some rows of a table wrong."""
        return isinstance(self.observed, Samples) and self.observed.max_errors > 0

    def errors(self, sets: Sequence[tuple[int, ...]]) -> list[int]:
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
        (answer,) = run(self.limits, task, self._pickled, *arguments, **options)
        return answer

    def by_name(self, by_code: Mapping[Code, Value]) -> dict[Phenotype, Value]:
        name_of = self.observed.phenotypes.name
        return {name_of(code): by_code[code] for code in sorted(by_code, reverse=True)}

    def rule_templates(
        self, positions: Sequence[int], rules: Mapping[Code, Rule] | None
    ) -> dict[Phenotype, str]:
        members = [self.components[position] for position in positions]
        return {n: rule_template(rule, members) for n, rule in self.by_name(rules or {}).items()}

    def polynomials(self, sets: Sequence[tuple[int, ...]]) -> Iterator[dict[Phenotype, Polynomial]]:
        """Yield each set's polynomials, or none where they are too long to write."""
        ring = self.components.all_bit_names
        for positions, decoding in zip(sets, self.ask(decode, sets, False, True), strict=True):
            bits = [name for position in positions for name in self.components.bit_names[position]]
            yield {
                name: Polynomial(tuple(tuple(bits[bit] for bit in term) for term in terms), ring)
                for name, terms in self.by_name(decoding.polynomials or {}).items()
            }

    @cached_property
    def _pickled(self) -> bytes:
        return pickle.dumps(self.observed)
