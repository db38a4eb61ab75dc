"""The warning for an input that may not be read as it was meant."""

import sys
import warnings


class InputWarning(UserWarning):
    """A part of the input is not used, or reading it took a choice."""


def warn(note: str) -> None:
    """Warn at the caller's line."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("planarcert."):
        level, frame = level + 1, frame.f_back
    warnings.warn(note, InputWarning, stacklevel=level)
