"""A step-by-step experiment."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from colomoto_classifier.arguments import Frame, GivenStates, PartialState, Path
from colomoto_classifier.caveats.report import Report
from colomoto_classifier.errors import ClassifierError
from colomoto_classifier.layout import as_json
from colomoto_classifier.logic.cubes import LevelSet, every_level
from colomoto_classifier.messages import excerpt
from colomoto_classifier.parameters import with_shared_parameters
from colomoto_classifier.plans import outline
from colomoto_classifier.plans.strategy import Strategy, as_number
from colomoto_classifier.plans.tree import Leaf, Step, Tree
from colomoto_classifier.readers.given.states import as_frame, is_one_state, opened, read_readings
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.classifier import Classifier, NoPrediction
from colomoto_classifier.results.classifiers import Classifiers
from colomoto_classifier.results.scoring import Scorer
from colomoto_classifier.storage import Stored, record

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

_LINES_AT_A_GLANCE = 80


@record("plan")
class Plan(Stored):
    """A decision tree: each reading says what to measure next, until the phenotype is decided.

    `plan` returns one. Print or `plot` it, follow it at the bench with `next`, or apply it to
    measured samples with `predict`.
    """

    __stored__ = ("_strategy",)

    def __init__(self, strategy: Strategy) -> None:
        self._strategy = strategy

    @property
    def cost(self) -> float:
        """The cost of the dearest path; without `costs`, the most measurements needed."""
        return as_number(self._strategy.cost)

    @property
    def optimal(self) -> bool:
        """Whether it is proved that no plan is cheaper, nor as cheap with fewer errors.

        It is false only if a limit was reached.
        """
        return self._strategy.is_optimal

    @property
    def errors(self) -> float:
        """How many rows of its table it gets wrong, or their weight; 0 without `max_errors`."""
        errors, observed = self._strategy.errors, self._strategy.decoder.observed
        return errors and observed.as_samples("errors").amount(errors)

    @property
    def lower_bound(self) -> float:
        """No plan costs less than this."""
        return as_number(self._strategy.lower_bound)

    @property
    def components(self) -> tuple[str, ...]:
        """All that some path measures, in the model's order."""
        return tuple(self._strategy.components.names[p] for p in self._strategy.measured)

    def next(self, readings: PartialState | Frame | None = None) -> str | NoPrediction | None:
        """Say what to measure next.

        Parameters
        ----------
        readings
            What has been measured on one sample so far, such as `{"ATP": 1}`.

        Returns
        -------
        str, None or NoPrediction
            The name of a component; None if the readings decide the phenotype; or
            `NoPrediction.UNOBSERVED` if no observed state shows them.
        """
        strategy, state = self._strategy, {} if readings is None else readings
        if not is_one_state(state):
            raise ClassifierError(
                f"next takes the readings of one sample, such as {{'ATP': 1}}, not {excerpt(state)}"
            )
        (read,) = read_readings(strategy.components, strategy.positions, state)
        read = {p: k for p, k in read.items() if k != every_level(strategy.components[p])}
        if strategy.decoder.has_budget():
            if isinstance(end := self._end_of_path(read), Step):
                return strategy.components.names[end.position]
            return None if end else NoPrediction.UNOBSERVED
        position, is_settled = self._walk(read)
        if not is_settled and (answer := self.predict(state)) is not NoPrediction.UNDECIDED:
            return answer if answer is NoPrediction.UNOBSERVED else None
        return None if position is None else strategy.components.names[position]

    def predict(self, states: GivenStates | Path) -> Any:
        """Tell the phenotype from readings. Those on a sample's path are enough.

        Parameters
        ----------
        states
            The readings of one sample as a dict, or of many as a list, frame or file.

        Returns
        -------
        phenotype or pandas.Series
            One answer for each sample. It is a `NoPrediction` where the readings fit no observed
            state, or are too few. With `max_errors`, only the readings on the path count.
        """
        decoder, positions = self._strategy.decoder, self._strategy.positions
        if not decoder.has_budget():
            return Classifier(decoder, positions).predict(states)
        samples = opened(decoder.components, states)
        readings = read_readings(decoder.components, positions, samples, from_table=True)
        # Equal readings are one and the same dict.
        distinct = {id(row): row for row in readings}
        answer_of = {
            key: decoder.observed.phenotypes.name(end.code)
            if isinstance(end := self._end_of_path(row), Leaf)
            else (NoPrediction.UNDECIDED if end else NoPrediction.UNOBSERVED)
            for key, row in distinct.items()
        }
        answers = [answer_of[id(row)] for row in readings]
        if is_one_state(samples):
            return answers[0]
        import pandas as pd

        index = getattr(as_frame(samples), "index", None)
        return pd.Series(answers, index, object, "phenotype")

    @with_shared_parameters
    def score(self, new_rows: Any, label: Any = ...) -> float:
        """Test a plan that was found on a table on other samples.

        Returns
        -------
        float
            The share of them that get their own label. A row without a prediction is wrong.
            Every row counts alike, whatever the `weights` were.
        """
        return self._predictor().score(new_rows, label)

    def confusion(self, new_rows: Any, label: Any = ...) -> pd.DataFrame:
        """Count what a plan that was found on a table takes each phenotype for.

        Parameters
        ----------
        new_rows, label
            Labelled samples, as in `score`.

        Returns
        -------
        pandas.DataFrame
            The number of rows by true phenotype (down) and predicted one (across).
        """
        return self._predictor().confusion(new_rows, label)

    def attractor(self, name: str) -> dict[str, int | str | tuple[int, ...]]:
        """Look up an attractor that a plan without phenotypes ends in.

        Parameters
        ----------
        name
            The name on a leaf of the plan, as `predict` returns it.

        Returns
        -------
        dict
            The value of each component, as in a row of `Model.attractors()`.
        """
        strategy = self._strategy
        asked = Answer(strategy.question, strategy.components, (), decoder=strategy.decoder)
        return Classifiers(asked).attractor(name)

    def plot(self) -> Figure:
        """Draw the tree, from the first measurement on the left to the phenotypes on the right.

        Returns
        -------
        matplotlib.figure.Figure
        """
        from colomoto_classifier.plans.drawing import plot_tree

        return plot_tree(self._strategy)

    def report(self, form: str = "table", **extra: object) -> Report:
        """Return the plan as the command prints it.

        Parameters
        ----------
        form
            `"table"` or `"json"`.
        extra
            Further fields for JSON.
        """
        strategy, report = self._strategy, self._strategy.report()
        if form != "json":
            return replace(report, output=(f"{line}\n" for line in outline.tree_lines(strategy)))
        fields = {
            name: getattr(self, name) for name in ("cost", "optimal", "lower_bound", "components")
        }
        fields["steps"] = outline.numbered_steps(strategy)
        fields |= {"errors": self.errors} if strategy.decoder.observed.are_measured else {}
        fields["observed"] = strategy.account.record(report)
        return replace(report, output=[as_json(fields | extra)])

    def __str__(self) -> str:
        return outline.as_text(self._strategy)

    def __repr__(self) -> str:
        return outline.as_text(self._strategy, _LINES_AT_A_GLANCE)

    def _repr_html_(self) -> str:
        return outline.as_html(self._strategy, _LINES_AT_A_GLANCE)

    def _predictor(self) -> Scorer:
        return Scorer(self._strategy.decoder, self._strategy.positions, self.predict)

    def _end_of_path(self, read: Mapping[int, LevelSet]) -> Leaf | Step | None:
        """Return the leaf, or the step whose reading is open; None at a level without a branch."""
        tree = self._strategy.route
        assert isinstance(tree, Tree)
        node = tree.nodes[tree.root]
        while isinstance(node, Step):
            levels = read.get(node.position)
            if levels is None or levels.bit_count() > 1:
                break
            if (following := dict(node.branches).get(levels.bit_length() - 1)) is None:
                return None
            node = tree.nodes[following]
        return node

    def _walk(self, read: Mapping[int, LevelSet]) -> tuple[int | None, bool]:
        """Return the first position on the path that is still open, if there is one.

        Also tell whether every reading lies on that path; if not, the oracle may know more.
        """
        route = self._strategy.route
        if not isinstance(route, Tree):
            return next((p for p in route if read.get(p, 0).bit_count() != 1), None), False
        node, used = route.nodes[route.root], 0
        while isinstance(node, Step):
            levels = read.get(node.position, 0)
            following = {to for level, to in node.branches if levels >> level & 1}
            if len(following) != 1:
                return node.position, used == len(read)
            node, used = route.nodes[following.pop()], used + 1
        return None, used == len(read)
