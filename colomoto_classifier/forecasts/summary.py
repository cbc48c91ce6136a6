"""A forecast at a glance, as plain text and as HTML."""

import math
from collections.abc import Iterable, Iterator
from html import escape

from colomoto_classifier.attractors.phenotypes import Phenotype
from colomoto_classifier.caveats.html import LEFT, html_view
from colomoto_classifier.forecasts.estimate import Estimate
from colomoto_classifier.forecasts.population import Score
from colomoto_classifier.messages import listing

_FATES_SHOWN, _TIMES_SHOWN, _PANELS_SHOWN = 8, 16, 5

Grid = list[list[str]]
"""A header and rows."""


def percent(share: float) -> str:
    """Never round to all or none of the cells."""
    gap = min(share, 1 - share)
    decimals = max(1, -2 - math.floor(math.log10(2 * gap))) if gap else 0
    return f"{share:.{decimals}%}"


def with_interval(score: Score) -> str:
    return f"{percent(score.accuracy)} ({' to '.join(map(percent, score.interval))})"


def shares(estimate: Estimate) -> dict[Phenotype, float]:
    import numpy as np

    fates, names = estimate.population.fates, estimate.population.names
    return dict(zip(names, (np.bincount(fates) / len(fates)).tolist(), strict=True))


def remarks(estimate: Estimate) -> list[str]:
    """Return what the numbers rest on, and what could mislead in them."""
    population = estimate.population
    lines = [
        *estimate.assumptions,
        f"Panels and rules were chosen on {population.half:,} cells and scored on "
        f"{population.half:,} others (seed {estimate.seed}). Intervals are 95% confidence "
        "intervals: they cover chance, not errors of the model.",
    ]
    if estimate.moments:
        guess = percent(estimate.moments[0].guess.accuracy)
        lines.append(f"Guessing the commonest fate is right for {guess} of the cells.")
    if not population.unsettled:
        lines.append("No cell is unsettled.")
    if population.mixed:
        share = percent(population.mixed / len(population.fates))
        lines.append(f"{share} of the cells are mixed: they oscillate between phenotypes.")
    return [*lines, *_on_the_panels(estimate)]


def warnings(estimate: Estimate) -> list[str]:
    population, found = estimate.population, list(estimate.rate_warnings)
    if population.unsettled:
        found.append(
            f"{percent(population.unsettled / len(population.fates))} of the cells are unsettled: "
            "their fate was still open after thousands of transitions, and that counts as a fate"
        )
    if len(population.names) == 1:
        found.append(
            f"all simulated cells have the fate [{population.names[0]}], so there is nothing to "
            "foretell; try another start"
        )
    return found


def _all_remarks(estimate: Estimate) -> list[str]:
    return [*remarks(estimate), *(f"Warning: {warning}." for warning in warnings(estimate))]


def _on_the_panels(estimate: Estimate) -> Iterator[str]:
    if estimate.max_size is None:
        return
    if size := estimate.searched_up_to:
        yield (
            f"Not every panel of more than {size} components was tried: those were grown from "
            "the best smaller ones, and better ones may exist."
        )
    used = {position for row in estimate.best_rows() for position in row.score.panel}
    for kind, positions in (("readouts", estimate.readouts), ("inputs", estimate.inputs)):
        if names := estimate.labels(tuple(sorted(used.intersection(positions)))):
            yield (
                f"Some of the best panels measure the {kind} ({listing(names)}); "
                f"exclude (--exclude-{kind}) leaves them out."
            )


def _grids(estimate: Estimate, whole: bool = False) -> list[Grid]:
    """Return the fates, the best panels by time and, of given panels, the ranking."""
    parts = (
        [_fates, _best_panels, _ranking] if estimate.max_size is None else [_fates, _best_panels]
    )
    return [part(estimate, whole) for part in (parts if estimate.moments else parts[:1])]


def _fates(estimate: Estimate, whole: bool) -> Grid:
    commonest = sorted(shares(estimate).items(), key=lambda entry: -entry[1])
    rows = [[percent(share), str(name)] for name, share in commonest]
    if not whole and (rest := [share for _, share in commonest[_FATES_SHOWN:]]):
        rows[_FATES_SHOWN:] = [[percent(sum(rest)), f"... {len(rest):,} more in .fates"]]
    return [["cells", "fate"], *rows]


def _best_panels(estimate: Estimate, whole: bool) -> Grid:
    rows, moments = [["time", "readouts alone", "size", "accuracy", "best panel"]], estimate.moments
    stride = 1 if whole else math.ceil(len(moments) / _TIMES_SHOWN)
    shown = moments[::-stride][::-1]
    for moment in shown:
        first, last = [f"{moment.time:g}", percent(moment.readouts.accuracy)], None
        for size in estimate.sizes():
            # A larger size that adds nothing gets no line.
            if (score := estimate.best(moment, size)) != last:
                helps = moment.beats_guessing(score)
                panel = estimate.shown(score.panel) if helps else "none beats guessing"
                rows.append([*first, str(size), with_interval(score), panel])
                first, last = ["", ""], score
    if more := len(moments) - len(shown):
        rows.append(["", "", "", "", f"... {more:,} more times in .as_dataframe()"])
    return rows


def _ranking(estimate: Estimate, whole: bool) -> Grid:
    """Rank the given panels by their mean accuracy, which is high for those that tell early."""
    by_panel = zip(*(moment.scores for moment in estimate.moments), strict=True)
    means = [(_mean(scores), estimate.shown(scores[0].panel)) for scores in by_panel]
    means.sort(key=lambda entry: -entry[0])
    rows = [[f"{rank:,}", percent(mean), panel] for rank, (mean, panel) in enumerate(means, 1)]
    if not whole and (hidden := len(rows) - 2 * _PANELS_SHOWN) > 1:
        gap = ["", "", f"... {hidden:,} more in .as_dataframe()"]
        rows[_PANELS_SHOWN:-_PANELS_SHOWN] = [gap]
    return [["rank", "mean accuracy over the times", "given panel"], *rows]


def _mean(scores: tuple[Score, ...]) -> float:
    return sum(score.accuracy for score in scores) / len(scores)


def as_text(estimate: Estimate) -> str:
    lines = filter(None, [estimate.partial_notice(), estimate.headline(), *_all_remarks(estimate)])
    return "\n".join([*lines, "", tables(estimate)])


def tables(estimate: Estimate, whole: bool = False) -> str:
    return "\n\n".join(map(_aligned, _grids(estimate, whole)))


def _aligned(grid: Grid) -> str:
    widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in grid)


def as_html(estimate: Estimate) -> str:
    parts = []
    for header, *rows in _grids(estimate):
        lines = [_line("th", header), *(_line("td", row) for row in rows)]
        parts.append(f"<table>{''.join(lines)}</table>")
    notice = estimate.partial_notice()
    return html_view(estimate.headline(), _all_remarks(estimate), *parts, notice=notice)


def _line(tag: str, cells: Iterable[str]) -> str:
    return f"<tr>{''.join(f'<{tag} {LEFT}>{escape(cell)}</{tag}>' for cell in cells)}</tr>"
