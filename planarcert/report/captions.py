"""The title and legend of a picture, and the size of its figure. Lengths are in points."""

from collections.abc import Sequence
from textwrap import wrap
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from planarcert.report.style import text_size

# A figure is at least so wide, for the sake of its title and legend.
NARROWEST = 260.0
LEFT_OUT = "Some labels are left out for lack of room."
_LEGEND_SIZE, _TITLE_SIZE = 8.5, 10


def room_of(axes: Axes) -> tuple[float, float]:
    return axes.bbox.width * 72 / axes.figure.dpi, axes.bbox.height * 72 / axes.figure.dpi


def add_legend(axes: Axes, handles: Sequence[Artist], note: str, width: float) -> float:
    """Put a legend along the bottom of the axes, under a note. Return the height that it takes."""
    if earlier := axes.get_legend():
        earlier.remove()
    if not handles and not note:
        return 0
    # A legend cannot be empty, so a note alone gets a blank entry.
    handles = handles or [Line2D([], [], ls="", label=" ")]
    size, labels = _LEGEND_SIZE * _enlarged(width), [str(x.get_label()) for x in handles]
    # An entry is as wide as its text, its sample and the gaps beside that.
    widths = [text_size(label, size)[0] + 4 * size for label in labels]
    for rows in range(1, len(widths) + 1):
        columns = [max(widths[k : k + rows]) for k in range(0, len(widths), rows)]
        if sum(columns) <= width:
            break
    legend = axes.legend(
        handles=handles,
        labels=labels,
        loc="lower center",
        ncols=len(columns),
        frameon=False,
        fontsize=size,
        title=_wrapped(note, size, width) or None,
        title_fontsize=size,
        borderaxespad=0,
        columnspacing=1.2,
    )
    legend.get_title().set_multialignment("center")
    return float(legend.get_window_extent().height * 72 / axes.figure.dpi)


def add_title(axes: Axes, title: str, width: float) -> None:
    title = "".join(c for c in title if c.isprintable())
    title = title if len(title) <= 100 else f"{title[:60]} ... {title[-35:]}"
    size = _TITLE_SIZE * _enlarged(width)
    axes.set_title(_wrapped(title, size, width), size=size)


def fit_figure(axes: Axes, width: float, height: float) -> None:
    """Resize the figure to hold axes of this size, and their title."""
    title, margin = axes.get_title(), 6
    above = 1.1 * text_size(title, _TITLE_SIZE * _enlarged(width))[1] + 6 if title else 0
    across, up = width + 2 * margin, height + above + 2 * margin
    figure: Any = axes.figure
    figure.set_size_inches(across / 72, up / 72)
    axes.set_position((margin / across, margin / up, width / across, height / up))


def set_window(axes: Axes, left: float, bottom: float, width: float, height: float) -> None:
    """Show this rectangle, and no frame. If it is the axes' size, a unit of data is a point."""
    axes.set(xlim=(left, left + width), ylim=(bottom, bottom + height), aspect="equal")
    axes.set_axis_off()


def _enlarged(width: float) -> float:
    """Captions shrink on a narrow axis, and grow on a wide one, which is usually seen reduced."""
    return max(0.78, min(1, width / NARROWEST), width / 560)


def _wrapped(text: str, size: float, width: float) -> str:
    letters = len(text) * width / (text_size(text, size)[0] or 1)
    return "\n".join(wrap(text, max(12, int(0.95 * letters)), break_on_hyphens=False))
