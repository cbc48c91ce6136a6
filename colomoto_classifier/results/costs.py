"""The cheapest sets under measurement costs."""

import math
from collections.abc import Mapping
from dataclasses import replace
from itertools import islice

from colomoto_classifier.caveats.account import Account
from colomoto_classifier.caveats.report import warn_of
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.errors import warn, whole_number
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.questions.costs import (
    read_costs,
    read_default,
    refuse_unpriced,
)
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.classifier import Classifier
from colomoto_classifier.search.cheapest import Unproved, find_cheapest
from colomoto_classifier.search.setting import Setting
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run

_HOW_TO_LEAVE_OUT = "avoiding()"


def cheapest(
    answer: Answer, costs: Mapping[str, float], n: int, default: float | None, timeout: float | None
) -> list[Classifier]:
    """Return the `n` cheapest sets. Sums are exact: 0.1 + 0.2 ties with 0.3."""
    exact = dict.fromkeys(range(len(answer.components)), read_default(default, _HOW_TO_LEAVE_OUT))
    request = answer.observed.request if answer.observed else None
    given = read_costs(answer.components, costs, _HOW_TO_LEAVE_OUT, request)
    exact |= given
    scale = math.lcm(*(cost.denominator for cost in exact.values()))
    prices = {position: int(cost * scale) for position, cost in exact.items()}
    limits = answer.decoder.limits if answer.decoder else Limits(None, answer.memory_limit)
    limits = replace(limits, timeout=timeout)

    n = whole_number("n", n)
    best, decoder = list(islice(ranked(answer.family, prices), n)), answer.decoder
    if answer.stopped_because and (proved := _count_unbeatable(answer, best, prices)) < n:
        best, decoder = _searched(answer, best, proved, prices, n, limits)
    if default is None:
        refuse_unpriced(answer.components, (p for one in best for p in one if p not in given))
    if decoder is None:
        return []
    return [Classifier(decoder, one, sum(prices[p] for p in one) / scale) for one in best]


def _count_unbeatable(
    answer: Answer, best: list[tuple[int, ...]], prices: Mapping[int, int]
) -> int:
    """Count the sets that cost no more than any set can that is large enough to be missing."""
    usable = [prices[p] for group in answer.groups for p in group if p not in answer.avoided]
    least = sum(sorted(usable)[: (answer.complete_up_to or 0) + 1])
    return sum(sum(prices[p] for p in positions) <= least for positions in best)


def _searched(
    answer: Answer,
    known: list[tuple[int, ...]],
    proved: int,
    prices: Mapping[int, int],
    n: int,
    limits: Limits,
) -> tuple[list[tuple[int, ...]], Decoder | None]:
    """Search for the best sets. If that is stopped, fill up with the known ones, and warn."""
    found, decoder, question = list[tuple[int, ...]](), answer.decoder, answer.unfinished
    if question is None:
        # A pickle of an earlier release does not hold the whole question.
        answer.warn_if_partial("A missing set may be cheaper.")
        return known, decoder
    if decoder:
        question = replace(question, states=decoder.observed)
    try:
        arguments = question, prices, n, answer.contained, answer.avoided
        for message in run(limits, find_cheapest, *arguments):
            if isinstance(message, Unproved):
                known = sorted(
                    {*known, message.positions},
                    key=lambda one: (sum(prices[p] for p in one), len(one), one),
                )
            elif not isinstance(message, Setting):
                found.append(message)
            elif decoder is None:
                decoder = Decoder(message.observed, limits)
                warn_of(*Account(message.observed, limits).warnings())
    except LimitReached as limit:
        if (proved := max(proved, len(found))) < n:
            outcome = (
                f"only the first {proved:,} of {n:,} sets"
                if proved
                else "no set to be the cheapest"
            )
            warn(
                f"PARTIAL RESULT: a set that was not found may be cheaper. cheapest() had proved "
                f"{outcome} when {limit}; it takes a timeout of its own."
            )
        found = list(dict.fromkeys([*found, *known]))[:n]
    return found, decoder
