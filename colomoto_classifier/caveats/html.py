"""What all notebook views share."""

from collections.abc import Iterable
from html import escape

LEFT = 'style="text-align:left;vertical-align:top"'
_ALARM = 'style="background:#b3261e;color:white;font-weight:bold;padding:.5em .8em"'


def html_view(
    headline: str, remarks: Iterable[str | None] = (), *parts: str, notice: str | None = None
) -> str:
    """Return the texts, with a notice that a result is partial on top, and then parts of HTML."""
    blocks = [f"<p {_ALARM}>{escape(notice)}</p>"] if notice else []
    blocks.append(f"<p><strong>{escape(headline)}</strong></p>")
    if lines := [escape(remark) for remark in remarks if remark]:
        blocks.append(f"<p>{'<br>'.join(lines)}</p>")
    # The classes keep MathJax away from names with dollar signs.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join([*blocks, *parts])}</div>'
