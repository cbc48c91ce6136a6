"""The verdict on a panel that the user proposes."""

from dataclasses import dataclass

from colomoto_classifier.results.classifier import Classifier
from colomoto_classifier.results.witness import State

_ADDITIONS_SHOWN = 8


@dataclass(frozen=True, repr=False)
class Check:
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

    def __bool__(self) -> bool:
        return self.witness is None

    def __repr__(self) -> str:
        if self:
            spare = f"Spare, one at a time: {', '.join(self.spare)}." if self.spare else ""
            return f"The panel is enough. {spare or 'No member is spare.'}"
        if self.addition_count is None:
            advice = "The search for additions was stopped by a limit."
        elif self.additions:
            options = [f"{{{', '.join(names)}}}" for names in self.additions[:_ADDITIONS_SHOWN]]
            advice = f"Add {' or '.join(options)}"
            if self.addition_count > len(options):
                advice += f" or another of the {self.addition_count:,} smallest additions"
            advice += "."
        else:
            advice = "No addition mends it."
        return f"The panel is not enough: {self._explanation}.\n{advice}"
