"""Numbers that are written with a decimal comma, or with their thousands set off."""

import re
from collections.abc import Callable, Sequence

from planarcert.formats.guards import shown
from planarcert.formats.options import ReadOptions
from planarcert.formats.tables.cells import is_numeric
from planarcert.model.errors import InputError

# The delimiter of cells that a workbook or JSON holds as numbers, which have no marks to doubt.
TYPED = ""
# A whole number in groups of three, with %s in place of the mark between them.
GROUPED = r"[+\-\N{MINUS SIGN}]?[1-9]\d{0,2}(?:%s\d{3})+"


def plain_cells(
    cells: Sequence[str], place: Callable[[int], str], options: ReadOptions
) -> Sequence[str]:
    """Rewrite the numbers with a point and no grouping, by the plan's decimal mark."""
    mark, other = ",." if options.decimal == "comma" else ".,"
    if not re.search(r"[,'\s]" if mark == "." else r"[.,'\s]", "".join(cells)):
        return cells
    grouped = re.compile(GROUPED % rf"[{other}'\s]" + rf"(?:\{mark}\d*)?")

    def rewrite(i: int, cell: str) -> str:
        if cell.isdigit() or not is_numeric(cell):
            return cell
        if grouped.fullmatch(cell):
            cell = re.sub(rf"[{other}'\s]", "", cell)
        elif other in cell:
            raise InputError(f"{place(i)}: {shown(cell)} does not fit the decimal mark '{mark}'")
        return cell.replace(mark, ".")

    return [rewrite(i, cell) for i, cell in enumerate(cells)]
