"""The one account of a question that every summary, row, notebook view and JSON draws on."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.phenotypes import Code, Phenotype, Phenotypes
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.caveats.attractors import AttractorFacts, ask_briefly
from colomoto_classifier.caveats.inquiries import MOST_PHENOTYPES, list_phenotypes
from colomoto_classifier.caveats.reading import reading_lines, reading_record
from colomoto_classifier.messages import listing
from colomoto_classifier.storage import record
from colomoto_classifier.worker.limits import Limits

_NO_RULE_FOR_THE_IGNORED = "A rule may take one for a phenotype; predict() warns where it could."


def constancy(phenotypes: Phenotypes) -> str:
    """Say why nothing needs measuring."""
    if phenotypes.each_attractor:
        return "only one attractor or given state is observed"
    return "the phenotype is constant on the observed states"


def lone_phenotype(phenotypes: Phenotypes, name: Phenotype) -> str:
    """Say which phenotype all observed states have."""
    if isinstance(name, bool):
        return f"{phenotypes.description} {'always' if name else 'never'} holds"
    return str(name) if phenotypes.each_attractor else f"all have the phenotype [{name}]"


@record("background")
class Account:
    """Its facts are worked out when they are first shown."""

    __stored__ = ("_observed", "_limits", "_measurable")

    _measurable: Sequence[int] | None = None

    def __init__(
        self, observed: Observed | Samples, limits: Limits, measurable: Sequence[int] | None = None
    ) -> None:
        self._observed, self._limits, self._measurable = observed, limits, measurable

    @property
    def mixed(self) -> int | None:
        """How many attractors hold states of several phenotypes."""
        return self._attractors.mixed if self._attractors else self._observed.mixed_attractors

    @property
    def phenotypes(self) -> list[Phenotype] | None:
        """Those that occur, up to one more than `MOST_PHENOTYPES`; None if that is not settled."""
        return list(map(self._observed.phenotypes.name, self._codes)) if self._codes else None

    def remarks(
        self,
        is_stuck: bool = False,
        shown: Collection[int] = (),
        with_warnings: bool = False,
        of_sets: bool = False,
    ) -> list[str]:
        """Return the account as sentences.

        `is_stuck` says that nothing measurable is enough. `shown` are the positions that the
        answer tells the reader to measure. `of_sets` is for a list of sets, in which a reader sees
        neither the phenotypes nor why an input was chosen.
        """
        remarks = list(self._on_phenotypes(of_sets))
        if self._observed.are_measured:
            remarks[:0] = reading_lines(self._observed.as_samples("summary").table, shown)
        if with_warnings:
            remarks += [f"Warning: {warning}." for warning in self._observed.warnings]
        remarks += self.limitations()
        if facts := self._attractors:
            remarks += [*facts.on_mixed(), *self._on_markers(shown, of_sets)]
        return remarks + self.advice() if is_stuck else remarks

    def limitations(self) -> Iterator[str]:
        """Yield the sentences on what was left out, which hold for any one classifier too."""
        if facts := self._attractors:
            yield from facts.on_ensemble
            yield from facts.on_start()
            yield from (f"{text} {_NO_RULE_FOR_THE_IGNORED}" for text in facts.on_ignored())
            yield from facts.on_cycles()

    def notes(self, is_stuck: bool) -> Iterator[str]:
        """Yield what a row of a screen must say, which already shows its phenotypes."""
        yield from self._observed.warnings
        request, members = self._observed.request, self._observed.members
        if request and request.models and members and (silent := members.without_states()):
            yield f"no state is observed in {listing([f'[{name}]' for name in silent])}"
        if facts := self._attractors:
            if (found := facts.has_unobserved_cycles) is not False:
                has = "has" if found else "may have"
                yield f"it {has} cyclic attractors that were not observed"
            yield from (
                text.rstrip(".").replace("Ignored:", "ignored") for text in facts.on_ignored()
            )
            if is_stuck and (advice := self.advice()):
                yield from (
                    text[0].lower() + text[1:].rstrip(".") for text in [*facts.on_mixed(), *advice]
                )

    def facts(self, is_stuck: bool = False, shown: Collection[int] = ()) -> dict[str, object]:
        """Return the account for JSON. What is not settled, or does not apply, is None."""
        names, facts = self.phenotypes, self._attractors
        request, ignored = self._observed.request, facts and facts.ignored
        table = self._observed.as_samples("summary").table if self._observed.are_measured else None
        return {
            "states": self._observed.description,
            "phenotypes": names if names and len(names) <= MOST_PHENOTYPES else None,
            "start": (request and request.start_description) or None,
            "ignored": ignored and {"count": ignored[0], "of": ignored[1]},
            "unobserved_cycles": facts and facts.has_unobserved_cycles,
            "table": table and reading_record(table),
            "remarks": self.remarks(is_stuck, shown, with_warnings=True),
        }

    def advice(self) -> list[str]:
        """Return what to try when nothing measurable is enough."""
        every = range(len(self._observed.components))
        measurable = every if self._measurable is None else self._measurable
        codes = self._codes if self._codes and len(self._codes) <= MOST_PHENOTYPES else None
        return list(self._attractors.advice(codes, measurable)) if self._attractors else []

    def _on_phenotypes(self, of_sets: bool) -> Iterator[str]:
        asked, names = self._observed.phenotypes, self.phenotypes
        if names is None:
            yield "Which phenotypes occur is not settled."
        elif len(names) == 1 and asked.each_attractor:
            yield f"There is only one, {names[0]}, so nothing needs measuring."
        elif len(names) == 1:
            lone = lone_phenotype(asked, names[0])
            yield f"All observed states have one phenotype, so nothing needs measuring: {lone}."
        elif asked.holds_or_not():
            yield from ["Both phenotypes occur: it holds (True), or not (False)."] * of_sets
        else:
            texts = [f"[{name}]" for name in names]
            if self._observed.are_measured:
                rows = Counter(self._observed.as_samples("summary").table.labels)
                texts = [f"[{name}] ({rows[name]:,})" for name in names]
            if len(names) > MOST_PHENOTYPES and not self._observed.are_measured:
                yield f"Over {MOST_PHENOTYPES} phenotypes occur, such as {', '.join(texts[:3])}."
            else:
                each = ", an attractor each" if asked.each_attractor and self._attractors else ""
                yield f"{len(names):,} phenotypes occur{each}: {listing(texts)}."

    def _on_markers(self, shown: Collection[int], of_sets: bool) -> Iterator[str]:
        request = self._observed.request
        assert request
        readouts = set(shown).intersection(request.own_readouts())
        inputs = set(shown).intersection(request.inputs() if of_sets else ()) - readouts
        subject = "Some of the first sets hold" if of_sets else "This measures"
        for positions, what, keyword, flag in [
            (readouts, "a readout itself", "the readouts", "readouts"),
            (inputs, "an input, which an experiment sets", "model.inputs", "inputs"),
        ]:
            if names := [request.components.display_names[p] for p in sorted(positions)]:
                yield (
                    f"{subject} {what} ({listing(names)}); to do without, "
                    f"exclude {keyword} (--exclude-{flag})."
                )

    @cached_property
    def _codes(self) -> list[Code] | None:
        if self._observed.are_measured:
            return list(self._observed.phenotypes.names)
        return ask_briefly(self._limits, list_phenotypes, self._observed.as_constraint())

    @cached_property
    def _attractors(self) -> AttractorFacts | None:
        request = self._observed.request
        observed = self._observed
        return AttractorFacts(observed.as_constraint(), request, self._limits) if request else None
