"""The shade of a component: the smaller the smallest set that holds it, the darker."""

from collections.abc import Mapping
from typing import NamedTuple

from matplotlib import colormaps
from matplotlib.typing import ColorType

from colomoto_classifier.results.views.ranking import Standing

_MOST_SHADES = 5


class Shade(NamedTuple):
    meaning: str
    color: ColorType


def shades(ranked: Mapping[int, Standing]) -> dict[int, Shade]:
    """Return the shade of each position, darkest first. The largest sizes share the palest."""
    sizes = sorted({standing.smallest_size for standing in ranked.values()})
    own = sizes[:_MOST_SHADES]
    by_size = {}
    for rank, size in enumerate(own):
        meaning = "decides alone" if size == 1 else f"{size} components"
        if size == own[-1] != sizes[-1]:
            meaning = f"{size} to {sizes[-1]} components"
        by_size[size] = Shade(
            meaning, colormaps["YlGnBu"](0.92 - 0.77 * rank / max(2, len(own) - 1))
        )
    return {p: by_size[min(standing.smallest_size, own[-1])] for p, standing in ranked.items()}
