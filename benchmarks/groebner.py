"""Time each improvement to Algorithm 1, on and off: `python -m benchmarks.groebner`.

By default on the three cell-fate questions. Times are CPU seconds, from the circuit to the family
of sets, and each answer is checked against the default method.
"""

import argparse
import statistics
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import colomoto_classifier as cc
from benchmarks.groebner_variants import (
    Cones,
    any_order,
    fewest_variables,
    no_substitution,
    normal_forms_by_brial_fglm,
)
from colomoto_classifier.algebra.bases import normal_forms_by_buchberger, renamed
from colomoto_classifier.algebra.brial import BooleanPolynomial
from colomoto_classifier.algebra.fglm import Fglm
from colomoto_classifier.algebra.sets import Sets
from colomoto_classifier.attractors.observing.observe import observe
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.questions.observing import read_request
from colomoto_classifier.search.groebner.algorithm import NormalForms, compute_solutions
from colomoto_classifier.search.groebner.method import merged_markers, smallest_then_widest
from colomoto_classifier.search.groebner.problem import Problem, pose, substitute

REQUIRED_SPEEDUP = 10
# A quick variant is repeated for this long, and its median is shown.
SECONDS_OF_REPEATS = 2


@dataclass(frozen=True)
class Switches:
    substitution: bool = False
    merging: bool = False
    widest: bool = False
    conversion: str = "generators"
    graded_bound: bool = False


PLAIN = Switches()
TUNED = Switches(substitution=True, merging=True, widest=True, conversion="fglm")
VARIANTS = {
    "plain": PLAIN,
    "plain + widest order": replace(PLAIN, widest=True),
    "plain + graded bound": replace(PLAIN, graded_bound=True),
    "plain + first basis": replace(PLAIN, conversion="basis"),
    "plain + first basis + merging": replace(PLAIN, conversion="basis", merging=True),
    "plain + first basis + cones": replace(PLAIN, conversion="cones"),
    "plain + FGLM": replace(PLAIN, conversion="fglm"),
    "tuned": TUNED,
    "tuned - substitution": replace(TUNED, substitution=False),
    "tuned - merging": replace(TUNED, merging=False),
    "tuned - widest order": replace(TUNED, widest=False),
    "tuned - FGLM": replace(TUNED, conversion="basis"),
    "tuned - FGLM + cones": replace(TUNED, conversion="cones"),
    "tuned - FGLM + BRiAl's FGLM": replace(TUNED, conversion="brial"),
    "tuned + graded bound": replace(TUNED, graded_bound=True),
}


class Run:
    """One variant on one model, with counts of its work."""

    def __init__(self, model: cc.Model, exclude: Sequence[str], switches: Switches) -> None:
        self._model, self._switches = model, switches
        self._measurable = [p for p, name in enumerate(model.components) if name not in exclude]
        self._cones: list[Cones] = []
        self.seconds, self.orders = 0.0, 0

    @property
    def reused(self) -> int:
        return sum(cones.reused for cones in self._cones)

    def classifiers(self, phenotype: str) -> list[tuple[str, ...]]:
        network, switches = self._model._network, self._switches
        observed = observe(read_request(network, phenotype, "steady_states", None, None))
        start = time.process_time()
        simplify = substitute if switches.substitution else no_substitution
        problem = pose(observed, self._measurable, simplify)
        if switches.merging:
            problem = merged_markers(problem)
        sets = Sets(len(problem.markers))
        allowed = sets.up_to_size(sets.size)
        if switches.graded_bound and (bound := fewest_variables(problem)) > 0:
            allowed = allowed.diff(sets.up_to_size(bound - 1))
        convert = self._converter(problem)

        def counted(order: Sequence[int]) -> list[BooleanPolynomial]:
            self.orders += 1
            return convert(order)

        choose = smallest_then_widest if switches.widest else any_order
        *_, answer = compute_solutions(problem, allowed, counted, choose)
        self.seconds += time.process_time() - start
        return [
            tuple(network.components.names[p] for p in found) for found in ranked(answer.family)
        ]

    def _converter(self, problem: Problem) -> NormalForms:
        basis, generators = problem.basis, problem.basis.elements
        match self._switches.conversion:
            case "fglm":
                return Fglm(basis, problem.polynomials).normal_forms
            case "brial":
                return partial(normal_forms_by_brial_fglm, problem)
            case "cones":
                self._cones.append(Cones(problem))
                return self._cones[-1].normal_forms
            case "generators":
                generators = renamed(basis.ring, self._model.ideal().gens(), basis.variables)
        return partial(normal_forms_by_buchberger, basis.ring, generators, problem.polynomials)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--model", help="a Boolean model's file")
    parser.add_argument("--phenotypes", nargs="+", default=["CASP3", "!ATP", "NFkB"])
    parser.add_argument("--exclude", nargs="*", default=["Apoptosis", "NonACD", "Survival"])
    parser.add_argument("--variants", nargs="+", choices=VARIANTS, default=list(VARIANTS))
    options = parser.parse_args()
    model = cc.load(options.model) if options.model else cc.example("cell_fate")
    asked = {"on": "steady_states", "include": model.components, "exclude": options.exclude}
    expected = [
        [c.components for c in cc.classify(model, phenotype, **asked)]
        for phenotype in options.phenotypes
    ]
    print("sets:", *map(len, expected))
    # Loading Sage and creating its rings is no variant's work.
    model.ideal()
    Run(model, options.exclude, TUNED).classifiers(options.phenotypes[0])

    print(f"{'variant':30}{'seconds':>9}{'orders':>8}{'reused':>8}")
    seconds = {}
    for name in options.variants:
        times: list[float] = []
        while sum(times) < SECONDS_OF_REPEATS:
            run = Run(model, options.exclude, VARIANTS[name])
            if list(map(run.classifiers, options.phenotypes)) != expected:
                sys.exit(f"{name}: the answer differs from the default method's")
            times.append(run.seconds)
        seconds[name] = statistics.median(times)
        print(f"{name:30}{seconds[name]:9.3f}{run.orders:8}{run.reused:8}", flush=True)
    if not {"plain", "tuned"} <= seconds.keys():
        return 0
    speedup = seconds["plain"] / seconds["tuned"]
    print(f"tuned is {speedup:.0f} times as fast as plain")
    return int(speedup < REQUIRED_SPEEDUP)


if __name__ == "__main__":
    sys.exit(main())
