"""`read-table`: show how a table of samples is read."""

import sys
from argparse import ArgumentParser, Namespace

from colomoto_classifier.caveats.reading import whole_record, whole_text
from colomoto_classifier.cli.command import Command, Status
from colomoto_classifier.cli.options.values import NAMES
from colomoto_classifier.layout import as_json


def _add_options(parser: ArgumentParser) -> None:
    parser.add_argument("file", help="a CSV, TSV, workbook or .h5ad file with a row per sample")
    parser.add_argument("--label", help="the column of phenotypes; by default the row names")
    parser.add_argument("--weights", metavar="COLUMN", help="the column of weights")
    parser.add_argument("--include", help="read only these markers", **NAMES)
    parser.add_argument("--exclude", help="leave these columns out", default=[], **NAMES)


def _run(options: Namespace) -> Status:
    from colomoto_classifier.readers.tables.source import read_table

    weights = None if options.weights == "balanced" else options.weights
    table = read_table(
        options.file, options.label, ignore=options.exclude, only=options.include, weights=weights
    )
    sys.stdout.write(
        as_json(whole_record(table)) if options.format == "json" else whole_text(table)
    )
    return Status.DONE


COMMAND = Command("read-table", "show how a table of samples is read", (), _add_options, _run)
