"""Every caveat, worded once. Calling one of these functions gives its `Fact`; `str` words that.

Results store their facts, so a name or an argument that a release has written keeps its meaning.
"""

import inspect
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import wraps
from typing import Any, ParamSpec, TypeAlias

from colomoto_classifier.messages import counted, either, excerpt, listing, option
from colomoto_classifier.storage import record

Arguments = ParamSpec("Arguments")
_PAIRS_SHOWN = 3
_WORDINGS: dict[str, Callable[..., str]] = {}


@record("fact")
@dataclass(frozen=True)
class Fact:
    """Something that an answer rests on, as plain values."""

    kind: str
    values: dict[str, Any]

    def __str__(self) -> str:
        return _WORDINGS[self.kind](**self.values)


Caveat: TypeAlias = Fact | str
"""Results that were stored before release 0.4.0 hold finished sentences."""


def worded(wording: Callable[Arguments, str]) -> Callable[Arguments, Fact]:
    _WORDINGS[wording.__name__] = wording

    @wraps(wording)
    def fact(*arguments: Arguments.args, **options: Arguments.kwargs) -> Fact:
        values = inspect.signature(wording).bind(*arguments, **options).arguments
        return Fact(wording.__name__, dict(values))

    return fact


def bracketed(names: Iterable[object]) -> str:
    """Phenotypes and mutants have commas in their names."""
    return listing([f"[{name}]" for name in names])


def pairs_text(pairs: Sequence[Sequence[object]]) -> str:
    texts = [f"[{one}] with [{other}]" for one, other in pairs[:_PAIRS_SHOWN]]
    more = len(pairs) - len(texts)
    return "; ".join(texts) + f"; and {more:,} more" * bool(more)


def percent(share: float) -> str:
    """Never round to all or none of the cells."""
    gap = min(share, 1 - share)
    decimals = max(1, -2 - math.floor(math.log10(2 * gap))) if gap else 0
    return f"{share:.{decimals}%}"


def _size(max_size: int | None) -> str:
    return "" if max_size is None else f" up to size {max_size}"


def _first_sets(examined: int, total: int) -> str:
    return f"the {'first ' * (examined < total)}{examined:,} sets"


# Results that a limit has cut short


@worded
def partial_sets(reason: str, up_to: int | None) -> str:
    if not up_to:
        return f"PARTIAL RESULT: {reason} before any size was finished."
    return (
        f"PARTIAL RESULT: {reason}. It holds every set of up to {counted(up_to, 'component')}; "
        "larger ones are missing."
    )


@worded
def partial_rows(reason: str, written: int, rows: int, are_listed: bool) -> str:
    rest = "are not decoded" if are_listed else "are missing"
    return f"PARTIAL TABLE: {reason} after {written:,} of {rows:,} rows; the others {rest}."


@worded
def partial_times(reason: str, scored: int, times: int) -> str:
    return (
        f"PARTIAL RESULT: {reason}. Panels were scored at only {scored:,} of the {times:,} times."
    )


@worded
def plan_not_proved(reason: str | None, least: str | None) -> str:
    """`least` is None if only the errors are in doubt."""
    if least is None:
        doubt = (
            "No cheaper plan is within the budget, but one of the same cost may have fewer errors"
        )
    else:
        doubt = f"The plan is valid, but a cheaper one may exist; none does with less than {least}"
    return f"NOT PROVED OPTIMAL: {reason}. {doubt}."


@worded
def not_settled(question: str) -> str:
    return f"It is not settled {question}, as that takes too long."


# The question, and the phenotypes that occur


@worded
def question_in_full(question: str) -> str:
    return f"In full: {question}."


@worded
def phenotypes_occur(
    names: Sequence[object], rows: Sequence[int] = (), are_attractors: bool = False
) -> str:
    if set(map(repr, names)) == {"True", "False"} and not rows:
        return "Both phenotypes occur: it holds (True), or not (False)."
    sizes = [f" ({count:,})" for count in rows] or [""] * len(names)
    texts = [f"[{name}]{size}" for name, size in zip(names, sizes, strict=True)]
    each = ", an attractor each" * are_attractors
    return f"{len(names):,} phenotypes occur{each}: {listing(texts)}."


@worded
def many_phenotypes(over: int, first: Sequence[object]) -> str:
    return f"Over {over} phenotypes occur, such as {bracketed(first)}."


