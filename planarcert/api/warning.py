"""The warning for an input that may not be read as it was meant."""

import sys
import warnings


class InputWarning(UserWarning):
    """A part of the input is not used, or the input could be meant in another way.

    The answer is right for the input as it was read, which a result's `reading` shows. To stop at
    such a warning, turn it into an error.

    Examples
    --------
    >>> import warnings
    >>> import networkx as nx
    >>> import planarcert
    >>> G = nx.Graph([("a", "b", {"km": 3})])
    >>> with warnings.catch_warnings():
    ...     warnings.simplefilter("error", planarcert.InputWarning)
    ...     try:
    ...         planarcert.min_perfect_matching(G, weight="miles")
    ...     except planarcert.InputWarning as warning:
    ...         print("miles" in str(warning))
    True
    """


def warn(note: str) -> None:
    """Warn at the caller's line."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("planarcert."):
        level, frame = level + 1, frame.f_back
    warnings.warn(note, InputWarning, stacklevel=level)
