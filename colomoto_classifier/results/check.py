"""The verdict on a panel that the user proposes."""

from dataclasses import dataclass, field
from functools import cached_property

from colomoto_classifier.results.background import Background
from colomoto_classifier.results.classifier import Classifier
from colomoto_classifier.results.confused import Confused, confused_by
from colomoto_classifier.results.decoder import Decoder
from colomoto_classifier.results.witness import State
from colomoto_classifier.storage import Stored, record

_ADDITIONS_SHOWN = 8


@record("check")
@dataclass(frozen=True, repr=False)
class Check(Stored):
    """Truthy when the panel is enough."""

    classifier: Classifier | None = None
    """If it is enough: the panel, with its rule, table and `predict`."""
    spare: tuple[str, ...] = ()
    """The members that it can do without, each on its own."""
    witness: tuple[State, State] | None = None
    """If it is not enough: two states that it confuses."""
    additions: tuple[tuple[str, ...], ...] = ()
    """The first of the smallest sets of components that would mend it."""
    addition_count: int | None = 0
    """How many such sets there are; None if a limit stopped the search for them."""
    _explanation: str = ""
    _warnings: tuple[str, ...] = ()
    _labels: tuple[tuple[str, str], ...] = ()
    """What people call a component, where that is not its name."""
    _background: Background | None = field(default=None, compare=False)
    errors: int | None = None
    """On a table: how many rows the panel gets wrong."""
    _note: str = ""
    _asked: tuple[Decoder, tuple[int, ...], int] | None = field(default=None, compare=False)
    """The observed states, the panel and `tolerate`."""

    @cached_property
    def confused(self) -> Confused:
        """The pairs of phenotypes that the panel cannot tell apart, each with two such states."""
        if self.classifier and not self.classifier._decoder.has_budget():
            return Confused()
        return confused_by(*self._asked or ())

    def __bool__(self) -> bool:
        return self.witness is None

    def __repr__(self) -> str:
        warnings = [f"Warning: {warning}." for warning in self._warnings]
        return "\n".join(filter(None, [self._note, self._verdict(), *warnings, *self._remarks()]))

    def _remarks(self) -> list[str]:
        is_stuck = not self and self.addition_count == 0
        return self._background.remarks(is_stuck) if self._background else []

    def _shown(self, names: tuple[str, ...]) -> str:
        labels = dict(self._labels)
        return ", ".join(labels.get(name, name) for name in names)

    def _verdict(self) -> str:
        if self:
            spare = f"Spare, one at a time: {self._shown(self.spare)}." if self.spare else ""
            return f"The panel is enough. {spare or 'No member is spare.'}"
        if self.addition_count is None:
            advice = "The search for additions was stopped by a limit."
        elif self.additions:
            options = [f"{{{self._shown(names)}}}" for names in self.additions[:_ADDITIONS_SHOWN]]
            advice = f"Add {' or '.join(options)}"
            if self.addition_count > len(options):
                advice += f" or another of the {self.addition_count:,} smallest additions"
            advice += "."
        else:
            advice = "No addition mends it."
        return f"The panel is not enough: {self._explanation}.\n{advice}"