@worded
def one_phenotype(name: object, asked: str, is_attractor: bool) -> str:
    if is_attractor:
        return f"Only one attractor or given state is observed, {name}, so nothing needs measuring."
    if isinstance(name, bool):
        fact = f"{asked} {'always' if name else 'never'} holds"
    else:
        fact = f"all have the phenotype [{name}]"
    return f"The phenotype is constant on the observed states ({fact}), so nothing needs measuring."


@worded
def constant_readouts(levels: Mapping[str, object]) -> str:
    facts = listing([f"{name} is {level}" for name, level in levels.items()])
    which, them = ("some readouts", "them") if len(levels) > 1 else ("one readout", "it")
    return (
        f"The phenotype is constant in {which}: {facts} in every observed state, "
        f"so the answer says nothing about {them}."
    )


@worded
def absent_phenotype(name: object, as_a_whole: bool, is_saved_state: bool) -> str:
    lacking = "attractor that keeps to it" if as_a_whole else "state"
    hint = (
        " A saved state needs all of its levels to fit, so cells that differ in one are 'other'; "
        "an expression of a few markers may be what is meant."
    )
    return (
        f"The phenotype {name!r} has no observed {lacking}, so the answer says nothing about it."
        + hint * is_saved_state
    )


@worded
def mixed_attractors(
    noun: str, mixed: int | None, of: int | None, are_given: bool, named: object = None
) -> str:
    """`named` is what they are called as a whole: a name, True for one each, or None for none."""
    some = f"{mixed:,} of {of:,}" if mixed and of else "some"
    cause = "depends on a free component" if are_given else "oscillates"
    if named is None:
        outcome = "they are mixed, and hold states of several phenotypes"
    elif named is True:
        outcome = "each of those has one phenotype as a whole"
    else:
        outcome = f"they have the phenotype {named!r}"
    return f"In {some} {noun} the phenotype {cause}: {outcome}."


@worded
def none_mixed() -> str:
    return "No attractor is mixed: each keeps to one phenotype."


# What was left out


@worded
def cycles_left_out(is_certain: bool, of_ensemble: bool) -> str:
    who, has = ("Some models", "have") if of_ensemble else ("The model", "has")
    return (
        f"{who} {f'also {has}' if is_certain else 'may also have'} cyclic attractors, which were "
        f"not observed; the default, {option('on', 'attractors')}, includes them."
    )


@worded
def reached_from(start: str, meaning: str) -> str:
    return f"Only what cells reach from {start} was observed. Reached means {meaning}."


@worded
def initial_state_unused(name: str) -> str:
    return (
        "The initial state of the MaBoSS model was not used; "
        f"{option('start', name)} observes only what MaBoSS's cells can become."
    )


@worded
def ignored_states(
    noun: str, count: int | None, of: int | None, lack_labels: bool, as_a_whole: bool
) -> str:
    some = "an unknown number of" if count is None else f"{count:,} of the {of:,}"
    why = "have no label" if lack_labels else "match no phenotype, or several"
    what = (
        f"{some} {noun}, as they {why}"
        if as_a_whole
        else f"the states that {why}, in {some} {noun}"
    )
    return f"Ignored: {what}. A rule may take one for a phenotype; predict() warns where it could."


@worded
def unshared_components(names: Sequence[str]) -> str:
    return f"Not in every model, and so never measured: {listing(names)}."


@worded
def silent_models(count: int, of: int, names: Sequence[str] = ()) -> str:
    has, them = ("has", "it") if count == 1 else ("have", "them")
    return (
        f"{count:,} of the {of:,} models {has} no observed state, so the answer says nothing "
        f"about {them}{f': {bracketed(names)}' if names else ''}."
    )


@worded
def silent_mutant(name: str) -> str:
    return f"The mutant {name} has no observed state, so the answer says nothing about it."


@worded
def every_choice(unknowns: Sequence[str]) -> str:
    return f"The answer holds for every choice of {listing(unknowns)}."


@worded
def rule_not_compared(cause: str) -> str:
    return f"same_rule is open, as {cause}."


@worded
def failed(error: str) -> str:
    return f"Failed: {error}."


@worded
def shared_mutations(names: Sequence[str]) -> str:
    return f"It has the mutations that all rows share: {bracketed(names)}."


# The markers


