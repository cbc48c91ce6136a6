"""A table of samples and its budget of errors."""

from argparse import ArgumentParser


def add_table(parser: ArgumentParser) -> None:
    parser.add_argument("file", help="a CSV, TSV or xlsx file with a row for each sample")
    parser.add_argument("--label", required=True, help="the column that holds the phenotype")
    parser.add_argument(
        "--max-errors",
        type=float,
        default=0,
        metavar="E",
        help="how many rows may be wrong; below 1, what share of them",
    )
