"""An extension of griffe, the reader of docstrings, for parameters that share one description.

Given `engine, jobs` as one entry, griffe lists the two apart, and gives both the type and the
default of the first. This makes them one entry again. The signature above it has the defaults.
"""

from itertools import groupby
from typing import Any

from griffe import DocstringParameter, DocstringSectionParameters, Extension, Function


class SharedParameters(Extension):
    def on_function(self, *, func: Function, **others: Any) -> None:
        for section in func.docstring.parsed if func.docstring else ():
            if isinstance(section, DocstringSectionParameters):
                groups = groupby(section.value, key=lambda entry: entry.description)
                section.value = [_joined(list(entries)) for _, entries in groups]


def _joined(entries: list[DocstringParameter]) -> DocstringParameter:
    first = entries[0]
    if len(entries) == 1 and str(first.annotation) != "Any":
        return first
    # The type `Any` would tell the reader nothing.
    return DocstringParameter(", ".join(x.name for x in entries), description=first.description)