@worded
def measures_readouts(names: Sequence[str], of_several: bool) -> str:
    remedy = either("exclude the readouts", "pass --exclude-readouts")
    return f"{_subject(of_several)} a readout itself ({listing(names)}); to do without, {remedy}."


@worded
def measures_inputs(names: Sequence[str], of_several: bool) -> str:
    remedy = either("known=model.inputs", "--known inputs")
    return (
        f"{_subject(of_several)} an input, which an experiment sets ({listing(names)}); "
        f"if you know the medium, pass {remedy}."
    )


def _subject(of_several: bool) -> str:
    return "Some of the first sets hold" if of_several else "This measures"


@worded
def fallback_rules() -> str:
    fallback = either(
        "found[0].without(name).rules is the fallback, and predict() takes missing readings",
        "find --include the others gives the fallback",
    )
    return f"A rule is for when no reading is missing, and may not use every member; {fallback}."


# Why there is no answer, and what to try


@worded
def look_alike(
    who: str, phenotypes: Sequence[object], seen: Sequence[str], unseen: Sequence[str]
) -> str:
    """A clause on two observations, which differ on some measured and some other components."""
    first, second = phenotypes
    if first == second:
        return f"{who} of the phenotype [{first}] differ on {listing(seen)}"
    who += f", of the phenotypes [{first}] and [{second}],"
    if seen:
        return f"{who} are told apart only by {listing(seen)}, which may be missing"
    if unseen:
        return f"{who} differ only on what is left out: {listing(unseen)}"
    return f"{who} differ on no known value"


@worded
def share_a_state(candidates: Sequence[object], active: Sequence[str] | None) -> str:
    """A clause. `active` is None for an attractor that is read as ranges."""
    what = "an attractor that reads alike"
    if active is not None:
        what = f"a state, which has {listing(active) or 'nothing'} on"
    return f"[{candidates[0]}] and [{candidates[1]}] share {what}"


@worded
def nothing_is_enough(why: Caveat | None = None, one_to_one: bool = False) -> str:
    also = f" ({option('one_to_one')} also leaves out whatever varies within a phenotype)"
    return f"Nothing measurable is enough{f': {why}' if why else ''}{also * one_to_one}."


@worded
def never_positive(phenotype: object, positives: Sequence[str]) -> str:
    """A clause."""
    reading = (
        f"above 0 only on {listing(positives)}, which may be missing"
        if positives
        else "0 on all that is measured"
    )
    return f"a state of the phenotype [{phenotype}] reads {reading}, so it has no positive stain"


@worded
def confused_pairs(
    pairs: Sequence[Sequence[object]], of: int | None, inputs_differ: bool, readouts: Sequence[str]
) -> str:
    number = (
        f"{len(pairs):,} of {counted(of, 'pair')}"
        if of
        else f"at least {counted(len(pairs), 'pair')}"
    )
    ways = [f"{option('allow_confused', True)} for the other pairs"] * (len(pairs) != of)
    ways += [
        f"{either('known=model.inputs', '--known inputs')} if you know the medium"
    ] * inputs_differ
    ways.append(
        f"listing readouts such as {listing(readouts)} in {option('include')}, beside your markers"
        if readouts
        else "measuring more components"
    )
    return f"Confused ({number}): {pairs_text(pairs)}. Try {', or '.join(ways)}."


@worded
def excused_pairs(pairs: Sequence[Sequence[object]]) -> str:
    return f"Not told apart, as nothing measurable can: {pairs_text(pairs)}."


@worded
def nothing_to_measure(is_known: bool) -> str:
    if is_known:
        return "Nothing needs measuring: what is known tells all that can be told."
    return "No two phenotypes can be told apart, so the empty set is no experiment."


@worded
def only_filters(names: Sequence[str]) -> str:
    return (
        f"This is no drug: {listing(names)} cannot be set like an input, so it only keeps the "
        f"cells that are so by themselves. To hold a level, use {either('mutants=', '--mutant')}."
    )


@worded
def too_small(max_size: int) -> str:
    return f"No set of up to {max_size} is enough. Larger sets may do: raise {option('max_size')}."


@worded
def try_ranges() -> str:
    return (
        "Where the phenotype oscillates, a snapshot may not tell its phases apart. To ask about "
        f"whole attractors, followed over time, try {option('readings', 'range')}."
    )


