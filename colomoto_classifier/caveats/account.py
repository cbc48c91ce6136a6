"""The facts of a question: what was observed, what was left out, and what was assumed."""

import math
import pickle
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import ParamSpec, TypeVar

from colomoto_classifier.attractors.observed import Observed
from colomoto_classifier.attractors.observing.sketches import count_observed_models
from colomoto_classifier.attractors.phenotypes import MIXED, Code, Phenotype, Phenotypes, unused
from colomoto_classifier.attractors.registry import kind_of
from colomoto_classifier.attractors.request import Request, shown_mutant
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.caveats import inquiries, wording
from colomoto_classifier.caveats.reading import reading_facts, reading_record
from colomoto_classifier.caveats.report import Report
from colomoto_classifier.caveats.wording import Caveat, Fact
from colomoto_classifier.decoding.tasks import list_confused
from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.limits import MOST_CONFUSED_PAIRS, MOST_PHENOTYPES, SECONDS_FOR_A_FACT
from colomoto_classifier.logic.components import Components
from colomoto_classifier.storage import record
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run

_MABOSS_START = "initial"
_PHENOTYPES_AS_EXAMPLES = 3

Value = TypeVar("Value")
Arguments = ParamSpec("Arguments")


def ask_briefly(
    limits: Limits,
    task: Callable[Arguments, Iterator[Value]],
    *arguments: Arguments.args,
    **options: Arguments.kwargs,
) -> Value | None:
    """Return None if a fact cannot be had in the time that a summary should wait."""
    try:
        (answer,) = run(replace(limits, timeout=SECONDS_FOR_A_FACT), task, *arguments, **options)
    except ClassifierError:
        return None
    return answer


def lone_phenotype(phenotypes: Phenotypes, code: Code) -> Fact:
    name = phenotypes.name(code)
    return wording.one_phenotype(name, phenotypes.description, phenotypes.each_attractor)


def confused_names(observed: Observed | Samples) -> list[tuple[Phenotype, Phenotype]]:
    return [
        (observed.phenotypes.name(a), observed.phenotypes.name(b)) for a, b in observed.confused
    ]


def excused(observed: Observed | Samples) -> Fact | None:
    return wording.excused_pairs(confused_names(observed)) if observed.confused else None


def flattered(samples: Samples, chosen: str) -> Fact:
    """Put the errors of some sets, rules or a plan in proportion."""
    return wording.errors_are_flattered(samples.text(samples.errors_of_guessing()), chosen)


def marker_facts(
    components: Components,
    shown: Collection[int],
    readouts: Iterable[int],
    inputs: Iterable[int],
    of_several: bool,
) -> Iterator[Fact]:
    """Point out the markers that say little: a readout itself, or what the experiment sets."""
    readouts, names = set(shown).intersection(readouts), components.display_names
    if readouts:
        yield wording.measures_readouts([names[p] for p in sorted(readouts)], of_several)
    if inputs := sorted(set(shown).intersection(inputs) - readouts):
        yield wording.measures_inputs([names[p] for p in inputs], of_several)


