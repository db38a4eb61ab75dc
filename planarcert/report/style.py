"""The colours and text of every picture, and its bytes as SVG or PNG."""

import io
import warnings
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure

MAX_LABELLED = 120

# From Okabe and Ito's palette, which survives colour blindness and grey print.
INK, GREY, BLUE, RED, AMBER = "#1a1a1a", "#9a9a9a", "#0072b2", "#d55e00", "#e69f00"
SET_FILLS = ("#cdeadf", "#e9f6f1")
SET_LINE = "#00795a"
BACKING = {"boxstyle": "round,pad=0.1", "fc": "white", "ec": "none", "alpha": 0.85}
STYLE: Any = {"svg.fonttype": "none", "svg.hashsalt": "planarcert", "text.parse_math": False}


def render(figure: Figure, kind: str) -> bytes:
    """The same figure always gives the same bytes."""
    stream = io.BytesIO()
    metadata = {"Date": None, "Creator": None} if kind == "svg" else {"Software": None}
    with mpl.rc_context(STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")
        figure.savefig(stream, format=kind, dpi=160, bbox_inches="tight", metadata=metadata)
    return stream.getvalue()


def write(axes: Axes, point: Any, text: str, size: float, **style: Any) -> None:
    # XML cannot hold control characters.
    printable = "".join(c if c.isprintable() else "\N{REPLACEMENT CHARACTER}" for c in text)
    short = printable if len(printable) <= 40 else printable[:37] + "..."
    axes.annotate(short, point, size=size, ha="center", va="center_baseline", zorder=6, **style)