@worded
def try_conditions(has_inputs: bool) -> str:
    screen = either("screen(conditions=model.inputs)", "screen --conditions inputs")
    return (
        f"They may look alike only in some states; {option('where')} or {option('start')} leaves "
        "out those that the experiment cannot show."
        + f" {screen} tries each setting of the inputs."
        * has_inputs
    )


@worded
def is_enough(spare: Sequence[str]) -> str:
    rest = f"Spare, one at a time: {', '.join(spare)}." if spare else "No member is spare."
    return f"The panel is enough. {rest}"


@worded
def is_not_enough(why: Caveat) -> str:
    return f"The panel is not enough: {why}."


@worded
def smallest_additions(sets: Sequence[Sequence[str]], count: int) -> str:
    if not sets:
        return "No addition mends it."
    more = f" or another of the {count:,} smallest additions" * (count > len(sets))
    return f"Add {' or '.join('{' + ', '.join(names) + '}' for names in sets)}{more}."


@worded
def additions_not_found(more_than: int, may_search_on: bool) -> str:
    known = f"It needs at least {more_than + 1} more components. " * (more_than > 0)
    if not may_search_on:
        return f"{known}The search for additions was stopped by a limit."
    way = either(".additions", "--additions")
    return f"{known}A short search found no addition that mends it; {way} searches on."


# Budgets of errors


@worded
def budget_that_works(budget: float, is_least: bool, max_size: int | None, of: str = "") -> str:
    given = option("max_errors", budget) + (of and f", of {of}")
    if is_least:
        return f"The least budget that gives an answer{_size(max_size)} is {given}."
    return f"With {given} there is an answer{_size(max_size)}; a lower budget may do too."


@worded
def no_budget_helps(noun: str, max_size: int | None) -> str:
    return f"No budget helps: no set{_size(max_size)} classifies even one {noun} on its own."


@worded
def budget_too_low(wrong: str, least: float) -> str:
    budget = option("max_errors")
    return f"Even all markers together get {wrong}, so {budget} must be at least {least}."


@worded
def guessing_is_enough() -> str:
    return (
        "Always answering the commonest phenotype is within the budget, so nothing needs "
        f"measuring: lower {option('max_errors')}."
    )


@worded
def contradicting_rows(count: int) -> str:
    way = either("contradictions()", "table --contradictions")
    return f"{counted(count, 'row')} contradict each other; {way} lists them."


@worded
def rows_wrong(wrong: str, allowed: str = "", tolerate: int = 0, worst: str = "") -> str:
    missing = f", and up to {worst} with {tolerate} missing" * bool(tolerate)
    budget = allowed and f"; {option('max_errors')} allows {allowed}"
    return f"It gets {wrong}{missing}{budget}."


@worded
def members_left_out(
    noun: str,
    names: Sequence[str],
    observed: int,
    total: int,
    allowed: int,
    tolerate: int,
    worst: int,
) -> str:
    tested = counted(observed, noun) + " that have an observed state" * (observed < total)
    text = f"One rule holds in {observed - len(names):,} of the {tested}"
    if len(names) == observed:
        text = f"It fails in each of the {tested}"
    elif names:
        text += f", leaving out {bracketed(names)}"
    text += f"; with {tolerate} missing, up to {worst:,} must be left out" * bool(tolerate)
    return text + f". {option('max_errors')} allows {allowed:,}" * bool(allowed) + "."


@worded
def lost_phenotypes(
    losses: Sequence[tuple[object, int]], examined: int = 1, total: int = 1, may_weigh: bool = False
) -> str:
    """Each phenotype comes with the number of examined sets that never predict it."""
    by = f" by {{:,}} of {_first_sets(examined, total)}" * (examined > 1)
    lost = listing([f"[{name}]{by.format(count)}" for name, count in losses])
    weigh = f", or use {option('weights', 'balanced')}" * may_weigh
    return (
        f"A phenotype is lost whole within the budget, and never predicted: {lost}. "
        f"To keep it, lower {option('max_errors')}{weigh}."
    )


@worded
def may_lose_phenotypes(names: Sequence[object]) -> str:
    return (
        f"The budget is large enough to lose a phenotype whole: {bracketed(names)}. "
        "Not every set was examined, so look at the confusion() of the one that you choose."
    )


@worded
def tied_readings(tied: int, examined: int, total: int) -> str:
    where = f" in {tied} of {_first_sets(examined, total)}" * (examined > 1)
    return (
        f"Phenotypes tie on some readings{where}. Rules then pick one without a majority, and "
        "predict warns."
    )


