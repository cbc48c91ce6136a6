"""Classifiers as rows of text, for frames and exports."""

import sys
import time
from collections.abc import Generator, Iterable, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

from colomoto_classifier.attractors.phenotypes import Phenotype
from colomoto_classifier.caveats import wording
from colomoto_classifier.caveats.account import confused_names
from colomoto_classifier.caveats.wording import Fact
from colomoto_classifier.decoding.decodings import Decoding
from colomoto_classifier.errors import ClassifierError, warn, whole_number
from colomoto_classifier.limits import MOST_ATTRACTORS_IN_A_ROW, MOST_ROWS_OF_A_FRAME
from colomoto_classifier.logic.best_first import ranked
from colomoto_classifier.messages import option
from colomoto_classifier.results.answer import Answer
from colomoto_classifier.results.views.decodings import decodings_of
from colomoto_classifier.results.views.expressions import Writer
from colomoto_classifier.worker.limits import LimitReached, Limits

if TYPE_CHECKING:
    import pandas as pd

_NOTHING = Decoding({}, None, None)


@dataclass(frozen=True)
class Wanted:
    """What a user asks of a table."""

    limit: int | None = None
    polynomial: bool = True
    rule: bool = True
    timeout: float | None = None
    progress: bool | None = None


class SetRow(NamedTuple):
    """Texts are by phenotype, and empty where they are not wanted or too long to write."""

    components: tuple[str, ...]
    labels: tuple[str, ...]
    polynomials: dict[Phenotype, str]
    rules: dict[Phenotype, str]
    errors: float | None
    """None unless the question has a budget of errors."""


class SetRows:
    """The first sets of a result, decoded while they are read, which can be done once."""

    def __init__(self, answer: Answer, wanted: Wanted, *, keep_all: bool = False) -> None:
        """With `keep_all`, sets that a limit leaves undecoded still get a row."""
        self.answer, self.wanted, self._keep_all = answer, wanted, keep_all
        limits = answer.decoder.limits if answer.decoder else Limits()
        progress = limits.progress if wanted.progress is None else wanted.progress
        self._limits = Limits(wanted.timeout, limits.memory_limit, progress)
        self.length = _length(answer.family.count, wanted.limit)
        self.written = 0
        """How many rows are whole so far."""
        self.stopped_because: str | None = None
        self.has_too_many_phenotypes = False
        self._blank = self._characters = 0

    def read(self, *, labelled: bool = False, both: bool = False) -> Iterator[SetRow]:
        """Yield the rows, in the style of a `Writer`, and then warn of all that is missing."""
        decoder = self.answer.decoder
        if decoder:
            yield from self.written_by(Writer(decoder, labelled=labelled, both=both))
        self._warn_of_empty_cells()
        self.warn_if_cut()

    def written_by(self, writer: Writer, of_polynomials: Writer | None = None) -> Iterator[SetRow]:
        components, wanted = self.answer.components, self.wanted
        names, labels = components.names.__getitem__, components.display_names.__getitem__
        for positions, errors, decoding in self._decoded():
            row = SetRow(
                tuple(map(names, positions)),
                tuple(map(labels, positions)),
                (of_polynomials or writer).polynomials(decoding.polynomials)
                if wanted.polynomial
                else {},
                writer.rules(decoding) if wanted.rule else {},
                errors,
            )
            self._characters += sum(map(len, row.polynomials.values()))
            yield row

    def _warn_of_empty_cells(self) -> None:
        if self.has_too_many_phenotypes:
            warn(
                f"there are over {MOST_ATTRACTORS_IN_A_ROW} attractors, too many to write a "
                "rule or polynomial for each; those cells are empty. A classifier's table() and "
                "predict() decode its readings"
            )
        if self._blank:
            warn(
                f"{self._blank} sets have a rule or polynomial too long to write; those cells "
                "are empty. In Python, a single classifier's .polynomials can be longer"
            )

    def warn_if_cut(self) -> None:
        if self.notice:
            is_decoded = self.wanted.rule or self.wanted.polynomial
            advice = " Leaving out the polynomial or the rule is quicker." if is_decoded else ""
            warn(f"{self.notice}{advice}")

    @property
    def notice(self) -> Fact | None:
        if not self.stopped_because:
            return None
        return wording.partial_rows(self.stopped_because, self.written, self.length, self._keep_all)

    def _decoded(self) -> Iterator[tuple[tuple[int, ...], float | None, Decoding]]:
        start = time.monotonic()
        sets, errors = list[tuple[int, ...]](), list[float | None]()
        pending, wanted = islice(ranked(self.answer.family), self.length), self.wanted
        is_plain = not (wanted.rule or wanted.polynomial or self.answer.has_budget())
        try:
            while some := list(islice(pending, 1000)):
                if is_plain:
                    self.written += len(some)
                    yield from ((positions, None, _NOTHING) for positions in some)
                else:
                    sets += some
                if self.written < self.length:
                    self._limits.enforce(time.monotonic() - start, 0)
            errors = self._errors(sets)
            with closing(self._decodings(sets)) as decodings:
                for decoding in decodings:
                    self.written += 1
                    yield sets[self.written - 1], errors[self.written - 1], decoding
                    # The text of a few thousand long polynomials can fill the memory.
                    self._limits.enforce(0, self._characters)
        except LimitReached as limit:
            if self.written < self.length:
                self.stopped_because = str(limit)
        # If there was not even time to list the sets, listing the rest would ignore the limit.
        self._keep_all &= len(sets) == self.length
        if self._keep_all:
            errors = errors or [None] * len(sets)
            for positions, wrong in islice(zip(sets, errors, strict=True), self.written, None):
                yield positions, wrong, _NOTHING

    def _errors(self, sets: list[tuple[int, ...]]) -> list[float | None]:
        if not (sets and self.answer.decoder and self.answer.has_budget()):
            return [None] * len(sets)
        return list(self.answer.decoder.errors(sets, self._limits))

    def _decodings(self, sets: list[tuple[int, ...]]) -> Generator[Decoding, None, None]:
        decoder, rule, polynomial = self.answer.decoder, self.wanted.rule, self.wanted.polynomial
        if not (sets and decoder and (rule or polynomial)):
            yield from [_NOTHING] * len(sets)
            return
        options = bool(rule), bool(polynomial), MOST_ATTRACTORS_IN_A_ROW
        with closing(decodings_of(self.answer, sets, self._limits, *options)) as decodings:
            for decoding in decodings:
                if decoding is None:
                    self.has_too_many_phenotypes = True
                elif (rule and not decoding.rules) or (polynomial and not decoding.polynomials):
                    self._blank += 1
                yield decoding or _NOTHING


