"""One set of components that tells the phenotypes apart."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from enum import Enum
from functools import cache, cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any, TypeVar

from colomoto_classifier.arguments import Names
from colomoto_classifier.attractors.phenotypes import Phenotype, unused
from colomoto_classifier.attractors.samples import errors_text
from colomoto_classifier.caveats.account import confused_names
from colomoto_classifier.caveats.inquiries import find_ignored
from colomoto_classifier.caveats.wording import pairs_text
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.decoding.tasks import list_confused, list_patterns, nearest_phenotypes
from colomoto_classifier.errors import ClassifierError, warn, whole_number
from colomoto_classifier.logic.components import Component
from colomoto_classifier.logic.cubes import LevelSet
from colomoto_classifier.messages import listing, option
from colomoto_classifier.parameters import with_shared_parameters
from colomoto_classifier.perturbations.forcing import Forcing
from colomoto_classifier.readers.given.states import as_frame, is_one_state, opened, read_readings
from colomoto_classifier.results.ensembles import wrong_members
from colomoto_classifier.results.polynomial import Polynomial
from colomoto_classifier.results.scoring import Scorer
from colomoto_classifier.results.table_errors import confusion_frame, warn_of_ties, wrong_rows_frame
from colomoto_classifier.results.views.expressions import (
    polynomials_of,
    rules_of,
    too_many_patterns,
)
from colomoto_classifier.results.views.summary import classifier_as_html
from colomoto_classifier.storage import Stored, record

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

Value = TypeVar("Value")


class NoPrediction(Enum):
    """What `Classifier.predict` returns instead of a guess. Both members are falsy."""

    UNOBSERVED = "unobserved"
    """No observed state shows these readings."""
    UNDECIDED = "undecided"
    """Several phenotypes fit the readings equally well, as when too many are missing."""

    def __bool__(self) -> bool:
        return False

    def __str__(self) -> str:
        return self.value


@record("classifier")
class Classifier(Stored):
    """A set of components whose readings decide the phenotype. Decoded on first use."""

    __stored__: tuple[str, ...] = ("_decoder", "_positions", "cost")

    def __init__(self, decoder: Decoder, positions: tuple[int, ...], cost: float | None = None):
        self._decoder, self._positions = decoder, positions
        self.cost = cost
        """The total cost, if this came from `cheapest`."""

    @property
    def components(self) -> tuple[str, ...]:
        """The names, in the model's order."""
        return tuple(map(self._decoder.components.names.__getitem__, self._positions))

    @property
    def labels(self) -> tuple[str, ...]:
        """The components as people call them: the file's labels, or else the names."""
        return tuple(map(self._decoder.components.display_names.__getitem__, self._positions))

    @cached_property
    def polynomials(self) -> dict[Phenotype, Polynomial]:
        """For each phenotype, the polynomial that is 1 on it and 0 on the others."""
        return polynomials_of(self._decoder, self._read)

    @cached_property
    def rules(self) -> dict[Phenotype, str]:
        """For each phenotype, an expression that holds on it and not on the others."""
        return rules_of(self._decoder, self._read)

    @property
    def polynomial(self) -> Polynomial:
        """With two phenotypes, the polynomial of the first in `polynomials`."""
        return _first_of_two(self.polynomials, "polynomials")

    @property
    def rule(self) -> str:
        """With two phenotypes, the rule of the first in `rules`."""
        return _first_of_two(self.rules, "rules")

    def table(self) -> pd.DataFrame:
        """Return the patterns that occur, with their phenotype in the last column.

        With `allow_confused`, a pattern has a row for each phenotype that shows it.
        """
        import pandas as pd

        patterns = self._decoder.ask(list_patterns, self._read)
        if patterns is None:
            raise too_many_patterns(self._read, "table")
        read = [self._decoder.components[position] for position in self._read]
        phenotypes, names = self._decoder.observed.phenotypes, [one.name for one in read]
        rows = [
            [*map(Component.value_of, read, levels), phenotypes.name(code)]
            for levels, codes in patterns
            for code in phenotypes.each_in(codes)
        ]
        return pd.DataFrame(rows, columns=[*names, unused("phenotype", names)])

    @cached_property
    def errors(self) -> float:
        """How many rows, models or mutants it gets wrong, or their weight; 0 without a budget."""
        return self._decoder.errors([self._positions])[0]

    @property
    def errors_text(self) -> str:
        """`errors` as summaries show them: with weights, as a share."""
        return errors_text(self.errors, self._decoder.observed)

    def wrong_rows(self) -> pd.DataFrame:
        """Return those rows, with their label, what is predicted instead, and their readings."""
        return wrong_rows_frame(self._decoder, self._positions, NoPrediction.UNDECIDED)

    def confusion(self, new_rows: Any = None, label: Any = ...) -> pd.DataFrame:
        """Count what each phenotype is taken for, in the rows of its table or in new ones.

        Parameters
        ----------
        new_rows, label
            Other labelled samples, as for `score`. By default, the rows that chose the set.

        Returns
        -------
        pandas.DataFrame
            The number of rows by true phenotype (down) and predicted one (across).
        """
        if new_rows is None:
            return confusion_frame(self._decoder, self._positions, NoPrediction.UNDECIDED)
        return Scorer(self._decoder, self._positions, self.predict).confusion(new_rows, label)

    @with_shared_parameters
    def score(self, new_rows: Any, label: Any = ...) -> float:
        """Test a set that was found on a table on other samples.

        Returns
        -------
        float
            The share of them that get their own label. A row without a prediction is wrong.
            Every row counts alike, whatever the `weights` were.
        """
        return Scorer(self._decoder, self._positions, self.predict).score(new_rows, label)

    def wrong_models(self) -> list[str]:
        """Name the fewest models to leave out so that one rule holds in all the others.

        For a list of mutants of one model, it names mutants. The `rules` are those of the models
        that are kept. Where several choices leave out equally few, this is one of them.

        Returns
        -------
        list of str
            As many as `errors`.
        """
        return wrong_members(self._decoder, self._positions)

    def predict(self, states: object, *, max_wrong: int = 0) -> Any:
        """Return the phenotype of one state, or a Series of them for several states.

        Parameters
        ----------
        states
            A dict of readings, or a list, frame or file of them. A reading may be missing.
        max_wrong
            Up to this many readings may be wrong. The answer is then the phenotype of the nearest
            observed patterns, if they agree.

        Returns
        -------
        phenotype, NoPrediction or pandas.Series
            A `NoPrediction` stands where the observed states do not settle the phenotype.
        """
        max_wrong = whole_number("max_wrong", max_wrong)
        states = opened(self._decoder.components, states)
        observed = self._decoder.observed
        read = tuple(sorted({*self._positions, *observed.known}))
        readings = read_readings(
            observed.components,
            read,
            states,
            from_table=observed.are_measured,
            optional=set(read).difference(self._read),
        )
        name_of = cache(observed.phenotypes.name)
        unsettled = {0: NoPrediction.UNOBSERVED, 2: NoPrediction.UNDECIDED}
        nearest = self._decoder.ask(nearest_phenotypes, read, readings, max_wrong, observed.known)
        warn_of_ties(self._decoder, read, readings, max_wrong, nearest)
        answers = [
            name_of(codes[0]) if len(codes) == 1 else unsettled[len(codes)] for codes in nearest
        ]
        self._warn_of_ignored(readings, answers)
        if is_one_state(states):
            return answers[0]
        import pandas as pd

        frame = as_frame(states)
        return pd.Series(answers, None if frame is None else frame.index, object, "phenotype")

    def without(self, *missing: Names) -> Classifier:
        """Return the classifier of the other members: the fallback when readings are missing.

        Parameters
        ----------
        missing
            Names, or lists of names. It is an error if the other members are not enough; with
            `tolerate`, any that many can be spared.
        """
        components = self._decoder.components
        gone = {position for names in missing for position in components.positions(names)}
        if strangers := [components.display_names[p] for p in sorted(gone - {*self._positions})]:
            raise ClassifierError(f"the set has no member {listing(strangers)}")
        rest = tuple(position for position in self._positions if position not in gone)
        if self._decoder.has_budget():
            is_enough = self._decoder.errors([rest])[0] <= self._decoder.observed.max_errors
        else:
            is_enough = not self._decoder.ask(list_confused, rest, 0, 1)
        if not is_enough:
            raise ClassifierError("the other members are not enough; check() tells what to add")
        return Classifier(self._decoder, rest)

    def forcing(self) -> pd.DataFrame:
        """Return `table()`, and whether clamping each pattern `forces` its phenotype.

        It does if every state of every minimal trap space of the clamped model has it. If not,
        `escape` is such a trap space, and `escapes_to` another phenotype that it shows.
        """
        return Forcing(self._decoder, self._read).added_to(self.table())

    def to_strategies(self, phenotype: Phenotype | None = None) -> Any:
        """Return the patterns that force a phenotype, as algorecell_types' strategies.

        Parameters
        ----------
        phenotype
            The one to force. For a phenotype that holds or not, the default is `True`.
        """
        return Forcing(self._decoder, self._read).strategies(phenotype)

    def plot(self) -> Figure:
        """Draw `table()` as a heat map."""
        from colomoto_classifier.results.views.plots.heat_map import plot_decoding

        components = self._decoder.components
        labels = tuple(components.display_names[position] for position in self._read)
        return plot_decoding(self.table(), [components[p] for p in self._read], labels)

    def ginsim_style(self, graph: Any) -> Any:
        """Return a style for `ginsim.show(graph, style=...)` that fills the members in green.

        Parameters
        ----------
        graph
            The GINsim graph of the model.
        """
        from colomoto_classifier.results.views.ginsim_style import style_marking

        request = self._decoder.observed.request
        if not (request and request.assays):
            return style_marking(graph, self._decoder.components, self._positions)
        stained = tuple(chain.from_iterable(map(request.behind, self._positions)))
        return style_marking(graph, request.network.components, stained)

    def __iter__(self) -> Iterator[str]:
        """Its names, so that it goes wherever a panel is asked for."""
        return iter(self.components)

    def __len__(self) -> int:
        return len(self._positions)

    def __bool__(self) -> bool:
        return True

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Classifier) and self.components == other.components

    def __hash__(self) -> int:
        return hash(self.components)

    def __repr__(self) -> str:
        cost = "" if self.cost is None else f", cost {self.cost:g}"
        errors = f", errors {self.errors_text}" if self._decoder.has_budget() else ""
        pairs = confused_names(self._decoder.observed)
        confused = f", confusing {pairs_text(pairs)}" if pairs else ""
        return f"<Classifier {{{', '.join(self.labels)}}}{cost}{errors}{confused}>"

    def _repr_html_(self) -> str:
        return classifier_as_html(repr(self), self._decoder, self._read)

    @cached_property
    def _read(self) -> tuple[int, ...]:
        return self._decoder.read_by([self._positions])[0]

    def _warn_of_ignored(
        self, readings: Sequence[Mapping[int, LevelSet]], answers: Sequence[object]
    ) -> None:
        request = self._decoder.observed.request
        if not (request and request.ignores_states):
            return
        pairs = zip(answers, self._decoder.ask(find_ignored, readings), strict=True)
        doubted = [one for one, fits in pairs if fits and not isinstance(one, NoPrediction)]
        if doubted:
            names = listing([f"[{name}]" for name in dict.fromkeys(doubted)])
            which = f"{len(doubted):,} of {len(answers):,} samples" if answers[1:] else "the sample"
            warn(
                f"states that {option('others', 'ignore')} left out show the same readings as "
                f"{which}, so the prediction ({names}) holds only if a cell is known to have one "
                "of the phenotypes"
            )


def _first_of_two(by_phenotype: Mapping[Phenotype, Value], plural: str) -> Value:
    if len(by_phenotype) > 2:
        raise ClassifierError(f"there are {len(by_phenotype)} phenotypes: use .{plural}")
    return next(iter(by_phenotype.values()))