@worded
def errors_are_flattered(guessing: str, chosen: str) -> str:
    return (
        f"Guessing the commonest phenotype gets {guessing} wrong. These errors are those of the "
        f"given rows, which also chose the {chosen}, so expect more on new samples: test with "
        f"{either('score(new_rows)', '--score')}."
    )


# Plans


@worded
def gaps_are_wrong() -> str:
    return "A row that lacks a reading on its path counts as wrong."


@worded
def assumed_costs(names: Sequence[str]) -> str:
    return f"No cost was given for {listing(names)}: 1 is assumed."


@worded
def measure_in_order(names: Sequence[str]) -> str:
    return (
        "The tree was not written out. Measure in this order until the phenotype is decided: "
        f"{', '.join(names)}."
    )


# Forecasts


@worded
def fate_is(asked: str, holds_or_not: bool) -> str:
    return f"Fate, once settled: {f'whether {asked} holds' if holds_or_not else asked}."


@worded
def absent_fates(names: Sequence[object]) -> str:
    return f"No simulated cell ends as {listing(list(map(repr, names)))}."


@worded
def cells_start(start: str, is_open: bool, is_weighted: bool) -> str:
    weighted = " Open levels follow the weights of the initial state, or else are equally likely."
    rest = weighted if is_weighted else " Open levels are equally likely." * is_open
    return f"Start: {start}.{rest}"


@worded
def any_start(saved: Sequence[str]) -> str:
    has = f"; the model has saved {listing(list(map(repr, saved)))}" * bool(saved)
    return f"No start was given, so every state is equally likely as a start{has}."


@worded
def equal_shares(noun: str, names: Sequence[str]) -> str:
    return f"{noun.capitalize()}{'s, in equal shares' * (len(names) > 1)}: {bracketed(names)}."


@worded
def time_unit(has_rates: bool, tick: float | None) -> str:
    if tick:
        return (
            f"Time is discrete, as the model says: each change takes {tick:g}, "
            "and rates only choose among the changes."
        )
    if has_rates:
        return "Rates and the unit of time are the model's."
    return "All rates were taken as equal, so time has no unit: a change takes 1 on average."


@worded
def scheduled(events: Sequence[tuple[str, float, float]]) -> str:
    texts = [f"{name}={chance:g} at {time:g}" for name, chance, time in events]
    return f"The model's schedule sets {listing(texts)}, unless a mutation fixes the level."


@worded
def panels_from_partial_search() -> str:
    return "The given panels come from a partial search, so larger ones are missing."


@worded
def estimated_on(cells: int, seed: int) -> str:
    return (
        f"Panels and rules were chosen on {cells:,} cells and scored on {cells:,} others "
        f"(seed {seed}). Intervals are 95% confidence intervals: they cover chance, not errors of "
        "the model."
    )


@worded
def guessing_fates(accuracy: float, is_balanced: bool) -> str:
    if is_balanced:
        return f"Each fate weighs the same, so guessing scores {percent(accuracy)}."
    return (
        f"Guessing the commonest fate is right for {percent(accuracy)} of the cells. Rare fates "
        f"count little, unless you pass {option('weights', 'balanced')}."
    )


@worded
def models_in_equal_shares(models: int, cells_of_each: int) -> str:
    return (
        f"The {models:,} models have equal shares. Each is scored on "
        f"{counted(cells_of_each, 'cell')}, so by chance its accuracy may be up to "
        f"{min(1, cells_of_each**-0.5):.0%} off."
    )


@worded
def unsettled_cells(share: float) -> str:
    if not share:
        return "No cell is unsettled."
    return (
        f"{percent(share)} of the cells are unsettled: their fate was still open after thousands "
        "of transitions, and that counts as a fate."
    )


@worded
def mixed_cells(share: float) -> str:
    return f"{percent(share)} of the cells are mixed: they oscillate between phenotypes."


@worded
def one_fate(name: object, cells: int) -> str:
    return (
        f"All {cells:,} simulated cells have the fate [{name}], so there is nothing to foretell; "
        "try another start."
    )


@worded
def panels_grown(tried_up_to: int) -> str:
    return (
        f"Not every panel of more than {tried_up_to} components was tried: those were grown from "
        "the best smaller ones, and better ones may exist."
    )


# Tables


