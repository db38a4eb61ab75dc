"""Labels that a spreadsheet would take for formulas. An apostrophe keeps them text."""

import re
from collections.abc import Sequence
from typing import Any

_FORMULA = re.compile(r"'*[=+@-]")
_NEGATIVE = re.compile(r"-[0-9]+(\.[0-9]+)?")


def as_text(label: str) -> str:
    return f"'{label}" if _FORMULA.match(label) and not _NEGATIVE.fullmatch(label) else label


def from_text(labels: Sequence[Any]) -> Sequence[Any]:
    """Undo `as_text`, if it could have written all of these. So no two labels become one."""
    if "'" not in "".join(labels):
        return labels
    plain = [x[1:] if x[:1] == "'" and _FORMULA.match(x) else x for x in labels]
    return tuple(plain) if list(map(as_text, plain)) == list(labels) else labels
