"""How an answer that was found on one table does on new rows."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from colomoto_classifier.errors import warn
from colomoto_classifier.messages import listing
from colomoto_classifier.readers.given.columns import position_of, trimmed
from colomoto_classifier.readers.given.new_rows import read_new_rows
from colomoto_classifier.results.decoder import Decoder
from colomoto_classifier.states.samples import Samples

if TYPE_CHECKING:
    import pandas as pd


def on_given_rows(samples: Samples, chosen: str) -> str:
    """Put the errors of some sets, rules or a plan in proportion."""
    guessing = samples.text(samples.errors_of_guessing())
    return (
        f"Guessing the commonest phenotype gets {guessing} wrong. "
        f"These errors are those of the given rows, which also chose the {chosen}, so expect more "
        "on new samples: test with score(new_rows) (--score)."
    )


class Predictor(NamedTuple):
    """A classifier or a plan, with the positions that it reads."""

    decoder: Decoder
    positions: Sequence[int]
    predict: Callable[[Any], Any]

    def score(self, new_rows: object, label: object) -> float:
        pairs = self._outcomes(self.decoder.observed.as_samples("score"), new_rows, label)
        return sum(true == predicted for true, predicted in pairs) / len(pairs)

    def confusion(self, new_rows: object, label: object) -> "pd.DataFrame":
        samples = self.decoder.observed.as_samples("confusion")
        return confusion_of(samples, self._outcomes(samples, new_rows, label))

    def _outcomes(self, samples: Samples, new_rows: object, label: object) -> list[tuple[Any, Any]]:
        rows, components = read_new_rows(samples.table, new_rows, label), samples.components
        outcomes = list(zip(rows.labels, self.predict(rows.frame), strict=True))
        present = {position_of(components, trimmed(components, name)) for name in rows.frame}
        if absent := [components.display_names[p] for p in self.positions if p not in present]:
            warn(f"the new rows have no column for {listing(absent)}: those that need it are wrong")
        return outcomes


def confusion_of(samples: Samples, outcomes: Sequence[tuple[Any, Any]]) -> "pd.DataFrame":
    """Count pairs of a label and a prediction. The table's phenotypes come first on both axes."""
    import pandas as pd

    counts, names = Counter(outcomes), list(samples.phenotypes.names.values())
    labels = list(dict.fromkeys([*names, *(true for true, _ in counts)]))
    answers = [*names, *sorted({answer for _, answer in counts}.difference(names), key=str)]
    return pd.DataFrame(
        [[counts[true, answer] for answer in answers] for true in labels],
        pd.Index(labels, name=samples.label),
        pd.Index(answers, name="predicted"),
    )