@record("background")
class Account:
    """A fact that takes work is found when it is first shown."""

    __stored__ = ("_observed", "_limits", "_measurable")
    _measurable: Sequence[int] | None = None

    def __init__(
        self, observed: Observed | Samples, limits: Limits, measurable: Sequence[int] | None = None
    ) -> None:
        self._observed, self._limits, self._measurable = observed, limits, measurable

    @cached_property
    def codes(self) -> list[Code] | None:
        """The phenotypes that occur, up to one over `MOST_PHENOTYPES`; None if not settled."""
        if isinstance(self._observed, Samples):
            return list(self._observed.phenotypes.names)
        return ask_briefly(self._limits, inquiries.list_phenotypes, self._observed)

    @cached_property
    def mixed(self) -> int | None:
        """How many attractors hold states of several phenotypes."""
        request, known = self._observed.request, self._observed.mixed_attractors
        if known is not None or not request or not kind_of(request.on).enumerated:
            return known
        if self._any_mixed is False:
            return 0
        try:
            (count,) = run(self._limits, inquiries.count_mixed, request)
        except LimitReached as limit:
            warn(f"{limit} before the mixed attractors were counted")
            return None
        return count

    def facts(self, shown: Collection[int] = (), of_sets: bool = False) -> list[Fact]:
        """`shown` are the positions that the answer tells the reader to measure.

        `of_sets` is for a list of sets, in which a reader sees neither the phenotypes nor why an
        input was chosen.
        """
        observed, request = self._observed, self._observed.request
        facts = list(reading_facts(observed.table, shown)) if isinstance(observed, Samples) else []
        facts += [*self._on_phenotypes(of_sets), *self.limitations()]
        if request:
            inputs = request.inputs() if of_sets else ()
            facts += self._on_mixed(request)
            facts += marker_facts(
                request.components, shown, request.own_readouts(), inputs, of_sets
            )
        return facts

    def warnings(self) -> list[Caveat]:
        """Return what the question names, and the answer says nothing about."""
        observed, request = self._observed, self._observed.request
        if not (request and isinstance(observed, Observed)):
            return list(observed.warnings)
        network, is_whole = request.network, bool(request.ranges or request.whole_phenotypes)
        constant = observed.constant_readouts
        return [
            *observed.warnings,
            *(wording.silent_mutant(shown_mutant(network, m)) for m in observed.silent_mutants),
            *(
                wording.absent_phenotype(name, is_whole, network.is_saved_state(name))
                for name in observed.absent_phenotypes
            ),
            *[wording.constant_readouts(constant)] * bool(constant),
        ]

    def limitations(self) -> Iterator[Fact]:
        """Yield what was left out, which holds for any one classifier or row of a screen too."""
        if not (request := self._observed.request):
            return
        kind = kind_of(request.on)
        yield from filter(None, [excused(self._observed), *self._on_ensemble])
        if request.start_description:
            yield wording.reached_from(request.start_description, kind.reach)
        elif kind.reach and (kinetics := request.network.kinetics) and kinetics.initial:
            yield from [wording.initial_state_unused(_MABOSS_START)] * (not kinetics.schedule)
        if request.ignores_states and (ignored := self._ignored or (None, None))[0] != 0:
            noun, lack_labels = kind.noun, bool(request.unlabelled)
            is_whole = kind.is_steady or request.ranges or request.whole_phenotypes or lack_labels
            yield wording.ignored_states(noun, ignored[0], ignored[1], lack_labels, bool(is_whole))
        if self._has_unobserved_cycles is not False:
            yield wording.cycles_left_out(bool(self._has_unobserved_cycles), request.is_ensemble)

    def lone_phenotype(self) -> Fact | None:
        codes = self.codes or ()
        return lone_phenotype(self._observed.phenotypes, codes[0]) if len(codes) == 1 else None

    def advice(self, witness: Sequence[Mapping[str, object]], tolerate: int = 0) -> list[Fact]:
        """When nothing measurable is enough, return which pairs are confused and what to try."""
        observed, request, measurable = self._observed, self._observed.request, self._measurable
        first, second = witness
        if not (request and isinstance(observed, Observed)) or measurable is None:
            return []
        arguments = pickle.dumps(observed), measurable, tolerate, MOST_CONFUSED_PAIRS
        pairs = ask_briefly(self._limits, list_confused, *arguments) or []
        codes = sorted((sorted(one.code for one in pair)[::-1] for pair in pairs), reverse=True)
        count = len(self.codes or ())
        total = math.comb(count, 2) if 0 < count <= MOST_PHENOTYPES else None
        names = request.components.names
        unseen = {p for p, name in enumerate(names) if first[name] != second[name]} - {*measurable}
        shown = request.components.display_names
        facts = [
            wording.confused_pairs(
                [tuple(map(observed.phenotypes.name, pair)) for pair in codes],
                total if len(pairs) < MOST_CONFUSED_PAIRS else None,
                inputs_differ=not unseen.isdisjoint(request.inputs()),
                readouts=[shown[p] for p in request.output_readouts() if unseen == {p}],
            )
        ] * bool(pairs)
        return [*facts, *self.other_questions()]

    def other_questions(self) -> list[Fact]:
        """When nothing measurable is enough, return how else the cells could be observed."""
        request = self._observed.request
        if request and request.labelled_by:
            return [wording.try_conditions(bool(request.inputs()))]
        has_phases = request and not (request.ranges or request.whole_phenotypes)
        return [wording.try_ranges()] if has_phases and self._any_mixed else []

    def record(self, report: Report) -> dict[str, object]:
        """Return the account for JSON. What is not settled, or does not apply, is None."""
        observed, request, ignored = self._observed, self._observed.request, self._ignored
        codes = self.codes if len(self.codes or ()) <= MOST_PHENOTYPES else None
        return {
            "states": observed.description,
            "phenotypes": [observed.phenotypes.name(code) for code in codes] if codes else None,
            "start": (request and request.start_description) or None,
            "ignored": ignored and {"count": ignored[0], "of": ignored[1]},
            "unobserved_cycles": request and self._has_unobserved_cycles,
            "table": reading_record(observed.table) if isinstance(observed, Samples) else None,
        } | report.record()

    def _on_phenotypes(self, of_sets: bool) -> Iterator[Fact]:
        observed, asked = self._observed, self._observed.phenotypes
        names = list(map(asked.name, self.codes or ()))
        if not self.codes:
            yield wording.not_settled("which phenotypes occur")
        elif len(names) == 1:
            yield lone_phenotype(asked, self.codes[0])
        elif isinstance(observed, Samples):
            rows = Counter(observed.table.labels)
            yield wording.phenotypes_occur(names, [rows[name] for name in names])
        elif len(names) > MOST_PHENOTYPES:
            yield wording.many_phenotypes(MOST_PHENOTYPES, names[:_PHENOTYPES_AS_EXAMPLES])
        elif of_sets or not asked.holds_or_not():
            yield wording.phenotypes_occur(names, are_attractors=asked.each_attractor)

    def _on_mixed(self, request: Request) -> Iterator[Fact]:
        kind, observed, asked = kind_of(request.on), self._observed, request.phenotypes
        if kind.is_steady or request.is_by_attractor or (request.ranges and asked.readouts):
            return
        if self._any_mixed is None:
            yield wording.not_settled("whether any attractor is mixed, with several phenotypes")
        elif self._any_mixed:
            named: object = None
            if request.ranges or request.whole_phenotypes:
                named = bool(asked.readouts) or unused(MIXED, list(asked.names.values()))
            are_given = isinstance(request.on, list)
            noun, counts = (
                kind.noun if are_given else "attractors",
                (observed.mixed_attractors, observed.attractors),
            )
            yield wording.mixed_attractors(noun, *counts, are_given, named)
        elif not kind.has_phases:
            yield wording.none_mixed()

    @cached_property
    def _on_ensemble(self) -> list[Fact]:
        request, members, facts = self._observed.request, self._observed.members, []
        if request and request.models and members:
            if unshared := request.network.components.display_names[request.own_count :]:
                facts.append(wording.unshared_components(unshared))
            if silent := members.without_states():
                facts.append(wording.silent_models(len(silent), len(members.names), silent))
        elif request and request.sketch:
            facts.append(wording.every_choice(list(request.sketch.unknowns)))
            counts = ask_briefly(
                self._limits, count_observed_models, self._observed.as_constraint()
            )
            if counts is None:
                facts.append(wording.not_settled("whether some models have no observed state"))
            elif counts[0] < counts[1]:
                facts.append(wording.silent_models(counts[1] - counts[0], counts[1]))
        return facts

    @cached_property
    def _any_mixed(self) -> bool | None:
        request, known = self._observed.request, self._observed.mixed_attractors
        if known is not None or not request or kind_of(request.on).is_steady:
            return bool(known)
        if request.whole_phenotypes:
            return True
        return ask_briefly(self._limits, inquiries.has_mixed_attractor, request)

    @cached_property
    def _has_unobserved_cycles(self) -> bool | None:
        request = self._observed.request
        if not request or request.only_rests or not kind_of(request.on).is_steady:
            return False
        return ask_briefly(self._limits, inquiries.has_cyclic_attractor, request)

    @cached_property
    def _ignored(self) -> tuple[int, int] | None:
        """How many `others='ignore'` left out, and of how many, if that could be counted."""
        request = self._observed.request
        if not (request and request.ignores_states):
            return None
        return ask_briefly(self._limits, inquiries.count_ignored, request)
