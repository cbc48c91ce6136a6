"""Under a budget of errors, the predictions that no majority supports."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from colomoto_classifier.decoding.nearest import nearest_phenotypes
from colomoto_classifier.errors import warn
from colomoto_classifier.logic.cubes import LevelSet
from colomoto_classifier.messages import listing
from colomoto_classifier.results.decoder import Decoder
from colomoto_classifier.states.phenotypes import Code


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
