"""How an answer that was found on one table does on new rows."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.errors import ClassifierError, warn
from colomoto_classifier.messages import excerpt, listing

if TYPE_CHECKING:
    import pandas as pd

    from colomoto_classifier.readers.given.tables import NewRows


class Scorer(NamedTuple):
    """A classifier or a plan, with the positions that it reads."""

    decoder: Decoder
    positions: Sequence[int]
    predict: Callable[[Any], Any]

    def score(self, new_rows: object, label: object) -> float:
        samples = self.decoder.observed.as_samples("score")
        pairs = self._outcomes(samples, new_rows, label, must_overlap=True)
        return sum(rows for (true, answer), rows in pairs.items() if true == answer) / pairs.total()

    def confusion(self, new_rows: object, label: object) -> "pd.DataFrame":
        samples = self.decoder.observed.as_samples("confusion")
        return confusion_of(samples, self._outcomes(samples, new_rows, label))

    def _outcomes(
        self, samples: Samples, new_rows: object, label: object, *, must_overlap: bool = False
    ) -> Counter[tuple[Any, Any]]:
        rows = read_labelled(samples, new_rows, label, self.positions, must_overlap=must_overlap)
        return Counter(zip(rows.labels, self.predict(rows.readings).tolist(), strict=True))


def read_labelled(
    samples: Samples,
    new_rows: object,
    label: object,
    positions: Collection[int],
    *,
    must_overlap: bool,
) -> "NewRows":
    """Rows that have been read for several sets pass as they are."""
    from colomoto_classifier.readers.given.tables import NewRows, read_new_rows

    if isinstance(new_rows, NewRows):
        return new_rows
    rows = read_new_rows(samples.table, new_rows, label, positions)
    known, given = set(samples.table.labels), dict.fromkeys(rows.labels)
    if new := [excerpt(phenotype) for phenotype in given if phenotype not in known]:
        lack = (
            "the new rows have phenotypes that the table lacks, and that are never predicted: "
            f"{listing(new)}; the table has {listing(sorted(map(excerpt, known)))}"
        )
        if must_overlap and len(new) == len(given):
            raise ClassifierError(f"{lack}: name them alike")
        warn(lack)
    return rows


def confusion_of(samples: Samples, outcomes: Iterable[tuple[Any, Any]]) -> "pd.DataFrame":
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
