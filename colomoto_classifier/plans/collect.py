"""Run the search for a plan, and keep the best that it yields, even if it is stopped."""

import math
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from colomoto_classifier.caveats import wording
from colomoto_classifier.caveats.account import Account
from colomoto_classifier.caveats.report import warn_of
from colomoto_classifier.caveats.witness import witness_of
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.messages import option
from colomoto_classifier.plans.plan import Plan
from colomoto_classifier.plans.planner import Draft, LowerBound
from colomoto_classifier.plans.strategy import Strategy
from colomoto_classifier.plans.task import OverBudget, find_plan
from colomoto_classifier.questions.costs import read_default, refuse_unpriced
from colomoto_classifier.questions.question import Question
from colomoto_classifier.search.find import Obstacle
from colomoto_classifier.search.setting import Setting
from colomoto_classifier.worker.limits import LimitReached, Limits
from colomoto_classifier.worker.run import run


def collect_plan(
    question: Question, costs: Mapping[int, Fraction] | None, default: float | None, limits: Limits
) -> Plan:
    """Costs are by position. With neither those nor a default, measurements are counted."""
    has_costs = costs is not None or default is not None
    costs, rest = costs or {}, read_default(default if has_costs else 1, "exclude")
    every = {position: costs.get(position, rest) for position in question.measurable}
    scale = math.lcm(*(cost.denominator for cost in every.values()))
    unit = Fraction(math.gcd(*(int(cost * scale) for cost in every.values())) or 1, scale)
    prices = {position: int(cost / unit) for position, cost in every.items()}
    best, lower_bound, stopped_because, failure = None, 0, None, ""
    try:
        for message in run(limits, find_plan, question, prices):
            match message:
                case Setting():
                    observed = message.observed
                case Obstacle():
                    witness = witness_of(observed, message.pair, message.measured)
                    failure = f"no plan tells the phenotypes apart: {witness.explanation}."
                case OverBudget(errors):
                    samples = observed.as_samples("plan")
                    too_low = wording.budget_too_low(
                        samples.wrong_of_all(errors), samples.option_for(errors)
                    )
                    failure = f"{failure or 'no plan is within the budget.'} {too_low}"
                case Draft():
                    best = message
                case LowerBound():
                    lower_bound = message.cost
    except LimitReached as limit:
        stopped_because = str(limit)
    if failure:
        advice = (
            Account(observed, limits, question.measurable).advice(witness.states)
            if observed.request
            else []
        )
        raise ClassifierError(" ".join([failure, *map(str, advice)]))
    if best is None and stopped_because is None:
        raise ClassifierError(
            "no plan is within the budget, as a row that lacks a reading on its path counts as "
            f"wrong: raise {option('max_errors')}, or leave out the rows with empty cells"
        )
    if best is None:
        raise ClassifierError(f"{stopped_because} before any plan was found")
    strategy = Strategy(
        replace(question, states=observed).description,
        Decoder(observed, limits),
        best.route,
        best.cost * unit,
        lower_bound * unit,
        has_costs=has_costs,
        stopped_because=stopped_because,
        errors=best.errors,
        has_fewest_errors=best.has_fewest_errors,
    )
    if has_costs and default is None:
        refuse_unpriced(strategy.components, (p for p in strategy.measured if p not in costs))
    account, loss = strategy.account, strategy.lost_phenotypes()
    warn_of(*account.warnings(), strategy.notice, loss)
    if not (loss or strategy.positions):
        warn_of(account.lone_phenotype())
    return Plan(strategy)
