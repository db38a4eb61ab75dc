"""The colours and text of every picture, and its bytes as SVG, PNG or PDF."""

import io
import warnings
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure

# Beyond this many vertices or edges, their names and numbers are left out.
MAX_LABELLED, MAX_LABELLED_EDGES = 120, 180

# From Okabe and Ito's palette, which survives colour blindness and grey print.
INK, GREY, BLUE, RED, AMBER = "#1a1a1a", "#9a9a9a", "#0072b2", "#d55e00", "#e69f00"
DARK_GREY = "#555555"
SET_FILLS = ("#cdeadf", "#e9f6f1")
BOX_FILL = "#bfe1f5"
SET_LINE = "#00795a"
BACKING = {"boxstyle": "round,pad=0.1", "fc": "white", "ec": "none", "alpha": 0.85}
STYLE: Any = {
    "svg.fonttype": "none",
    "pdf.fonttype": 42,
    "svg.hashsalt": "planarcert",
    "text.parse_math": False,
}
# The kinds of file, each with the metadata that would differ from run to run.
KINDS = {
    "svg": ("Date", "Creator"),
    "png": ("Software",),
    "pdf": ("CreationDate", "Creator", "Producer"),
}


def render(figure: Figure, kind: str) -> bytes:
    """The same figure always gives the same bytes."""
    stream = io.BytesIO()
    metadata = dict.fromkeys(KINDS[kind])
    with mpl.rc_context(STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")
        figure.savefig(stream, format=kind, dpi=160, bbox_inches="tight", metadata=metadata)
    return stream.getvalue()


def shortened(text: str) -> str:
    # XML cannot hold control characters.
    printable = "".join(c if c.isprintable() else "\N{REPLACEMENT CHARACTER}" for c in text)
    return printable if len(printable) <= 40 else printable[:37] + "..."


def write(axes: Axes, point: Any, text: str, size: float, **style: Any) -> None:
    x, y = point
    axes.text(
        x, y, shortened(text), size=size, ha="center", va="center_baseline", zorder=6, **style
    )