def has_each_attractor(answer: Answer) -> bool:
    return bool(answer.observed and answer.observed.phenotypes.each_attractor)


def _length(count: int, limit: int | None) -> int:
    """Return the number of rows, or refuse a table that is too long to be wanted."""
    if limit is None and count > MOST_ROWS_OF_A_FRAME:
        raise ClassifierError(
            f"there are {count:,} classifiers, too many for one table "
            f"(over {MOST_ROWS_OF_A_FRAME:,}): pass {option('limit')} to get the smallest ones, "
            f"or {option('max_size')} to the search"
        )
    return count if limit is None else min(count, whole_number("limit", limit), sys.maxsize)


def cell(by_phenotype: Mapping[Phenotype, str], always_named: bool = False) -> str | None:
    """Return the text of the first of two phenotypes or, of more, that of each with its name."""
    if len(by_phenotype) <= 2 and not (always_named and by_phenotype):
        return next(iter(by_phenotype.values()), None)
    parts = [part for name, text in by_phenotype.items() for part in ("; ", f"[{name}] ", text)]
    return "".join(parts[1:])


def described_phenotype(rows: Iterable[SetRow]) -> str:
    """Return ' for X' where cells describe a phenotype X that the question does not make plain."""
    names = next((list(texts) for row in rows if (texts := row.rules or row.polynomials)), [])
    return f" for {names[0]}" if 0 < len(names) <= 2 and names[0] is not True else ""


def header_of(rows: SetRows) -> list[str]:
    components = rows.answer.components
    has = {
        "size": True,
        "components": True,
        "labels": components.display_names != components.names,
        "errors": rows.answer.has_budget(),
        "polynomial": rows.wanted.polynomial,
        "rule": rows.wanted.rule,
    }
    return [column for column in has if has[column]]


def cells_of(rows: SetRows) -> Iterator[list[object]]:
    """Yield the cells under `header_of`."""
    columns, observed = header_of(rows), rows.answer.observed
    # A table has no room for a note, so the names tell which phenotypes look alike.
    is_confused = bool(observed and observed.confused)
    for row in rows.read():
        cells = {
            "size": len(row.components),
            "components": row.components,
            "labels": row.labels,
            "errors": row.errors,
            "polynomial": cell(row.polynomials, is_confused),
            "rule": cell(row.rules, is_confused),
        }
        yield list(map(cells.__getitem__, columns))


def as_frame(rows: SetRows) -> "pd.DataFrame":
    import pandas as pd

    frame = pd.DataFrame(list(cells_of(rows)), columns=header_of(rows))
    answer = rows.answer
    frame.attrs["complete"] = not answer.stopped_because and len(frame) == answer.family.count
    if answer.observed and answer.observed.confused:
        frame.attrs["confused"] = confused_names(answer.observed)
    return frame
