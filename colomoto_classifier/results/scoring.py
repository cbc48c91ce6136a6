"""How an answer that was found on one table does on new rows."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from colomoto_classifier.readers.given.new_rows import read_new_rows
from colomoto_classifier.results.decoder import Decoder
from colomoto_classifier.states.samples import Samples

if TYPE_CHECKING:
    import pandas as pd

Predict: TypeAlias = Callable[[Any], Any]

ON_GIVEN_ROWS = (
    "These errors are those of the given rows, which also chose the {chosen}, so expect more on "
    "new samples: test with score(new_rows) (--score)."
)


def share_right(decoder: Decoder, predict: Predict, new_rows: object, label: object) -> float:
    pairs = _outcomes(decoder.observed.as_samples("score"), predict, new_rows, label)
    return sum(true == predicted for true, predicted in pairs) / len(pairs)


def new_confusion(
    decoder: Decoder, predict: Predict, new_rows: object, label: object
) -> "pd.DataFrame":
    samples = decoder.observed.as_samples("confusion")
    return confusion_of(samples, _outcomes(samples, predict, new_rows, label))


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


def _outcomes(
    samples: Samples, predict: Predict, new_rows: object, label: object
) -> list[tuple[Any, Any]]:
    rows = read_new_rows(samples.table, new_rows, label)
    return list(zip(rows.labels, predict(rows.frame), strict=True))