@worded
def table_read(
    rows: int,
    markers: int,
    phenotypes: int,
    by_row_names: bool,
    ids: Sequence[str],
    weights: str | None,
    left_out: int,
    unknown: int,
    unknown_texts: Sequence[str],
) -> str:
    parts = [
        f"Read {counted(rows, 'row')}, {counted(markers, 'marker')} and "
        f"{counted(phenotypes, 'phenotype')}{' (the row names)' * by_row_names}",
        ids
        and f"ids from {listing([excerpt(n) if n else 'a column without a header' for n in ids])}",
        weights and f"weights from {excerpt(weights)}",
        left_out and f"{counted(left_out, 'column')} left out",
        unknown
        and f"{counted(unknown, 'cell')} unknown"
        + f" ({listing(list(map(excerpt, unknown_texts)))})" * bool(unknown_texts),
    ]
    return "; ".join(map(str, filter(None, parts))) + "."


@worded
def marker_levels(markers: Mapping[str, Sequence[str]], more: int) -> str:
    """`markers` has the names under each kind of levels, but for `more` other kinds."""
    kinds = [f"{listing(names)}: {levels}" for levels, names in markers.items()]
    kinds += [f"{more} more, which read-table shows"] * bool(more)
    return f"Levels of {'; of '.join(kinds)}."


# Plates, and their results


@worded
def plate_not_proved(reason: str | None, reached: Sequence[int], bounds: Sequence[int]) -> str:
    """Both are the pairs told apart, the wells and the markers."""
    pairs, wells, markers = bounds
    if reached[0] < pairs:
        doubt = f"another may tell more pairs apart, though at most {pairs:,}"
    elif reached[1] > wells:
        doubt = f"fewer wells may do, though no fewer than {wells}"
    else:
        doubt = f"fewer markers may do, though no fewer than {markers}"
    return f"NOT PROVED OPTIMAL: {reason}. The plate is valid, but {doubt}."


@worded
def behaviours(
    noun: str, candidates: int, count: int, experiments: int, alike: Sequence[Sequence[str]]
) -> str:
    tried = f"in all {experiments:,} experiments" if experiments > 1 else "untreated"
    if count == 1:
        return f"They all show the same {tried}: try other treatments or markers."
    if alike:
        groups = "; ".join(" and ".join(f"[{name}]" for name in group) for group in alike)
        return f"These show the same {tried}, so nothing tells them apart: {groups}."
    return (
        f"The {counted(candidates, noun)} are {count:,} behaviours. Those of one show the same "
        f"{tried}, so nothing tells them apart."
    )


@worded
def shared_patterns(pairs: int) -> str:
    return (
        f"{counted(pairs, 'pair')} can show the same pattern in every well, though not only that. "
        f"If you see many cells one by one, {option('shows', 'all')} tells them apart."
    )


@worded
def more_wells(pairs: int) -> str:
    return f"More wells could tell {pairs:,} pairs apart."


@worded
def needs_many_cells() -> str:
    return "It counts on seeing every pattern that a well can show, so read many cells one by one."


@worded
def free_inputs(names: Sequence[str]) -> str:
    return (
        f"{listing(names)} can be at any level, where no drug or mutation holds it. To set an "
        f"input, list its name as a treatment, or give it in {option('start')}."
    )


@worded
def idle_treatments(names: Sequence[str]) -> str:
    return f"No candidate has {listing(names)}, so treating with that has no effect."


@worded
def absent_readouts(names: Sequence[str]) -> str:
    return f"No candidate has the readout {listing(names)}, so that is not measured."


@worded
def rows_left_out(count: int, why: str) -> str:
    return f"Not compared: {counted(count, 'row')} {why}."


@worded
def survivors(names: Sequence[str]) -> str:
    return f"The best are {bracketed(names)}."


@worded
def wrong_readings(name: str, wrong: int, of: int, first: Sequence[str], has_none: bool) -> str:
    """`has_none` tells that every other candidate gets some wrong too."""
    start = "No candidate fits every reading. Even the best" if has_none else "The best"
    more = f"; and {wrong - len(first):,} more" * (wrong > len(first))
    return f"{start}, [{name}], gets {wrong:,} of {of:,} wrong: {'; '.join(first)}{more}."


@worded
def fits_none(share: float) -> str:
    return (
        f"THE DATA FIT NONE OF THE CANDIDATES: each gets at least {percent(share)} of the readings "
        "wrong."
    )
