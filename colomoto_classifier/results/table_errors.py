"""The rows that classifiers get wrong, and those that contradict each other."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from colomoto_classifier.attractors.phenotypes import Code, Phenotype, unused
from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.decoding.decoder import Decoder
from colomoto_classifier.decoding.tasks import nearest_phenotypes
from colomoto_classifier.errors import ClassifierError, warn, whole_number
from colomoto_classifier.limits import MOST_SETS_TO_RANK
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.logic.cubes import LevelSet
from colomoto_classifier.logic.table import UNKNOWN
from colomoto_classifier.messages import listing, option
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.ensembles import members_in
from colomoto_classifier.results.scoring import confusion_of

if TYPE_CHECKING:
    import pandas as pd


def by_errors(answer: Answer, number: int) -> list[tuple[int, ...]]:
    """Return the sets with the fewest errors. Ties go to the smaller, then to the table's order."""
    number = whole_number("n", number)
    if answer.decoder and not answer.decoder.observed.are_measured:
        members_in(answer.decoder, "fewest_errors", "the rows of a table, ")
    if answer.family.count > MOST_SETS_TO_RANK:
        raise ClassifierError(
            f"{answer.family.count:,} sets are too many to rank (over {MOST_SETS_TO_RANK:,}): "
            f"lower {option('max_size')}, or use containing() or avoiding()"
        )
    sets = list(ranked(answer.family))
    errors = answer.decoder.errors(sets) if answer.decoder else []
    answer.warn_if_partial("A missing set may have fewer errors.")
    return [sets[index] for index in sorted(range(len(sets)), key=errors.__getitem__)[:number]]


def wrong_rows_frame(
    decoder: Decoder, positions: tuple[int, ...], undecided: object
) -> "pd.DataFrame":
    samples = decoder.observed.as_samples("wrong_rows")
    taken_for = _taken_for(decoder, positions)
    predicted = [undecided if name is None else name for name in taken_for.values()]
    return _rows_frame(samples, list(taken_for), positions, "predicted", predicted)


def confusion_frame(
    decoder: Decoder, positions: tuple[int, ...], undecided: object
) -> "pd.DataFrame":
    samples = decoder.observed.as_samples("confusion")
    taken_for, labels = _taken_for(decoder, positions), samples.table.labels
    answers = (taken_for.get(row, label) for row, label in enumerate(labels))
    predicted = [undecided if answer is None else answer for answer in answers]
    return confusion_of(samples, list(zip(labels, predicted, strict=True)))


def contradictions_frame(answer: Answer) -> "pd.DataFrame":
    from colomoto_classifier.decoding.rows import group_contradictions

    if answer.decoder is None:
        raise ClassifierError("the search was stopped before it had the samples: ask again")
    samples = answer.decoder.observed.as_samples("contradictions")
    groups = answer.decoder.ask(group_contradictions, answer.measurable)
    rows = sorted((row for row, group in enumerate(groups) if group), key=groups.__getitem__)
    return _rows_frame(samples, rows, answer.measurable, "group", [groups[row] for row in rows])


def _taken_for(decoder: Decoder, positions: tuple[int, ...]) -> dict[int, Phenotype | None]:
    from colomoto_classifier.decoding.rows import predict_wrong_rows

    name_of, codes = decoder.observed.phenotypes.name, decoder.ask(predict_wrong_rows, positions)
    return {row: None if code is None else name_of(code) for row, code in codes.items()}


def _rows_frame(
    samples: Samples, rows: list[int], positions: Sequence[int], name: str, values: Sequence[object]
) -> "pd.DataFrame":
    """Return the rows' label, one more column, and their readings as the table wrote them."""
    import pandas as pd

    table = samples.table
    name = unused(name, [samples.label, *table.components.names])
    columns: dict[str, object] = {samples.label: [table.labels[row] for row in rows], name: values}
    for position in positions:
        component, levels = table.components[position], table.levels[rows, position].tolist()
        cells = [None if level == UNKNOWN else component.value_of(level) for level in levels]
        columns[component.name] = pd.array(cells) if None in cells else cells
    return pd.DataFrame(columns, [(table.index or table.row_names)[row] for row in rows])


def warn_of_ties(
    decoder: Decoder,
    positions: tuple[int, ...],
    readings: Sequence[Mapping[int, LevelSet]],
    max_wrong: int,
    answers: Sequence[list[Code]],
) -> None:
    """Warn of the predictions that change when ties go to the rarer phenotype instead."""
    if not (decoder.has_budget() and decoder.observed.are_measured):
        return
    samples = decoder.observed.as_samples("predict")
    contrary = Decoder(replace(samples, rare_wins_ties=True), decoder.limits)
    others = contrary.ask(nearest_phenotypes, positions, readings, max_wrong)
    tied = [a[0] for a, other in zip(answers, others, strict=True) if len(a) == 1 and a != other]
    if tied:
        names = listing([f"[{samples.phenotypes.name(code)}]" for code in sorted(set(tied))])
        which = (
            f"{len(tied):,} of {len(answers):,} predictions" if answers[1:] else "the prediction"
        )
        warn(
            f"a tie, not a majority, decides {which} ({names}): another answer would get as few "
            "rows of the table wrong"
        )
