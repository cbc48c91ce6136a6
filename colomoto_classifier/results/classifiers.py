"""The result of a search: a family of classifiers that is never listed unless asked to be."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any, overload

from colomoto_classifier.caveats.inquiries import look_up
from colomoto_classifier.caveats.report import Report
from colomoto_classifier.caveats.witness import State
from colomoto_classifier.errors import ClassifierError, whole_number
from colomoto_classifier.layout import as_json, formatted
from colomoto_classifier.logic.best_first import at_indices, ranked
from colomoto_classifier.parameters import with_shared_parameters
from colomoto_classifier.readers.given.values import show_levels
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.classifier import Classifier
from colomoto_classifier.results.confused import Confused, confused_by
from colomoto_classifier.results.costs import cheapest
from colomoto_classifier.results.factored import Factored, factored
from colomoto_classifier.results.scoring import read_labelled
from colomoto_classifier.results.table_errors import by_errors, contradictions_frame
from colomoto_classifier.results.views import exports, summary
from colomoto_classifier.results.views.ranking import ranking_frame
from colomoto_classifier.results.views.records import SetRows, Wanted, as_frame, has_each_attractor
from colomoto_classifier.search.narrow import narrow
from colomoto_classifier.storage import Stored, record
from colomoto_classifier.worker.limits import Limits
from colomoto_classifier.worker.run import run

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


@record("classifiers")
class Classifiers(Stored):
    """Every minimal classifier. Iterating gives the smallest first, then in the model's order."""

    __stored__ = ("_answer",)

    def __init__(self, answer: Answer) -> None:
        self._answer = answer

    @property
    def complete(self) -> bool:
        """False only if a time or memory limit stopped the search."""
        return self._answer.stopped_because is None

    @property
    def complete_up_to(self) -> int | None:
        """In a partial result, the size up to which no set is missing; else None."""
        return self._answer.complete_up_to

    @property
    def witness(self) -> tuple[State, State] | None:
        """If nothing measurable separates the phenotypes, two states that show why."""
        return self._answer.witness.states if self._answer.witness else None

    @property
    def mixed_attractors(self) -> int | None:
        """How many attractors hold states of several phenotypes.

        None on steady states, and past 100,000 minimal trap spaces, which are listed to tell.
        """
        return self._answer.account.mixed if self._answer.account else None

    @cached_property
    def confused(self) -> Confused:
        """The pairs of phenotypes that all that can be measured does not tell apart.

        Each maps to two states that show it.
        """
        answer = self._answer
        if self and not (answer.decoder and answer.decoder.may_confuse()):
            return Confused()
        return confused_by(answer.decoder, answer.measurable, answer.tolerate)

    @property
    def least_errors(self) -> float | None:
        """If a table or ensemble has no classifier: the least `max_errors` for one, if known."""
        return self._answer.least_errors

    def contradictions(self) -> pd.DataFrame:
        """Return the rows of a table that read like a row of another phenotype, group by group."""
        return contradictions_frame(self._answer)

    def attractor(self, name: str) -> dict[str, int | str | tuple[int, ...]]:
        """In a result without phenotypes: return an attractor, as `Model.attractors` shows it.

        Parameters
        ----------
        name
            As rules and `predict` give it, such as `"A1"`.
        """
        if self._answer.decoder is None:
            raise ClassifierError("the search was stopped before it had the attractors: ask again")
        request = self._answer.observed and self._answer.observed.request
        if not (request and request.phenotypes.each_attractor):
            raise ClassifierError("attractors have names only in a question without phenotypes")
        decoder = self._answer.decoder
        (cube,) = run(decoder.limits, look_up, decoder.observed.as_constraint(), str(name))
        if cube is None:
            raise ClassifierError(f"none of the {request.description} is named {name!r}")
        components = request.shared or request.network.components
        return {c.name: show_levels(c, levels) for c, levels in zip(components, cube, strict=True)}

    def count(self) -> int:
        """Return the exact number of sets, which can be too large for `len`."""
        return self._answer.family.count

    def count_by_size(self) -> dict[int, int]:
        """Return how many sets there are of each size."""
        return dict(self._answer.family.count_by_size)

    @property
    def groups(self) -> list[dict[str, int]]:
        """The interchangeable components: 1 reads like the first of a group, -1 the opposite."""
        names = self._answer.components.names
        groups = (group for group in self._answer.groups if len(group) > 1)
        return [{names[position]: sign for position, sign in group.items()} for group in groups]

    @property
    def in_every_set(self) -> tuple[str, ...]:
        """The components that all sets hold, and that therefore must be measured."""
        self._answer.warn_if_partial("A missing set may lack these components.")
        return tuple(name for name, uses in self._uses().items() if 0 < uses == self.count())

    @property
    def in_no_set(self) -> tuple[str, ...]:
        """The measurable components that no set holds."""
        self._answer.warn_if_partial("A missing set may hold these components.")
        return tuple(name for name, uses in self._uses().items() if not uses)

    def frequency(self) -> pd.Series[float]:
        """Return the share of the sets that hold each measurable component, highest first."""
        import pandas as pd

        self._answer.warn_if_partial("These are shares of the sets found, not of all.")
        ranking = sorted(self._uses().items(), key=lambda item: -item[1])
        shares = {name: uses / (self.count() or 1) for name, uses in ranking}
        return pd.Series(shares, dtype=float, name="frequency")

    def ranking(self) -> pd.DataFrame:
        """Return a row for each measurable component, the best marker first.

        `smallest_size` is the size of the smallest sets that hold it, `smallest_sets` is how many
        those are, and `share` is its `frequency()`. SetRows are sorted by these, in that order.
        """
        return ranking_frame(self._answer)

    def cheapest(
        self,
        costs: Mapping[str, float],
        n: int = 1,
        *,
        default: float | None = None,
        timeout: float | None = 30,
    ) -> list[Classifier]:
        """Return the sets of least total cost, cheapest first.

        On a partial result this searches among the missing sets too, and warns only if it cannot
        prove its answer in time.

        Parameters
        ----------
        costs
            What measuring each component costs.
        n
            How many sets to return.
        default
            The cost of a component that is not in `costs`. Without it, a missing cost is an error
            wherever it could change the answer.
        timeout
            The most seconds for that search; None for no limit.
        """
        return cheapest(self._answer, costs, n, default, timeout)

    def fewest_errors(self, n: int = 1) -> list[Classifier]:
        """Return the sets that get the fewest rows, models or mutants wrong, best first.

        Parameters
        ----------
        n
            How many sets to return.
        """
        return list(map(self._classifier, by_errors(self._answer, n)))

    @with_shared_parameters
    def scores(self, new_rows: Any, label: Any = ..., *, limit: int = 20) -> list[float]:
        """Test the first sets of a table on other samples, which are read only once.

        Parameters
        ----------
        limit
            How many sets to test.

        Returns
        -------
        list of float
            For each, what `Classifier.score` gives.
        """
        sets = list(islice(ranked(self._answer.family), whole_number("limit", limit)))
        if not (sets and self._answer.observed):
            return []
        samples, members = self._answer.observed.as_samples("scores"), set[int]().union(*sets)
        rows = read_labelled(samples, new_rows, label, members, must_overlap=True)
        return [self._classifier(positions).score(rows) for positions in sets]

    def containing(self, *components: str | Iterable[str]) -> Classifiers:
        """Return the sets that hold all of some components.

        Parameters
        ----------
        components
            Names, or lists of names.
        """
        return self._narrowed(components, keep=True)

    def avoiding(self, *components: str | Iterable[str]) -> Classifiers:
        """Return the sets that hold none of some components.

        Parameters
        ----------
        components
            Names, or lists of names.
        """
        return self._narrowed(components, keep=False)

    def factored(self, *, limit: int = 50) -> Factored:
        """Return the sets as a few printable lines of 'one of ... and one of ...'.

        Parameters
        ----------
        limit
            The most lines to give. The result says how many sets remain.
        """
        return factored(self._answer, whole_number("limit", limit))

    @with_shared_parameters
    def as_dataframe(
        self,
        *,
        limit: int | None = None,
        polynomial: bool = True,
        rule: bool = True,
        timeout: float | None = None,
        progress: bool | None = None,
    ) -> pd.DataFrame:
        """Return a row for each set, smallest first: size, components, polynomial and rule.

        Parameters
        ----------
        timeout
            In seconds. Past it you get the rows so far, and a warning.

        Returns
        -------
        pandas.DataFrame
            `attrs["complete"]` tells whether it holds every minimal classifier.
        """
        return as_frame(SetRows(self._answer, Wanted(limit, polynomial, rule, timeout, progress)))

    @with_shared_parameters
    def to_csv(
        self,
        *,
        limit: int | None = None,
        polynomial: bool = True,
        rule: bool = True,
        timeout: float | None = None,
        progress: bool | None = None,
    ) -> str:
        """Return `as_dataframe` as CSV text in which no name can act as a spreadsheet formula.

        If a limit stopped the search or the table, a last row says so.

        Parameters
        ----------
        timeout
            In seconds. Past it you get the rows so far, and a warning.
        """
        rows = SetRows(self._answer, Wanted(limit, polynomial, rule, timeout, progress))
        return "".join(exports.csv_table(rows))

    @with_shared_parameters
    def to_latex(
        self,
        *,
        limit: int | None = None,
        polynomial: bool = True,
        rule: bool = False,
        timeout: float | None = None,
        progress: bool | None = None,
    ) -> str:
        """Return a LaTeX table of components and their polynomials or rules, with labels for names.

        Parameters
        ----------
        timeout
            In seconds. Past it you get the rows so far, and a warning.
        """
        wanted = Wanted(limit, polynomial, rule, timeout, progress)
        return exports.latex_table(SetRows(self._answer, wanted))

    @with_shared_parameters
    def report(
        self,
        form: str = "table",
        *,
        count: bool = False,
        limit: int | None = None,
        polynomial: bool = True,
        rule: bool = True,
        timeout: float | None = None,
    ) -> Report:
        """Return the result as the command prints it.

        Parameters
        ----------
        form
            `"table"`, `"csv"`, `"json"` or `"latex"`.
        count
            Give the number of sets of each size, in place of the sets.
        timeout
            In seconds. The sets that are not decoded by then have empty cells.
        """
        answer, report = self._answer, self._answer.report()

        def fields() -> dict[str, object]:
            names = ("complete", "complete_up_to", "witness", "mixed_attractors")
            least = {} if self.least_errors is None else {"least_errors": self.least_errors}
            counts = {"count": self.count(), "count_by_size": self.count_by_size(), **least}
            observed = answer.account and answer.account.record(report)
            return {**counts, **{name: getattr(self, name) for name in names}, "observed": observed}

        if count and form == "json":
            report.output = [as_json(fields())]
        elif count:
            sizes = list(self.count_by_size().items())
            report.output = [formatted(form, ["size", "count"], sizes, report.notice)]
        else:
            # A line for each attractor would bury the sets.
            decodes = not (form == "table" and has_each_attractor(answer))
            wanted = Wanted(limit, polynomial and decodes, rule and decodes, timeout)
            rows = SetRows(answer, wanted, keep_all=True)
            report.output = exports.printed(answer, form, rows, report, fields)
        return report

    def plot(self, *, limit: int = 20) -> Figure:
        """Draw the first sets as a matrix, with the components in the order of `ranking()`.

        Parameters
        ----------
        limit
            How many sets to draw. A top marker that none of them holds gets its first set too.
        """
        from colomoto_classifier.results.views.plots.sets import plot_sets

        return plot_sets(self._answer, whole_number("limit", limit))

    def plot_models(self, *, limit: int = 12) -> Figure:
        """Draw how many models of an ensemble, or mutants of a list, the best sets hold in.

        Parameters
        ----------
        limit
            How many sets to draw, in the order of `fewest_errors`.

        Returns
        -------
        matplotlib.figure.Figure
        """
        from colomoto_classifier.results.views.plots.members import plot_members

        return plot_members(self._answer, whole_number("limit", limit))

    def plot_influence(self) -> Figure:
        """Draw the model's influence graph, with the components shaded by `ranking()`."""
        from colomoto_classifier.results.views.plots.influence import plot_influence

        return plot_influence(self._answer)

    def __iter__(self) -> Iterator[Classifier]:
        return map(self._classifier, ranked(self._answer.family))

    @overload
    def __getitem__(self, index: int) -> Classifier: ...
    @overload
    def __getitem__(self, index: slice) -> list[Classifier]: ...
    def __getitem__(self, index: int | slice) -> Classifier | list[Classifier]:
        if not isinstance(index, slice) and not -self.count() <= index < self.count():
            raise IndexError(f"there are {self.count():,} classifiers, so none has index {index}")
        wanted = range(self.count())[index]
        if isinstance(wanted, int):
            return self[wanted : wanted + 1][0]
        return list(map(self._classifier, at_indices(self._answer.family, wanted)))

    def __reversed__(self) -> Iterator[Classifier]:
        return map(self._classifier, ranked(self._answer.family, last_first=True))

    def __contains__(self, panel: str | Iterable[str]) -> bool:
        positions = self._answer.components.positions(panel)
        holding = self.containing(self._answer.components.names[p] for p in positions)
        is_found = len(positions) in holding.count_by_size()
        if not is_found and len(positions) > (self.complete_up_to or -1):
            self._answer.warn_if_partial("This set may be among them; check() tells.")
        return is_found

    def __len__(self) -> int:
        return self.count()

    def __bool__(self) -> bool:
        return self.count() > 0

    def __repr__(self) -> str:
        return summary.as_text(self._answer)

    def _repr_html_(self) -> str:
        return summary.as_html(self._answer)

    def _classifier(self, positions: tuple[int, ...]) -> Classifier:
        assert self._answer.decoder
        return Classifier(self._answer.decoder, positions)

    def _uses(self) -> dict[str, int]:
        names, uses = self._answer.components.names, self._answer.family.count_by_component
        return {names[position]: uses.get(position, 0) for position in self._answer.measurable}

    def _narrowed(self, names: Iterable[str | Iterable[str]], keep: bool) -> Classifiers:
        answer = self._answer
        positions = [p for some in names for p in answer.components.positions(some)]
        limits = answer.decoder.limits if answer.decoder else Limits()
        contain, avoid = (positions, []) if keep else ([], positions)
        (family,) = run(limits, narrow, answer.family, contain, avoid)
        shown = ", ".join(answer.components.display_names[position] for position in positions)
        question = f"{answer.question}, {'containing' if keep else 'avoiding'} {shown or 'nothing'}"
        answer = replace(answer, family=family, question=question)
        contained, avoided = (*answer.contained, *contain), (*answer.avoided, *avoid)
        return Classifiers(replace(answer, contained=contained, avoided=avoided))
