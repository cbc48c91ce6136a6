"""A model at a glance: what to know before asking about it."""

from collections.abc import Iterable
from html import escape
from typing import TypeAlias

from colomoto_classifier.layout import folded, html_table, html_view
from colomoto_classifier.logic.components import Components
from colomoto_classifier.logic.network import Network

_MOST_UNFOLDED = 40

Overview: TypeAlias = dict[str, list[str]]
"""The names under each heading."""


def of_model(network: Network) -> Overview:
    facts = overview(network, network.components, network.inputs(), network.outputs())
    return facts | of_settings([network])


def overview(
    network: Network, components: Components, inputs: Iterable[int], outputs: Iterable[int]
) -> Overview:
    names = components.display_names
    return {
        "components": list(names),
        "inputs": [names[p] for p in inputs],
        "outputs": [names[p] for p in outputs],
        "multi-valued": [
            f"{name} (0 to {c.max_level})"
            for name, c in zip(names, components, strict=True)
            if c.max_level > 1
        ],
        "labels": [f"{c.name}: {c.label}" for c in components if c.label and c.label != c.name],
        "saved mutants": list(network.saved_mutants),
        "saved states": list(network.saved_states),
    }


def of_settings(networks: Iterable[Network]) -> Overview:
    """Return the .cfg files that were used, if there are any."""
    files = {file: None for one in networks if one.kinetics for file in one.kinetics.files}
    return {"settings from": list(files)} if files else {}


def as_text(facts: Overview) -> str:
    return "\n".join(
        f"{heading} ({len(names):,}): {_joined(names)}" if names else f"{heading}: none"
        for heading, names in facts.items()
    )


def as_html(title: str, facts: Overview) -> str:
    rows = [["", "number", "names"]]
    for heading, names in facts.items():
        text = escape(_joined(names)) or "none"
        rows.append(
            [heading, f"{len(names):,}", folded("show", text) if names[_MOST_UNFOLDED:] else text]
        )
    return html_view(title, (), html_table(rows, is_html=True))


def _joined(names: list[str]) -> str:
    return ("; " if any("," in name for name in names) else ", ").join(names)
