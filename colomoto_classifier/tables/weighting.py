"""From a table and the options `max_errors` and `weights` to `Samples`."""

import math
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import compress

from colomoto_classifier.attractors.samples import Samples
from colomoto_classifier.logic.table import Table
from colomoto_classifier.questions.budget import read_budget


def weighted_samples(table: Table, max_errors: object, *, balanced: bool) -> Samples:
    """Balanced weights give each phenotype the same total, and sum to the number of rows."""
    if not all(table.weights):
        table = _without_weightless_rows(table)
    weights, rows = table.weights, len(table.labels)
    column = table.origin and table.origin.weight_column
    weighting = f"the weights in {column}" if column else "the given weights"
    if balanced:
        sizes = Counter(table.labels)
        of_label = {label: Fraction(rows, len(sizes) * size) for label, size in sizes.items()}
        weights, weighting = tuple(map(of_label.__getitem__, table.labels)), "balanced weights"
    if not weights:
        return Samples(table, table.label_name, int(read_budget(max_errors, rows, "rows")))
    scale = math.lcm(*{weight.denominator for weight in weights})
    whole = tuple(weight.numerator * (scale // weight.denominator) for weight in weights)
    budget = read_budget(max_errors, Fraction(sum(whole), scale), "rows", whole=False)
    return Samples(
        replace(table, weights=()),
        table.label_name,
        int(budget * scale),
        weights=whole,
        scale=scale,
        weighting=weighting,
    )


def _without_weightless_rows(table: Table) -> Table:
    kept = [bool(weight) for weight in table.weights]
    return replace(
        table,
        levels=table.levels[kept],
        labels=tuple(compress(table.labels, kept)),
        row_names=tuple(compress(table.row_names, kept)),
        index=tuple(compress(table.index, kept)),
        weights=tuple(compress(table.weights, kept)),
    )
