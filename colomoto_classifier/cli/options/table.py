"""A table of samples, its budget of errors, and other samples to test an answer on."""

from argparse import ArgumentParser

BUDGET = ("max_errors", "weights")


def add_table(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", help="a CSV, TSV, spreadsheet or .h5ad file with a row for each sample"
    )
    add_samples(parser, required=True)


def add_samples(parser: ArgumentParser, *, required: bool) -> None:
    labels = parser.add_mutually_exclusive_group(required=required)
    labels.add_argument("--label", help="the table's column that holds the phenotype")
    labels.add_argument(
        "--row-names", action="store_true", help="the table's row names are the phenotypes"
    )
    parser.add_argument(
        "--max-errors",
        type=float,
        default=0,
        metavar="E",
        help="how many rows may be wrong; below 1, what share of them",
    )
    parser.add_argument(
        "--weights",
        metavar="COLUMN",
        help="a column of weights, or 'balanced' to give each phenotype the same total",
    )
    parser.add_argument(
        "--score", metavar="FILE", help="also tell what share of these other samples is right"
    )
