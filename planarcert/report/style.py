"""The colours and text of every picture, and its bytes as SVG, PNG or PDF."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import MAX_EMAX, MIN_EMIN, Context, Inexact
from functools import cache
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font

from planarcert.formats.numerals import decimal_text
from planarcert.model.numbers import Exact

# Beyond this many vertices, edges or cells of a matrix, their names and numbers are left out.
MAX_LABELLED, MAX_LABELLED_EDGES, MAX_LABELLED_CELLS = 120, 180, 2000

# From Okabe and Ito's palette, which survives colour blindness and grey print.
INK, GREY, BLUE, RED, AMBER = "#1a1a1a", "#9a9a9a", "#0072b2", "#d55e00", "#e69f00"
DARK_GREY, SKY, NAVY = "#555555", "#56b4e9", "#0b4575"
SET_FILLS = ("#cdeadf", "#e9f6f1")
BOX_FILL, POINT_FILL = "#b5e3c9", "#f3cfe3"
SET_LINE = "#00795a"
BACKING = {"boxstyle": "round,pad=0.05", "fc": "white", "ec": "none", "alpha": 0.85}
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


@contextmanager
def styled() -> Iterator[None]:
    """Within this, a dollar sign in a name is no formula, and a missing glyph is no warning."""
    with mpl.rc_context(STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")
        yield


def render(figure: Figure, kind: str) -> bytes:
    """The same figure always gives the same bytes."""
    stream = io.BytesIO()
    metadata = dict.fromkeys(KINDS[kind])
    with styled():
        figure.savefig(stream, format=kind, dpi=160, bbox_inches="tight", metadata=metadata)
    return stream.getvalue()


def shortened(text: str) -> str:
    # XML cannot hold control characters.
    printable = "".join(c if c.isprintable() else "\N{REPLACEMENT CHARACTER}" for c in text)
    return printable if len(printable) <= 40 else printable[:37] + "..."


def brief(number: Exact) -> str:
    """Write a number exactly if that is short, and otherwise to four digits, marked as rounded."""
    if abs(number.numerator) < 10**30 and number.denominator < 10**30:
        text = decimal_text(number)
        if len(text) <= (12 if number.denominator == 1 else 8):
            return text
    context = Context(4, Emin=MIN_EMIN, Emax=MAX_EMAX)
    rounded = context.divide(number.numerator, number.denominator).normalize(context)
    text = f"{rounded:f}" if -4 <= rounded.adjusted() < 9 else f"{rounded:e}"
    return "\N{ALMOST EQUAL TO}" * context.flags[Inexact] + text


def text_size(text: str, size: float) -> tuple[float, float]:
    """Return the width and height of a text of one or more lines, in points."""
    lines, font = text.split("\n"), findfont(FontProperties())
    width = max(sum(_letter_width(letter, font) for letter in line) for line in lines)
    return size * (width + 0.1), size * 1.15 * len(lines)


@cache
def _letter_width(letter: str, font: str) -> float:
    """A letter that the font lacks is taken to be square, as Chinese ones are."""
    face = get_font(font)
    if not face.get_char_index(ord(letter)):
        return 1.15
    face.set_size(100, 72)
    return float(face.load_char(ord(letter)).linearHoriAdvance / 65536 / 100)


def write(axes: Axes, spot: complex, text: str, size: float, **look: Any) -> None:
    """Write a text about its centre, unless `look` aligns it otherwise."""
    look = {"ha": "center", "va": "center", "rotation_mode": "anchor", **look}
    axes.text(spot.real, spot.imag, text, size=size, linespacing=1.15, zorder=6, **look)
